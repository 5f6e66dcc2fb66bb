package org.fairfeeder.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandsTest {
    @TempDir
    Path root;

    private Path input;
    private Path out;

    @BeforeEach
    void writeAnExample() {
        input = root.resolve("my street");
        out = root.resolve("out");
        assertThat(Run.of("example", "line-5-high", input).status()).isZero();
    }

    private static JsonNode summary(Path folder) throws IOException {
        return new ObjectMapper().readTree(folder.resolve("summary.json").toFile());
    }

    private void edit(String file, String pattern, String replacement) throws IOException {
        Files.writeString(
                input.resolve(file), Files.readString(input.resolve(file)).replaceAll(pattern, replacement));
    }

    private static double columnSum(Path file, String column) throws IOException {
        List<String> lines = Files.readAllLines(file);
        int index = List.of(lines.get(0).split(",", -1)).indexOf(column);
        return lines.stream()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[index]))
                .sum();
    }

    @Test
    void theReportCanBeSkippedAndThenNoOldOneIsLeft() {
        Path out = root.resolve("reported");
        Run.of("example", "line-5-low", root.resolve("low"));
        Run.of("solve", root.resolve("low"), "--out", out);
        assertThat(out.resolve("report.html"))
                .content(StandardCharsets.UTF_8)
                .contains("The Apache Software Foundation");
        assertThat(Run.of("solve", root.resolve("low"), "--out", out, "--no-report")
                        .out())
                .doesNotContain("Report:");
        assertThat(out.resolve("report.html")).doesNotExist();
    }

    @Test
    void demoComparesEveryScenario() throws IOException {
        Run run = Run.of("demo", "--out", out);

        assertThat(run.status()).isZero();
        assertThat(run.err()).isEmpty();
        assertThat(run.out())
                .containsPattern("A +uncoordinated, no Volt-Var +\\d+ broken")
                .containsPattern("F +proportional +all kept")
                .containsPattern("G +uniform .*\\R +today +self-consumption +\\d+ broken .* to 258.0 ");
        assertThat(Csv.rows(out.resolve("comparison.csv")))
                .map(row -> row.get("scenario"))
                .containsExactly("A", "B", "C", "D", "E", "F", "G", "today", "H");
        assertThat(summary(out.resolve("F")).get("cost_of_fairness").asDouble())
                .isCloseTo(
                        summary(out.resolve("F")).get("cost").asDouble()
                                - summary(out.resolve("D")).get("cost").asDouble(),
                        within(1e-3));
    }

    @Test
    void solveWritesFilesThatAgreeWithOneAnother() throws IOException {
        Run run = Run.of("solve", input, "--out", out);

        JsonNode summary = summary(out);
        assertThat(run.status()).isZero();
        assertThat(Stream.of("format", "scenario", "method", "status", "converged")
                        .map(key -> summary.get(key).asText()))
                .containsExactly("1", "F", "exact", "feasible", "true");
        assertThat(summary.get("violations")).isEmpty();
        assertThat(summary.get("cost_of_fairness").asDouble()).isPositive();
        assertThat(Files.readAllLines(out.resolve("schedule.csv")))
                .hasSize(1 + 5 * 48)
                .first()
                .asString()
                .startsWith(
                        "time,home,demand_kw,pv_available_kw,pv_kw,curtailed_kw,battery_kw,soc_kwh,grid_kw,q_kvar,voltage_v");
        assertThat(Files.readAllLines(out.resolve("iterations.csv")))
                .hasSize(1 + summary.get("iterations").asInt());
        assertThat(List.of(
                        columnSum(out.resolve("schedule.csv"), "curtailed_kw") / 2,
                        columnSum(out.resolve("feeder.csv"), "curtailed_kw") / 2,
                        columnSum(out.resolve("homes.csv"), "curtailed_kwh")))
                .allSatisfy(kwh ->
                        assertThat(kwh).isCloseTo(summary.get("curtailed_kwh").asDouble(), within(0.01)));

        Run.of("solve", input, "--out", root.resolve("a"), "--scenario", "A");
        assertThat(columnSum(out.resolve("homes.csv"), "bill_change"))
                .isCloseTo(
                        summary.get("bills").asDouble()
                                - summary(root.resolve("a")).get("bills").asDouble(),
                        within(0.01));
    }

    @Test
    void oneThreadAndTwoWriteTheSameFiles() throws IOException {
        Run.of("compare", input, "--out", root.resolve("1"), "--threads", 1);
        Run.of("compare", input, "--out", root.resolve("2"), "--threads", 2);

        try (Stream<Path> walk = Files.walk(root.resolve("1"))) {
            List<Path> files = walk.filter(Files::isRegularFile).toList();
            assertThat(files).hasSizeGreaterThan(35);
            for (Path file : files) {
                Path twin = root.resolve("2").resolve(root.resolve("1").relativize(file));
                assertThat(Files.readString(twin).replaceAll("\"solve_seconds.*", ""))
                        .isEqualTo(Files.readString(file).replaceAll("\"solve_seconds.*", ""));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "--uncoordinated --no-volt-var, A",
        "--fixed-export-limit 2, B",
        "--rule efficient --no-volt-var, C",
        "--scenario d, D",
        "--scenario Today, today",
        "--rule egalitarian, E",
        "--scenario G --rule uniform, G",
        "--scenario F --no-volt-var, custom",
        "--fixed-export-limit 5, custom"
    })
    void scenariosCanBeSaidInWords(String words, String letter) throws IOException {
        Object[] arguments = Stream.concat(Stream.of("solve", input, "--out", out), Stream.of(words.split(" ", -1)))
                .toArray();

        assertThat(Run.of(arguments).status()).isZero();
        assertThat(summary(out).get("scenario").asText()).isEqualTo(letter);
    }

    @ParameterizedTest
    @CsvSource({
        "--scenario J, no scenario 'J'",
        "--scenario today --no-volt-var, Leave Volt-Var on",
        "--scenario today --uncoordinated, Give the letter or the words",
        "--scenario A --rule uniform, Give the letter or the words",
        "--rule uniform --fixed-export-limit 2, Give one",
        "--fixed-export-limit -1, Give 0 or more",
        "--threads 0, Give 1 to 256",
        "--time-limit NaN, Give 0 or more",
        "--rule kind, --rule",
        "--alpha 5, Add --method paper",
        "--method paper --rho-p 0, Give a value above 0",
        "--thread 2, Possible solutions: --threads"
    })
    void badUsageIsStatusTwo(String words, String message) {
        Run run = Run.of(Stream.concat(Stream.of("solve", input, "--out", out), Stream.of(words.split(" ", -1)))
                .toArray());

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(message).doesNotContain("Exception");
        assertThat(out).doesNotExist();
    }

    @Test
    void badInputIsStatusTwoWithEveryProblem() throws IOException {
        edit("homes.csv", "h2,b2", "h2,b9");
        edit("case.toml", "quadratic", "quadratik");

        for (Run run : List.of(
                Run.of("validate", input),
                Run.of("solve", input, "--out", out),
                Run.of("compare", input, "--out", out))) {
            assertThat(run.status()).isEqualTo(2);
            assertThat(run.out()).isEmpty();
            assertThat(run.err())
                    .contains(
                            "homes.csv:3: home 'h2' is on unknown bus 'b9'",
                            "Change it to quadratic",
                            "2 problems found")
                    .doesNotContain("\tat ");
        }
        assertThat(out).doesNotExist();
        assertThat(Run.of("validate", input, "--debug").err()).contains("\tat ");
    }

    @Test
    void anImpossibleCaseIsStatusThreeAndStillWritten() throws IOException {
        edit("case.toml", "min_voltage_v = 216", "min_voltage_v = 229");
        edit("homes.csv", ",7.5,3.75,0.92,3,", ",0,0,,,");

        Run run = Run.of("solve", input, "--out", out);

        assertThat(run.status()).isEqualTo(3);
        assertThat(run.err())
                .containsPattern(
                        "At 2011-11-07T\\d\\d:\\d\\d, bus b5 is at [\\d.]+ V, [\\d.]+ V below the minimum voltage of 229 V");
        assertThat(summary(out).get("status").asText()).isEqualTo("infeasible");
        assertThat(summary(out).at("/violations/0/place").asText()).isEqualTo("bus b5");
    }

    @Test
    void noPowerFlowIsAMessageAndClearsOlderResults() throws IOException {
        Run.of("compare", input, "--out", out);
        edit("lines.csv", "source,b1,.*", "source,b1,500,500,");

        Run solve = Run.of("solve", input, "--out", root.resolve("one"));
        Run compare = Run.of("compare", input, "--out", out);

        assertThat(List.of(solve.status(), compare.status())).containsOnly(3);
        assertThat(solve.err()).contains("The power flow has no solution at");
        assertThat(root.resolve("one")).doesNotExist();
        assertThat(out.resolve("F/schedule.csv")).doesNotExist();
        assertThat(Files.readString(out.resolve("comparison.csv")))
                .contains("F,proportional,no_power_flow,,")
                .doesNotContain("NaN");
    }

    @Test
    void aResultNeverReplacesTheCasesOwnFiles() throws IOException {
        String homes = Files.readString(input.resolve("homes.csv"));

        assertThat(Run.of("solve", input, "--out", input).status()).isEqualTo(2);
        assertThat(input.resolve("homes.csv")).hasContent(homes);
    }

    @Test
    void thePapersMethodTakesItsOptionsAndReportsThem() throws IOException {
        Run run = Run.of("solve", input, "--out", out, "--method", "paper", "--alpha", 2.5, "--no-cost-of-fairness");

        assertThat(run.status()).isZero();
        assertThat(run.out()).contains("topped the curtailment up by");
        assertThat(Stream.of("/method", "/paper_settings/alpha", "/paper_settings/beta", "/cost_of_fairness")
                        .map(summary(out)::at)
                        .map(JsonNode::asText))
                .containsExactly("paper", "2.5", "1", "null");
    }

    @Test
    void resultsOfAnotherCommandInTheSameFolderGetAWarning() {
        Run.of("solve", input, "--out", out, "--scenario", "A");

        assertThat(Run.of("compare", input, "--out", out).err()).contains("summary.json is from an earlier run");
        assertThat(Run.of("solve", input, "--out", out.resolve("B"), "--scenario", "B")
                        .err())
                .contains("comparison.csv is from an earlier run");
    }

    @Test
    void namesStayText() throws IOException {
        edit("homes.csv", "h1,", "=1+1,");
        edit("profiles.csv", ",h1,", ",=1+1,");

        Run.of("solve", input, "--out", out, "--scenario", "B");

        assertThat(Files.readString(out.resolve("schedule.csv")))
                .contains(",'=1+1,")
                .doesNotContain(",=");
        assertThat(Files.readString(out.resolve("homes.csv"))).contains("\n'=1+1,");
    }

    @Test
    void aTimeLimitGivesAVerifiedScheduleAndSaysSo() throws IOException {
        Run run = Run.of("solve", input, "--out", out, "--time-limit", 0);

        assertThat(run.status()).isZero();
        assertThat(run.err()).contains("the time limit ended");
        assertThat(summary(out).get("timed_out").asBoolean()).isTrue();
    }

    @Test
    void validateAndExampleSayWhatThereIs() {
        assertThat(Run.of("validate", input).out())
                .contains("5 homes, 48 intervals of 30 min", "6 buses, 5 lines", "37.5 kWh at 5 homes");
        assertThat(Run.of("example").out().lines()).hasSize(30);
        assertThat(Run.of("example", "ring", out).status()).isEqualTo(2);
        assertThat(Run.of("--help").out()).contains("demo", "example", "validate", "solve", "compare", "Exit status");
        assertThat(Run.of("solve", "--help").out()).contains("--time-limit", "egalitarian");
        assertThat(Run.of("slove").err()).contains("solve");
    }
}
