package org.fairfeeder.formats.profiles;

import static org.fairfeeder.formats.profiles.Export.IN;
import static org.fairfeeder.formats.profiles.Export.MADE;
import static org.fairfeeder.formats.profiles.Export.OUT;
import static org.fairfeeder.formats.profiles.Export.USED;
import static org.fairfeeder.formats.profiles.Export.at;
import static org.fairfeeder.formats.profiles.Export.before;
import static org.fairfeeder.formats.profiles.Export.export;
import static org.fairfeeder.formats.profiles.Export.in;
import static org.fairfeeder.formats.profiles.Export.made;
import static org.fairfeeder.formats.profiles.Export.out;
import static org.fairfeeder.formats.profiles.Export.row;
import static org.fairfeeder.formats.profiles.Export.rows;
import static org.fairfeeder.formats.profiles.Export.used;

import java.util.stream.Stream;

/** Files that leave something to the user. */
final class UnclearExports {
    private UnclearExports() {}

    static Stream<Export> all() {
        return Stream.of(
                export(
                        "no header",
                        rows("", i -> row(at(i), 2000 * used(i))).substring(1),
                        USED,
                        0,
                        "unit",
                        "W",
                        "quantity",
                        "demand"),
                export(
                        "no header and two columns",
                        rows("", i -> row(at(i), used(i), made(i))).substring(1),
                        USED,
                        MADE,
                        "unit",
                        "kWh",
                        "demand_columns",
                        "2",
                        "pv_columns",
                        "3"),
                export(
                        "no unit",
                        rows(
                                "Hour Start,Electricity 1,Electricity 1 Returned,Gas",
                                i -> row(at(i), in(i), out(i), 0.1)),
                        IN,
                        OUT,
                        "unit",
                        "kWh"),
                export(
                                "homes by an identifier",
                                rows(
                                        "LCLid,Tariff,DateTime,KWH/hh",
                                        i -> row("MAC1", "Std", at(i), used(i)) + "~"
                                                + row("MAC2", "Std", at(i), used(i) + 1)),
                                2 * USED + 96,
                                0,
                                "quantity",
                                "demand")
                        .ofTwoHomes(),
                export(
                                "homes by an unknown word",
                                rows(
                                        "Kunde,time,Usage kWh",
                                        i -> row("K-1001", at(i), used(i)) + "~" + row("K-1002", at(i), used(i) + 1)),
                                2 * USED + 96,
                                0)
                        .ofTwoHomes(),
                export(
                        "channels by an unknown word",
                        rows("time,Richtung,kWh", i -> row(at(i), "rein", in(i)) + "~" + row(at(i), "raus", out(i))),
                        IN,
                        OUT,
                        "quantity",
                        "demand",
                        "demand_columns",
                        "Richtung=rein",
                        "pv_columns",
                        "Richtung=raus"),
                export(
                        "channels by a number",
                        rows("time,Channel,kWh", i -> row(at(i), 1, in(i)) + "~" + row(at(i), 2, out(i))),
                        IN,
                        OUT,
                        "demand_columns",
                        "Channel=1",
                        "pv_columns",
                        "Channel=2"),
                export(
                                "an identifier beside an unknown word",
                                rows(
                                        "MålepunktsID,Fra_dato,Mængde,Måleenhed",
                                        i -> row(571, at(i), used(i), "KWH") + "~" + row(572, at(i), used(i), "KWH")),
                                2 * USED,
                                0,
                                "quantity",
                                "demand")
                        .ofTwoHomes(),
                export(
                        "devices by name",
                        rows(
                                "time,Name,kWh",
                                i -> row(at(i), "Total Usage", used(i)) + "~" + row(at(i), "Solar Production", -made(i))
                                        + "~" + row(at(i), "Fridge", 0.125)),
                        USED,
                        MADE,
                        "demand_columns",
                        "Name=Total Usage",
                        "pv_columns",
                        "Name=Solar Production"),
                export("signed usage", rows("DATE,USAGE,UNITS", i -> row(at(i), in(i) - out(i), "kWh")), IN, OUT),
                export(
                        "a column that may be PV",
                        rows("time,Verbrauch (kWh),Dach (kWh)", i -> row(at(i), used(i), made(i))),
                        USED,
                        MADE,
                        "pv_columns",
                        "Dach (kWh)"),
                export(
                        "a running total from 0",
                        rows("time,Usage kWh~" + row(at(0), 0), i -> row(at(i + 1), before(i + 1, Export::used))),
                        USED,
                        0),
                export(
                        "one column in an unknown language",
                        rows("Czas,Energia pobrana [kWh]", i -> row(at(i), used(i))),
                        USED,
                        0,
                        "quantity",
                        "demand"),
                export(
                        "two columns in an unknown language",
                        rows("Czas,Pobrana [kWh],Oddana [kWh]", i -> row(at(i), in(i), out(i))),
                        IN,
                        OUT,
                        "quantity",
                        "demand",
                        "demand_columns",
                        "2",
                        "pv_columns",
                        "3"));
    }
}
