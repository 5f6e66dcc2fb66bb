package org.fairfeeder.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StudyCommandTest {
    @TempDir
    Path root;

    @Test
    void allOfThePapersRunsConvergeByBothMethods() throws IOException {
        Run run = Run.of("study", "--out", root);

        assertThat(run.status()).isZero();
        assertThat(run.err()).isEmpty();
        assertThat(run.out()).contains("104 of 104 solves converged").containsPattern("published +19 +156.40 +201.3");
        List<String> rows = Files.readAllLines(root.resolve("study.csv"));
        assertThat(rows.subList(1, rows.size())).hasSize(100).allMatch(row -> row.contains(",feasible,true,"));
        assertThat(rows).anyMatch(row -> row.startsWith("line-100-high,E,paper,") && row.endsWith(",45,,,,"));
        assertThat(Files.readAllLines(root.resolve("scenarios.csv")))
                .hasSize(11)
                .last()
                .asString()
                .endsWith(",19,165.6,227.0,0.153,1.85");
    }

    @Test
    void takesCaseFoldersOfAnyName() throws IOException {
        Run.of("example", "line-3-high", root.resolve("cases/mine"));

        assertThat(Run.of("study", "--out", root.resolve("out"), "--cases", root.resolve("cases"))
                        .status())
                .isZero();
        assertThat(Files.readAllLines(root.resolve("out/study.csv")))
                .hasSize(7)
                .last()
                .asString()
                .startsWith("mine,G,paper,");
        assertThat(Run.of("study", "--out", root.resolve("out"), "--cases", root.resolve("out"))
                        .status())
                .isEqualTo(2);
    }
}
