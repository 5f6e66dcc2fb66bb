package org.fairfeeder.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.fairfeeder.examples.Street;
import org.fairfeeder.text.Text;

/** Generates the files in examples/tutorial. To write them again, run this class with that folder as its argument. */
final class TutorialFiles {
    private static final int HOMES = 24;
    private static final int POLES = 6;
    private static final LocalDate FIRST_DAY = LocalDate.of(2024, 11, 7);
    private static final int DAYS = 2;

    /** Each home's phase. Phase 1 has more than its share at the far end. */
    private static final String PHASES = "123212313123123112131121";

    private static final String NETWORK = """
            ! A generated four-wire street of 24 homes. Nothing here is measured data.
            Clear
            Set DefaultBaseFrequency=50
            New Circuit.BanksiaRoad basekv=11 pu=1.0 mvasc3=100 mvasc1=100

            New Transformer.Kiosk buses=[sourcebus pole0.1.2.3.4] conns=[delta wye] kvs=[11 0.433] kvas=[200 200]
            ~ %loadloss=1.2 xhl=4 wdg=1 tap=1 mintap=0.95 maxtap=1.05 numtaps=4
            New Reactor.Earth phases=1 bus1=pole0.4 bus2=pole0.0 r=1 x=0

            New WireData.Aluminium rac=0.55 runits=km gmrac=3.3 radius=4.5 gmrunits=mm radunits=mm normamps=240
            New LineGeometry.Crossarm nconds=4 nphases=3
            ~ cond=1 wire=Aluminium x=-0.9 h=7 units=m
            ~ cond=2 wire=Aluminium x=-0.3 h=7
            ~ cond=3 wire=Aluminium x=0.3 h=7
            ~ cond=4 wire=Aluminium x=0.9 h=7

            """;

    private TutorialFiles() {}

    public static void main(String[] arguments) throws IOException {
        for (Map.Entry<String, String> file : all().entrySet()) {
            Files.writeString(Path.of(arguments[0], file.getKey()), file.getValue());
        }
    }

    /** Each file's text, by its name. */
    static Map<String, String> all() {
        StringBuilder network = new StringBuilder(NETWORK);
        for (int pole = 1; pole <= POLES; pole++) {
            network.append(
                    "New Line.Span%d bus1=pole%d.1.2.3.4 bus2=pole%d.1.2.3.4 geometry=Crossarm length=45 units=m\n"
                            .formatted(pole, pole - 1, pole));
        }
        network.append("\n! Each load is named after its meter.\n");
        List<StringBuilder> meters = List.of(new StringBuilder(), new StringBuilder());
        Street street = new Street(4, FIRST_DAY, Duration.ofMinutes(30), DAYS);
        for (int h = 0; h < HOMES; h++) {
            String meter = "MADEUP" + (1001 + h);
            String place = "phases=1 bus1=pole" + (1 + h * POLES / HOMES) + "." + PHASES.charAt(h) + ".4 kv=0.23";
            Street.Roof roof = street.next();
            int kva = h % 4 == 1 ? 0 : (int) Math.round(roof.suitableKw());
            network.append("New Load.%s %s kw=2 pf=0.95\n".formatted(meter, place));
            channel(meters.get(h % 2), meter, kva > 0 ? "E1B1" : "E1", "E1", roof.demandKw());
            if (kva > 0) {
                network.append("New PVSystem.%s %s kva=%d pmpp=%d\n".formatted(meter, place, kva, kva));
                channel(meters.get(h % 2), meter, "E1B1", "B1", roof.pvKw(kva));
            }
            if (h % 4 == 2) {
                network.append("New Storage.%s %s kva=5 kwrated=5 kwhrated=10 %%stored=30 %%reserve=0 %%idlingkw=0\n"
                        .formatted(meter, place));
            }
        }
        network.append("\nSet VoltageBases=[11 0.4]\nCalcVoltageBases\nSolve\n");
        UnaryOperator<String> nem12 = rows -> "100,NEM12,202411090400,GENERATED,GENERATED\n" + rows + "900\n";
        return Map.of(
                "Master.dss",
                network.toString(),
                "meters-1.csv",
                nem12.apply(meters.get(0).toString()),
                "meters-2.csv",
                nem12.apply(meters.get(1).toString()));
    }

    private static void channel(StringBuilder file, String meter, String channels, String suffix, double[] kw) {
        file.append("200,%s,%s,%s,%s,N1,%s,kWh,30,\n".formatted(meter, channels, suffix, suffix, meter));
        for (int day = 0; day < DAYS; day++) {
            file.append("300,").append(FIRST_DAY.plusDays(day).format(DateTimeFormatter.BASIC_ISO_DATE));
            Arrays.stream(kw, 48 * day, 48 * (day + 1))
                    .forEach(each -> file.append(',').append(Text.plain(Math.round(500 * each) / 1000.0)));
            file.append(",A,,,20241109040000,\n");
        }
    }
}
