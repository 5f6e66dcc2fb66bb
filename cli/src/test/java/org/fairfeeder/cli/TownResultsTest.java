package org.fairfeeder.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TownResultsTest {
    @TempDir
    static Path folder;

    private static Path town;
    private static Path out;
    private static Run run;

    @BeforeAll
    static void solve() throws Exception {
        town = SmallTown.write(folder);
        out = folder.resolve("out");
        run = Run.of("solve", town, "--scenario", "B", "--out", out);
        assertThat(run.status()).as(run.err()).isZero();
    }

    @Test
    void theTapsFollowTheSource() throws IOException {
        List<Map<String, String>> main = Csv.where(Csv.rows(out.resolve("controls.csv")), "control", "regcontrol.main");
        // The band is 1 ± 0.0042. At a source of 0.95, tap 8 gives 0.9975, and tap 7 gives only 0.9916.
        assertThat(Csv.column(main, "position")).containsExactly(0, 0, 8, 16);
        assertThat(Csv.column(main, "operations")).containsExactly(0, 0, 8, 8);
        assertThat(main).map(row -> row.get("state")).containsExactly("settled", "settled", "settled", "end_stop");
        List<Map<String, String>> bank = Csv.where(Csv.rows(out.resolve("controls.csv")), "kind", "capacitor");
        // The relay reads about 120 V, until it falls to 120 × 0.88 × 1.1 = 116.2 V.
        assertThat(Csv.column(bank, "position")).containsExactly(0, 0, 0, 1);
    }

    @Test
    void theSummaryAndTheTerminalCountTheOperationsAndNameWhatHunts() throws IOException {
        long taps = Math.round(Arrays.stream(
                        Csv.column(Csv.where(Csv.rows(out.resolve("controls.csv")), "kind", "regulator"), "operations"))
                .sum());
        assertThat(Files.readString(out.resolve("summary.json")))
                .contains("\"tap_operations\": " + taps + ",", "\"capacitor_operations\": 1,")
                .containsPattern("\"findings\": \\[\\s+\"[^\"]*regcontrol.twitchy");
        assertThat(run.out())
                .contains(
                        taps + " operations by 2 regulators",
                        "1 operation by 1 bank",
                        "on a 230 V base",
                        "min voltage (3)")
                .containsPattern("At an end stop +regcontrol.main in 1 interval, and 1 other control")
                .containsPattern("Hunting +regcontrol.twitchy");
    }

    @Test
    void eachTransformerHasItsOwnHomesVoltsAndBrokenLimits() throws IOException {
        List<Map<String, String>> rows = Csv.rows(out.resolve("transformers.csv"));
        assertThat(rows)
                .map(row -> row.get("transformer"))
                .containsExactly("transformer.north", "transformer.south", "transformer.works", "");
        assertThat(Csv.column(rows, "homes")).containsExactly(60, 60, 60, 0);
        // Each southern home has 4 kW for an hour, uses 1 kW, and may export 2 kW.
        assertThat(Csv.column(rows, "curtailed_kwh")).containsExactly(0, 60, 0, 0);
        assertThat(Csv.column(rows, "curtailed_share")).containsExactly(0, 0.25, 0, 0);
        assertThat(Csv.column(rows, "nominal_voltage_v")).containsExactly(230, 230, 277, 6350);
        double sag = 0.88 * 1.1;
        assertThat(Csv.column(rows, "min_voltage_v"))
                .containsExactly(
                        new double[] {230 * sag, 230 * sag, 277 * sag, 0.88 * SmallTown.MEDIUM_V}, within(0.05));
        assertThat(Csv.column(rows, "violation_count")).containsExactly(0, 0, 3, 0);
    }

    @Test
    void aComparisonHasTheOperationsOfEachScenario() throws IOException {
        Run compared = Run.of("compare", town, "--out", folder.resolve("compared"), "--no-report");
        assertThat(compared.out()).contains("an end stop", "Each level has its own limits");
        assertThat(Csv.column(Csv.rows(folder.resolve("compared/comparison.csv")), "capacitor_operations"))
                .containsExactly(1, 1, 1, 1, 1, 1, 1, 1, 1);
    }

    @Test
    void aStreetHasNoneOfThisAndRemovesWhatATownLeft() throws IOException {
        Path reused = folder.resolve("reused");
        Run.of("solve", town, "--scenario", "A", "--out", reused, "--no-report");
        assertThat(reused.resolve("controls.csv")).exists();
        Run.of("example", "line-5-low", folder.resolve("street"));
        Run.of("solve", folder.resolve("street"), "--scenario", "A", "--out", reused, "--no-report");
        assertThat(reused.resolve("controls.csv")).doesNotExist();
        assertThat(reused.resolve("transformers.csv")).doesNotExist();
        assertThat(Files.readString(reused.resolve("summary.json"))).doesNotContain("operations", "findings");

        Files.writeString(reused.resolve("transformers.csv"), "my own list");
        assertThat(Run.of("solve", folder.resolve("street"), "--scenario", "A", "--out", reused)
                        .status())
                .isZero();
        Run refused = Run.of("solve", town, "--scenario", "A", "--out", reused, "--verbose");
        assertThat(refused.err())
                .contains("transformers.csv", "will not replace it")
                .doesNotContain("solving");
        assertThat(reused.resolve("transformers.csv")).hasContent("my own list");
    }
}
