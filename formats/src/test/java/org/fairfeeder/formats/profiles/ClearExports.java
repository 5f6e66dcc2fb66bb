package org.fairfeeder.formats.profiles;

import static org.fairfeeder.formats.profiles.Export.IN;
import static org.fairfeeder.formats.profiles.Export.MADE;
import static org.fairfeeder.formats.profiles.Export.OUT;
import static org.fairfeeder.formats.profiles.Export.START;
import static org.fairfeeder.formats.profiles.Export.USED;
import static org.fairfeeder.formats.profiles.Export.at;
import static org.fairfeeder.formats.profiles.Export.before;
import static org.fairfeeder.formats.profiles.Export.byDay;
import static org.fairfeeder.formats.profiles.Export.export;
import static org.fairfeeder.formats.profiles.Export.in;
import static org.fairfeeder.formats.profiles.Export.made;
import static org.fairfeeder.formats.profiles.Export.out;
import static org.fairfeeder.formats.profiles.Export.row;
import static org.fairfeeder.formats.profiles.Export.rows;
import static org.fairfeeder.formats.profiles.Export.used;

import java.util.stream.Stream;

/** Files that say all that is needed. */
final class ClearExports {
    private ClearExports() {}

    static Stream<Export> all() {
        return Stream.of(
                export(
                        "a unit on each row",
                        rows(
                                "NMI,Register,Date,Start Time,End Time,Value,UOM",
                                i -> row(61, "E1", at(i, "dd/MM/yyyy,HH:mm"), at(i + 1, "HH:mm"), in(i), "KWH") + "~"
                                        + row(61, "B1", at(i, "dd/MM/yyyy,HH:mm"), at(i + 1, "HH:mm"), out(i), "KWH")),
                        IN,
                        OUT),
                export(
                        "a unit in the channel, ends, newest first",
                        rows(
                                "MPRN,Read Value,Read Type,Read Date and End Time",
                                k -> row(
                                                10001,
                                                2 * in(95 - k),
                                                "Active Import Interval (kW)",
                                                at(96 - k, "dd-MM-yyyy HH:mm"))
                                        + "~"
                                        + row(
                                                10001,
                                                2 * out(95 - k),
                                                "Active Export Interval (kW)",
                                                at(96 - k, "dd-MM-yyyy HH:mm"))),
                        IN,
                        OUT),
                export(
                        "day and night registers by row",
                        rows(
                                "From,To,Register,Volume,Unit",
                                i -> row(at(i), at(i + 1), byDay(i) ? "Afname Dag" : "Afname Nacht", in(i), "kWh") + "~"
                                        + row(
                                                at(i),
                                                at(i + 1),
                                                byDay(i) ? "Injectie Dag" : "Injectie Nacht",
                                                out(i),
                                                "kWh")),
                        IN,
                        OUT),
                export(
                        "registers by column",
                        rows(
                                "time,Import peak kWh,Import off-peak kWh,Export kWh",
                                i -> row(at(i), byDay(i) ? in(i) : 0, byDay(i) ? 0 : in(i), out(i))),
                        IN,
                        OUT),
                export(
                        "a controlled load",
                        rows(
                                "Time,Type,kWh",
                                i -> row(at(i), "General usage", in(i)) + "~" + row(at(i), "Controlled load", 0.5) + "~"
                                        + row(at(i), "Solar export", out(i))),
                        IN + 48,
                        OUT),
                export(
                        "phases",
                        rows(
                                "time,Load L1 (W),Load L2 (W),Load L3 (W)",
                                i -> row(at(i), 1000 * used(i), 500 * used(i), 500 * used(i))),
                        USED,
                        0),
                export(
                        "phases and their total",
                        rows(
                                "time,Load L1 (W),Load L2 (W),Load (W)",
                                i -> row(at(i), 1000 * used(i), 1000 * used(i), 2000 * used(i))),
                        USED,
                        0),
                export(
                        "other things",
                        rows(
                                "Date,Usage (kWh),Cost ($),Temperature,Gas (m3),Voltage",
                                i -> row(at(i), used(i), 0.3, 12.5, 0.1, 231.5)),
                        USED,
                        0),
                export(
                        "gas by row",
                        rows(
                                "Date,Fuel,Usage,Unit",
                                i -> row(at(i), "Electricity", used(i), "kWh") + "~" + row(at(i), "Gas", 3, "kWh")),
                        USED,
                        0),
                export(
                        "running totals",
                        rows(
                                "time,Import kWh,Export kWh~" + row(at(0), 5000, 700),
                                i -> row(
                                        at(i + 1), 5000 + before(i + 1, Export::in), 700 + before(i + 1, Export::out))),
                        IN,
                        OUT),
                export(
                        "running totals of registers",
                        rows(
                                "time,1.8.1 kWh,1.8.2 kWh~" + row(at(0), 900, 800),
                                i -> row(
                                        at(i + 1),
                                        900 + before(i + 1, k -> byDay(k) ? in(k) : 0),
                                        800 + before(i + 1, k -> byDay(k) ? 0 : in(k)))),
                        IN,
                        0),
                export(
                        "a row that groups the columns",
                        rows("Details,Values,~time,Import K Wh,Export K Wh", i -> row(at(i), in(i), out(i))),
                        IN,
                        OUT),
                export(
                        "running totals and a blank column",
                        rows(
                                "time,Import kWh,Export kWh~" + row(at(0), 5000, ""),
                                i -> row(at(i + 1), 5000 + before(i + 1, Export::in), "")),
                        IN,
                        0),
                export(
                        "a billed peak beside energy",
                        rows("Start,Usage (kWh),Demand (kW)", i -> row(at(i), used(i), 9)),
                        USED,
                        0),
                export(
                        "a row of totals",
                        rows(
                                        "Date/Time,Energy Produced (Wh),Energy Consumed (Wh)",
                                        i -> row(at(i), 1000 * made(i), 1000 * used(i)))
                                + "~Total,1,2",
                        USED,
                        MADE),
                export(
                        "a day beside a full time",
                        rows(
                                "Date,Energy Consumption time Period Start,Delivered (kWh)",
                                i -> row(at(i, "yyyy-MM-dd,yyyy-MM-dd HH:mm 'DST'"), in(i))),
                        IN,
                        0),
                export(
                        "starts a second late",
                        rows("start_time,end_time,Usage kWh", i -> row(at(i) + ":01", at(i + 1), used(i))),
                        USED,
                        0),
                export(
                        "sensors by name",
                        rows(
                                "entity_id,state,last_changed",
                                i -> row("sensor.grid_import_kwh", in(i), at(i)) + "~"
                                        + row("sensor.grid_export_kwh", out(i), at(i))),
                        IN,
                        OUT),
                export(
                                "homes with a connection and PV",
                                rows(
                                        "time,r3_grid_import kWh,r3_grid_export kWh,r3_pv kWh,r4_grid_import kWh",
                                        i -> row(at(i), in(i), out(i), made(i), used(i))),
                                2 * USED,
                                MADE)
                        .ofTwoHomes(),
                export(
                                "homes with unlucky names",
                                rows(
                                        "time,Price_demand_kw,Price_pv_kw,L1_demand_kw,L1_pv_kw",
                                        i -> row(at(i), used(i), made(i), used(i), made(i))),
                                USED,
                                MADE)
                        .ofTwoHomes(),
                export("signed net", rows("Timestamp,Net usage (kWh)", i -> row(at(i), in(i) - out(i))), IN, OUT),
                export(
                        "export written as negative",
                        rows("Timestamp,Import (kWh),Export (kWh)", i -> row(at(i), in(i), -out(i))),
                        IN,
                        OUT),
                export(
                        "a range in a cell",
                        rows(
                                "Period,Delivered (kWh),Received (kWh)",
                                i -> row(
                                        at(i, "yyyy-MM-dd HH:mm:ss") + " to " + at(i + 1, "yyyy-MM-dd HH:mm:ss"),
                                        in(i),
                                        out(i))),
                        IN,
                        OUT),
                export(
                        "a range of clock times",
                        rows(
                                "Date,Time,Consumption (kWh)",
                                i -> row(at(i, "dd.MM.yyyy"), at(i, "HH:mm") + " - " + at(i + 1, "HH:mm"), used(i))),
                        USED,
                        0),
                export(
                        "account details above",
                        rows(
                                "Name,A Customer~Account Number,12345~Start date,2024-06-14~~TYPE,DATE,START TIME,END TIME,IMPORT (kWh),EXPORT (kWh),NOTES",
                                i -> row(
                                        "Electric usage",
                                        at(i, "yyyy-MM-dd,HH:mm"),
                                        START.plusMinutes(30L * i + 29).toLocalTime(),
                                        in(i),
                                        out(i),
                                        "")),
                        IN,
                        OUT),
                export(
                        "an inverter's portal",
                        rows(
                                "Time,Consumption (W),Production (W),Self Consumption (W),Export (W),Import (W),Battery SOC (%)",
                                i -> row(
                                        at(i),
                                        2000 * used(i),
                                        2000 * made(i),
                                        2000 * (made(i) - out(i)),
                                        2000 * out(i),
                                        2000 * in(i),
                                        50)),
                        USED,
                        MADE),
                export(
                        "import, export and PV",
                        rows(
                                "Zeit;Netzbezug [Wh];Einspeisung [Wh];Erzeugung [Wh]",
                                i -> row(at(i), 1000 * in(i), 1000 * out(i), 1000 * made(i))
                                        .replace(',', ';')),
                        USED,
                        MADE),
                export(
                        "percentiles",
                        rows(
                                "period_end,PV (kW),PV p10 (kW),PV p90 (kW)",
                                i -> row(at(i + 1), 2 * made(i), made(i), 3 * made(i))),
                        0,
                        MADE),
                export(
                        "reactive energy",
                        rows("time,Active import (kWh),Reactive import (kvarh)", i -> row(at(i), used(i), 0.125)),
                        USED,
                        0));
    }
}
