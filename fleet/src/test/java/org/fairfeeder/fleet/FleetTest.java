package org.fairfeeder.fleet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairfeeder.FairFeeder;
import org.fairfeeder.examples.Examples;
import org.fairfeeder.formats.BadInputException;
import org.fairfeeder.formats.casefolder.CaseFolder;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.options.Grouping;
import org.fairfeeder.options.Method;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.result.FeederTotals;
import org.fairfeeder.result.FleetSummary;
import org.fairfeeder.result.Result;
import org.fairfeeder.text.Text;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FleetTest {
    @TempDir
    Path folder;

    private void write(String name, Case input) throws BadInputException {
        CaseFolder.write(input, folder.resolve("cases").resolve(name), "");
    }

    private static Case days(int seed, int count) {
        return Examples.named("line-5-high", seed, Duration.ofHours(3), count);
    }

    private Fleet.Run run(String out, String letters, int threads) throws BadInputException {
        return Fleet.here(
                new Job(
                        folder.resolve("cases").toString(),
                        folder.resolve(out).toString(),
                        letters,
                        null,
                        null,
                        Method.EXACT,
                        Grouping.FEEDER),
                threads,
                Optional.empty(),
                share -> {});
    }

    private List<String[]> rows(String file) throws IOException {
        return Files.readAllLines(folder.resolve(file)).stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .toList();
    }

    @Test
    void eachDayIsThatDaysOwnSolveAndHomesAreSummedByYear() throws Exception {
        Case three = days(1, 3);
        Case newYear = new Case(
                "x",
                three.network(),
                new Horizon(LocalDateTime.of(2023, 12, 31, 0, 0), Duration.ofHours(3), 24),
                three.homes(),
                three.tariff(),
                three.gridCost(),
                three.voltVar(),
                three.voltWatt());
        write("north/=a", newYear);
        FleetSummary summary = run("out", "fb", 2).summary();
        List<Result> alone = IntStream.range(0, 3)
                .mapToObj(day -> FairFeeder.solve(newYear.part(8 * day, 8), Scenario.F))
                .toList();
        assertThat(rows("out/fleet.csv"))
                .hasSize(6)
                .filteredOn(row -> row[2].equals("F"))
                .map(row -> row[0] + " " + row[1] + " " + row[13])
                .isEqualTo(alone.stream()
                        .map(day -> "north/=a "
                                + day.input().horizon().start().local().toLocalDate() + " "
                                + Text.fixed(day.totals().cost(), 4))
                        .toList());
        assertThat(rows("out/homes.csv"))
                .hasSize(5 * 2 * 2)
                .filteredOn(row -> row[1].equals("h5") && row[3].equals("F"))
                .map(row -> row[2] + " " + row[4] + " " + row[10])
                .containsExactly(
                        "2023 1 " + Text.fixed(alone.get(0).homes().get(4).bill(), 4),
                        "2024 2 "
                                + Text.fixed(
                                        alone.get(1).homes().get(4).bill()
                                                + alone.get(2).homes().get(4).bill(),
                                        4));
        assertThat(summary.totals().get(1).curtailedKwh())
                .isCloseTo(
                        alone.stream()
                                .mapToDouble(day -> day.totals().curtailedKwh())
                                .sum(),
                        within(1e-3));

        Fleet.here(
                new Job(
                        folder.resolve("cases").toString(),
                        folder.resolve("out").toString(),
                        "B",
                        LocalDate.of(2024, 1, 1),
                        LocalDate.of(2024, 1, 1),
                        Method.EXACT,
                        Grouping.FEEDER),
                1,
                Optional.empty(),
                share -> {});
        assertThat(rows("out/fleet.csv"))
                .singleElement()
                .satisfies(row -> assertThat(row).startsWith("north/=a", "2024-01-01", "B"));
    }

    @Test
    void aBadFeederIsARowAndEndsNothing() throws Exception {
        write("bad", days(1, 1));
        write("good", days(2, 1));
        write("heavy", days(3, 1).withHomes(List.of(Home.of("h", "b5", 0, 0, 0, 90, 0, 0, 0, 0))));
        write("lost", days(4, 1));
        Files.writeString(folder.resolve("cases/bad/lines.csv"), "from,to,r_ohm\nsource,b1,1\n");
        Files.delete(folder.resolve("cases/lost/case.toml"));
        FleetSummary summary = run("out", "A", 2).summary();
        assertThat(rows("out/fleet.csv"))
                .map(row -> row[0] + " " + row[3])
                .containsExactly("bad bad_input", "good violations", "heavy no_power_flow", "lost bad_input");
        assertThat(summary.failures().get("bad")).startsWith("lines.csv:1: column x_ohm is missing");
        assertThat(summary.totals().get(0).daysBroken()).isEqualTo(2);
    }

    @Test
    void aRunResumesAndNoticesWhatHasChanged() throws Exception {
        for (int seed = 1; seed <= 4; seed++) {
            write("f" + seed, days(seed, 2));
        }
        Job job = new Job(
                folder.resolve("cases").toString(),
                folder.resolve("out").toString(),
                "B",
                null,
                null,
                Method.EXACT,
                Grouping.FEEDER);
        Feeder.solve(
                job,
                "f3",
                new LocalStore(folder.resolve("cases")),
                new LocalStore(folder.resolve("out")),
                1,
                share -> {});
        assertThat(run("out", "B", 2).reused()).isEqualTo(1);
        assertThat(run("out", "B", 2).reused()).isEqualTo(4);

        Path lines = folder.resolve("cases/f2/lines.csv");
        FileTime before = Files.getLastModifiedTime(lines);
        Files.setLastModifiedTime(
                Files.writeString(lines, Files.readString(lines).replaceFirst("b1,[0-9]", "b1,5")), before);
        assertThat(run("out", "B", 2).reused())
                .as("though its size and time are the same")
                .isEqualTo(3);
        try (Stream<Path> parts = Files.walk(folder.resolve("out").resolve(Part.FOLDER))) {
            Path part = parts.filter(Files::isRegularFile).findFirst().orElseThrow();
            Files.write(part, Arrays.copyOf(Files.readAllBytes(part), 300));
        }
        assertThat(run("out", "B", 2).reused()).as("a part that is cut short").isEqualTo(3);
        run("fresh", "B", 1);
        for (FleetTable table : FleetTable.values()) {
            assertThat(folder.resolve("out").resolve(table.file))
                    .hasSameTextualContentAs(folder.resolve("fresh").resolve(table.file));
        }
        assertThat(run("out", "AB", 2).reused()).isZero();
        assertThat(run("out", "B", 2).reused())
                .as("other settings lose no work")
                .isEqualTo(4);
    }

    @Test
    void eachFolderIsFoundOnceAndNoneIsHidden() throws Exception {
        write("one", days(1, 1));
        write("a/b/c/d/e/f/g/h/i/j/deep", days(2, 1));
        write("../elsewhere", days(3, 1));
        write("bare", days(4, 1));
        Path cases = folder.resolve("cases");
        Files.delete(cases.resolve("bare/case.toml"));
        Files.delete(cases.resolve("bare/lines.csv"));
        Files.writeString(cases.resolve("case.toml"), "");
        Files.createSymbolicLink(cases.resolve("latest"), Path.of("one"));
        Files.createSymbolicLink(cases.resolve("a/up"), Path.of(".."));
        Files.createSymbolicLink(cases.resolve("x"), Path.of("../elsewhere"));
        Files.createSymbolicLink(cases.resolve("y"), Path.of("../elsewhere"));
        assertThat(FeederSearch.in(new LocalStore(cases)))
                .containsExactly(".", "a/b/c/d/e/f/g/h/i/j/deep", "bare", "one", "x");
    }

    @Test
    void aPartOfADayIsWarnedOf() throws Exception {
        write("late", days(1, 2).part(4, 12));
        write("whole", days(1, 2));
        assertThat(run("out", "AB", 1).summary().warned()).isEqualTo(1);
        assertThat(Files.readString(folder.resolve("out/feeders.csv"))).contains("only a part of 2011-11-07");
    }

    @Test
    void onlyTheWorstAreKeptForTheReport() throws Exception {
        Ranking ranking = new Ranking(List.of(Scenario.F));
        for (int i = 0; i < 1000; i++) {
            ranking.add(
                    "f" + i,
                    new Part(
                            true,
                            "",
                            Map.of(
                                    FleetTable.FEEDERS,
                                    "f,F,solved,5,1," + (i == 7 ? 1 : 0) + ",220,250,2000," + i
                                            + ",0,h,0.5,0,0,,0,0,0,\n"),
                            ""));
        }
        assertThat(ranking.summary().ranked())
                .hasSizeLessThanOrEqualTo(300)
                .extracting(FeederTotals::feeder)
                .contains("f7", "f999", "f900", "f0")
                .doesNotContain("f500");
        assertThat(ranking.summary().totals().get(0).curtailedKwh()).isEqualTo(999 * 500);
    }

    @Test
    void someoneElsesFileStopsTheRunBeforeItSolves() throws Exception {
        write("f", days(1, 1));
        Files.writeString(Files.createDirectory(folder.resolve("out")).resolve("homes.csv"), "mine");
        assertThatThrownBy(() -> run("out", "A", 1)).hasMessageContaining("FairFeeder did not write");
        assertThat(folder.resolve("out").toFile().list()).containsExactly("homes.csv");
    }
}
