package org.fairfeeder.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VerboseTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"exact", "paper"})
    void everyRoundOfTheResultIsLoggedOnStandardError(String method) throws IOException {
        Path input = folder.resolve("case");
        Run.of("example", "line-15-high", input);

        Run loud = Run.of(
                "solve",
                input,
                "--out",
                folder.resolve("loud"),
                "--scenario",
                "D",
                "--method",
                method,
                "--no-report",
                "--verbose");
        Run quiet = Run.of(
                "solve", input, "--out", folder.resolve("quiet"), "--scenario", "D", "--method", method, "--no-report");

        assertThat(loud.status()).isZero();
        assertThat(loud.err()
                        .lines()
                        .filter(line -> line.matches(".*] round \\d+: primal residual .* dual residual .* penalty .*")))
                .hasSize(Files.readAllLines(folder.resolve("loud/iterations.csv"))
                                .size()
                        - 1);
        assertThat(loud.err())
                .contains(
                        "binding: maximum voltage at bus",
                        "with status CONVERGED",
                        "reading " + input.resolve("case.toml"),
                        "wrote " + folder.resolve("loud/schedule.csv"));
        assertThat(loud.out()).doesNotContain("primal residual");
        assertThat(quiet.err()).isEmpty();
        assertThat(folder.resolve("quiet/schedule.csv")).hasSameBinaryContentAs(folder.resolve("loud/schedule.csv"));
    }

    @Test
    void everyCommandTakesIt() {
        List<String> commands = Run.of("--help")
                .out()
                .lines()
                .filter(line -> line.matches("  [a-z].*"))
                .map(line -> line.strip().split(" ", 2)[0])
                .toList();

        assertThat(commands)
                .hasSizeGreaterThan(18)
                .allSatisfy(
                        command -> assertThat(Run.of(command, "--help").out()).contains("--verbose"));
    }
}
