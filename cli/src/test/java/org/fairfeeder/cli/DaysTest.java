package org.fairfeeder.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Choosing days, in the commands that run over many. */
class DaysTest {
    @TempDir
    Path folder;

    private Path twoDays() {
        Path written = folder.resolve("case");
        Run.of("example", "line-5-high", written, "--days", 2, "--interval", 180);
        return written;
    }

    @Test
    void aFleetWithNothingSolvedSaysWhereTheDataEndsAndLosesNoWork() {
        Path cases = twoDays();
        Path out = folder.resolve("out");
        assertThat(Run.of("fleet", cases, "--out", out, "--day", "2011-11-08").status())
                .isZero();
        Run tooFar = Run.of("fleet", cases, "--out", out, "--to", "2011-11-09");
        assertThat(tooFar.status()).isEqualTo(2);
        assertThat(tooFar.out()).contains("0 of 1 feeder solved");
        assertThat(tooFar.err()).contains("The readings run from 2011-11-07T00:00 to 2011-11-08T21:00");
        assertThat(Run.of("fleet", cases, "--out", out, "--day", "2011-11-08", "--scenario", "f", "--scenario", "A")
                        .out())
                .contains("1 already done");
        assertThat(Run.of("fleet", cases, "--out", out, "--scenarios", "A,proportional")
                        .err())
                .contains("'proportional'");
    }

    @Test
    void aDayOfProfilesIsWrittenButNeverOverAnotherFile() throws IOException {
        Path all = twoDays().resolve("profiles.csv");
        Path day = folder.resolve("day.csv");
        assertThat(Run.of("profiles", all, "--day", "2011-11-08", "--out", day).status())
                .isZero();
        assertThat(Run.of("profiles", all, "--day", "2011-11-07", "--out", day).status())
                .isEqualTo(2);
        assertThat(Files.readAllLines(day))
                .hasSize(1 + 5 * 8)
                .element(1)
                .asString()
                .startsWith("2011-11-08T00:00,h1,");
    }

    @Test
    void oneDayIsSimulatedFromTheDayBefore() throws IOException {
        Path cases = twoDays();
        Run.of("simulate", cases, "--out", folder.resolve("all"), "--no-report");
        Run.of("simulate", cases, "--out", folder.resolve("one"), "--no-report", "--day", "2011-11-08");
        assertThat(Files.readString(folder.resolve("one/schedule.csv")))
                .isEqualTo(Files.readString(folder.resolve("all/schedule.csv")));
        assertThat(Run.of("simulate", cases, "--out", folder.resolve("first"), "--no-report", "--day", "2011-11-07")
                        .err())
                .contains("no yesterday");
    }
}
