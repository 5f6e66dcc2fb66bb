package org.fairfeeder.formats.profiles;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.fairfeeder.formats.BadInputException;

/** The target for Jazzer. Whatever the bytes, a meter file gives finite profiles or a located message. */
public final class MeterFuzzer {
    private static final List<ProfileOptions> OPTIONS = List.of(
            ProfileOptions.defaults()
                    .withInterval(Duration.ofHours(6))
                    .with("from", "2024-11-17")
                    .with("to", "2024-11-18")
                    .with("fill", "linear")
                    .with("unit", "Wh"),
            ProfileOptions.defaults().withTimeZone("Australia/Sydney").with("to", "2024-11-18T12:00"),
            ProfileOptions.defaults());

    private static Path file;

    private MeterFuzzer() {}

    /** Takes the file to write each input to, whose name chooses the seeds, and a folder to write those to. */
    public static void fuzzerInitialize(String[] arguments) throws IOException {
        file = Path.of(arguments[0]);
        List<byte[]> seeds = seeds(file.getFileName().toString());
        for (int i = 0; i < seeds.size(); i++) {
            Files.write(Path.of(arguments[1], "seed-" + i), seeds.get(i));
        }
    }

    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        survives(Files.write(file, input));
    }

    /** Whether the file is accepted under any of the options. */
    static boolean survives(Path file) {
        boolean accepted = false;
        for (ProfileOptions options : OPTIONS) {
            try {
                Profiles read = Profiles.read(List.of(file), options, warning -> {});
                assertThat(Meters.demandKwh(read) + Meters.pvKwh(read))
                        .isFinite()
                        .isNotNegative();
                accepted = true;
            } catch (BadInputException refused) {
                assertThat(refused.problems())
                        .isNotEmpty()
                        .allMatch(problem -> problem.line() >= 0
                                && !problem.cause().isBlank()
                                && !problem.remedy().isBlank());
            }
        }
        return accepted;
    }

    static List<byte[]> seeds(String name) throws IOException {
        if (name.endsWith(".xlsx")) {
            return List.of(TablesTest.workbook(), Meters.zip("a.csv", TablesTest.CLEAN));
        }
        List<String> texts = name.endsWith(".nem")
                ? List.of(Nem12Test.ONE_DAY.replace(
                        "900",
                        "400,1,2,F14,,\n" + Nem12Test.channel("N1", "E2", "Wh", 360) + Nem12Test.day(17, 4, 3) + "900"))
                : List.of(
                        TablesTest.CLEAN,
                        TablesTest.AUSGRID.replace("1/07/2011", "17-Nov-24"),
                        "Date;End time;a net;b pv\n;;kWh;W\n17/11/2024;1:00 PM;-1,5;2\n17/11/2024;14:00;2;0\n",
                        "time\tmeter\ttype\tkW\n2024-04-07T02:30+11:00\t1\tGC\t1\n2024-04-07T02:00+10:00\t1\tGC\t2\n");
        return texts.stream().map(text -> text.getBytes(StandardCharsets.UTF_8)).toList();
    }
}
