package org.fairfeeder.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProfilesCommandTest {
    private static final String TWO_DAYS =
            "time,=h1 load Wh,=h1 pv Wh\n17/11/2024 0:00,6000,0\n17/11/2024 12:00,12000,24000\n18/11/2024 0:00,3000,0\n18/11/2024 12:00,,36000\n";

    @TempDir
    Path folder;

    @Test
    void theTableGoesToOutputAndWhatWasDoneToError() throws IOException {
        Run run = Run.of(
                "profiles",
                Files.writeString(folder.resolve("m.csv"), TWO_DAYS),
                "--day",
                "2024-11-17",
                "--interval",
                "1440");
        assertThat(run.status()).isZero();
        assertThat(run.out()).isEqualTo("time,home,demand_kw,pv_kw\n2024-11-17T00:00,'=h1,0.75,1\n");
        assertThat(run.err())
                .contains(
                        "m.csv: a wide table, 1 home ('=h1'), demand_kw from Wh",
                        "18.000 kWh of demand and 24.000 kWh of PV");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            --fill      | guess      | Choose one of zero, linear, nearest-day
            --time-zone | Sidney     | there is no time zone 'Sidney'
            --interval  | 0          | the interval is 0 minutes
            --day       | 1/2/2024   | 2024-11-30
            --home      | h9         | none of the homes is in the files
            --stamps    | start      | m.csv:5: gap in time
            """)
    void aRefusalPrintsNoTable(String option, String value, String message) throws IOException {
        Run run = Run.of("profiles", Files.writeString(folder.resolve("m.csv"), TWO_DAYS), option, value);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains(message);
    }

    @Test
    void aDayOfALongerCaseIsSolvedAsThatDayAlone() throws IOException {
        Path input = folder.resolve("case");
        Run.of("example", "line-5-high", input);
        Run.of("solve", input, "--out", folder.resolve("alone"));
        String day = Files.readString(input.resolve("profiles.csv"));
        Files.writeString(
                input.resolve("profiles.csv"),
                day
                        + day.substring(day.indexOf('\n') + 1)
                                .replace("-11-07T", "-11-06T")
                                .replace(",0.", ",1."));
        assertThat(Run.of("solve", input, "--day", "2011-11-07", "--out", folder.resolve("chosen"))
                        .status())
                .isZero();
        assertThat(folder.resolve("chosen/schedule.csv")).hasSameTextualContentAs(folder.resolve("alone/schedule.csv"));
        assertThat(Run.of("compare", input, "--day", "2011-11-09", "--out", folder.resolve("none"))
                        .err())
                .contains("no readings at the times asked for");
    }
}
