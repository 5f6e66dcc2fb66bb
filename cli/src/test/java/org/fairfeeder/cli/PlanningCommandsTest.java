package org.fairfeeder.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fairfeeder.cli.Browser.assertShows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.fairfeeder.circuit.TapSteps;
import org.fairfeeder.formats.BadInputException;
import org.fairfeeder.formats.casefolder.CaseFolder;
import org.fairfeeder.model.Case;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlanningCommandsTest {
    /** A 433 V transformer on a high supply, which is above the limit with no load. Two homes share a node. */
    private static final String LANE = """
            Set DefaultBaseFrequency=50
            New Circuit.lane basekv=11 pu=1.02 mvasc3=150 mvasc1=120
            New Transformer.kiosk buses=[sourcebus board] conns=[delta wye] kvs=[11 0.433] kvas=[200 200] xhl=4 %loadloss=1.2 TAPS
            New Line.a bus1=board bus2=end r1=0.1 x1=0.03 r0=0.4 x0=0.1 c1=0 c0=0 length=1
            New Load.h1 phases=1 bus1=end.1 kv=0.23 kw=3
            New Load.h2 phases=1 bus1=end.1 kv=0.23 kw=3
            New Load.h3 phases=1 bus1=end.1 kv=0.23 kw=3
            New Load.h4 phases=1 bus1=end.2 kv=0.23 kw=3
            New PVSystem.h2 phases=1 bus1=end.1 kv=0.23 kva=9 pmpp=9
            Set VoltageBases=[11 0.433]
            CalcVoltageBases
            """;

    @TempDir
    Path folder;

    private Path lane(String name, String taps) throws IOException {
        Path script = Files.writeString(folder.resolve("lane.dss"), LANE.replace("TAPS", taps));
        Path lane = folder.resolve(name);
        assertThat(Run.of("import", script, "--out", lane, "--pv-share", "75%", "--interval", 120)
                        .status())
                .isZero();
        for (String table : List.of("homes.csv", "profiles.csv")) {
            Files.writeString(
                    lane.resolve(table), Files.readString(lane.resolve(table)).replace("h2,", "=<b>h2,"));
        }
        return lane;
    }

    private static Map<String, String> files(Path out) throws IOException {
        Map<String, String> texts = new TreeMap<>();
        try (Stream<Path> all = Files.walk(out)) {
            for (Path file : all.filter(Files::isRegularFile).toList()) {
                texts.put(out.relativize(file).toString(), Files.readString(file));
            }
        }
        return texts;
    }

    @Test
    void solvePointsToAdviseAndEachFolderGivesItsRow() throws IOException {
        Path lane = lane("lane", "");
        for (String command : List.of("solve", "compare")) {
            Run stuck = Run.of(command, lane, "--out", folder.resolve(command));
            assertThat(stuck.status()).isEqualTo(3);
            assertThat(stuck.out().lines())
                    .filteredOn(line -> line.contains("fairfeeder advise " + lane))
                    .singleElement()
                    .asString()
                    .contains("no-load voltage of 255.0 V");
        }
        Path out = folder.resolve("advice");
        Run run = Run.of("advise", lane, "--out", out, "--threads", 1);
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(Files.readAllLines(out.resolve("remedies.csv")).get(0))
                .startsWith("remedy,setting,status,curtailed_kwh,cost,min_voltage_v,max_voltage_v,case,");
        List<Map<String, String>> rows = Csv.rows(out.resolve("remedies.csv"));
        assertThat(rows.get(0))
                .containsEntry("remedy", "tap")
                .containsEntry("status", "feasible")
                .containsEntry("curtailed_kwh", "0.0000");
        assertThat(rows).allSatisfy(row -> assertThat(row.values()).noneMatch(cell -> cell.startsWith("=")));
        for (Map<String, String> row : rows) {
            Path solved = folder.resolve("solved");
            Run again = Run.of(
                    "solve",
                    out.resolve(row.get("case")),
                    "--out",
                    solved,
                    "--no-report",
                    "--no-cost-of-fairness",
                    "--no-against-today");
            assertThat(again.out().contains("fairfeeder advise"))
                    .isEqualTo(!row.get("remedy").startsWith("tap"));
            String summary = Files.readString(solved.resolve("summary.json"));
            assertThat(summary).contains("\"status\": \"" + row.get("status") + "\"");
            for (String key : List.of("curtailed_kwh", "cost", "min_voltage_v", "max_voltage_v")) {
                String value = Pattern.compile("(?m)^  \"" + key + "\": ([^,]+),")
                        .matcher(summary)
                        .results()
                        .findFirst()
                        .orElseThrow()
                        .group(1);
                assertThat(Double.parseDouble(value)).as(key).isCloseTo(Double.parseDouble(row.get(key)), within(1e-4));
            }
        }
        assertThat(Run.of("solve", out.resolve("high-demand"), "--out", folder.resolve("solved"))
                        .out())
                .contains("all kept");
        assertThat(Run.of("advise", lane, "--out", folder.resolve("again"), "--threads", 3)
                        .status())
                .isZero();
        assertThat(files(folder.resolve("again"))).isEqualTo(files(out));
    }

    @Test
    void anImportKeepsTheTapsAndGivesPvToItsNamesake() throws IOException, BadInputException {
        Path lane = lane("lane", "wdg=2 mintap=0.97 maxtap=1.03 numtaps=2");
        Case read = CaseFolder.read(lane, warning -> {});
        assertThat(read.homes().get(1).inverterKva()).isEqualTo(9);
        TapSteps steps = read.network()
                .asCircuit()
                .circuit()
                .transformers()
                .get(0)
                .tapSteps()
                .orElseThrow();
        assertThat(List.of(steps.winding(), steps.taps().lowest(), steps.taps().highest()))
                .containsExactly(1, -1, 1);
        assertThat(Run.of("advise", lane, "--out", folder.resolve("advice"), "--remedies", "tap")
                        .out())
                .contains("Best remedy: transformer.kiosk voltage -3% (1 step, to tap 0.97 on winding 2).");
    }

    @Test
    void laterAdviceReplacesEarlierFoldersButNoEditAndNotItsOwnInput() throws IOException {
        Path lane = lane("lane", "");
        Path out = folder.resolve("advice");
        Run.of("advise", lane, "--out", out, "--remedies", "tap,curve");
        assertThat(Run.of("advise", out.resolve("01-tap"), "--out", out).err())
                .contains("which this run would replace");
        Run useless = Run.of("advise", lane, "--out", out, "--remedies", "phases", "--high-demand", 0, "--no-report");
        assertThat(useless.status()).isEqualTo(3);
        assertThat(useless.err()).contains("no remedy was found that keeps every limit");
        assertThat(out.toFile().list())
                .containsExactlyInAnyOrderElementsOf(Stream.concat(
                                Stream.of(".fairfeeder-manifest", "remedies.csv"),
                                Csv.rows(out.resolve("remedies.csv")).stream().map(row -> row.get("case")))
                        .toList());
        Path edited = Files.writeString(
                out.resolve(Csv.rows(out.resolve("remedies.csv")).get(0).get("case"))
                        .resolve("homes.csv"),
                "mine");
        assertThat(Run.of("advise", lane, "--out", out).err()).contains("will not replace it");
        assertThat(edited).hasContent("mine");
    }

    @Test
    void badOptionsAreRefusedBeforeAnyWork() {
        Map<String, String> refusals = Map.of(
                "advise --moves 0", "Give 1 to 100",
                "advise --high-demand 0.5", "Give 1 to 10, or 0",
                "advise --battery-kwh -1", "Give a value above 0",
                "advise --time-limit 5", "--time-limit",
                "capacity --scenario today", "has no coordinator",
                "capacity --shares 20,40", "0.8 for 80%",
                "capacity --shares a", "is not a share",
                "capacity --tolerable-loss 5", "0.8 for 80%",
                "fleet --worst 2", "Add --advise");
        refusals.forEach((words, message) -> {
            Run run = Run.of(
                    Stream.concat(Arrays.stream(words.split(" ")), Stream.of("nowhere", "--out", folder.resolve("out")))
                            .toArray());
            assertThat(run.status()).as(words).isEqualTo(2);
            assertThat(run.err()).as(words).contains(message);
        });
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    void theReportsShowWhatTheFilesHold() throws IOException {
        Path lane = lane("feeders/lane", "");
        Path advice = folder.resolve("advice");
        Run.of("advise", lane, "--out", advice);
        Path capacity = folder.resolve("capacity");
        for (int threads : List.of(1, 3)) {
            Run run = Run.of(
                    "capacity",
                    advice.resolve("01-tap"),
                    "--out",
                    threads == 1 ? capacity : folder.resolve("again"),
                    "--shares",
                    "25%,0.5,1",
                    "--draws",
                    3,
                    "--pv-kw",
                    30,
                    "--threads",
                    threads);
            assertThat(run.status()).as(run.err()).isZero();
        }
        assertThat(files(folder.resolve("again"))).isEqualTo(files(capacity));
        assertThat(Files.readAllLines(capacity.resolve("capacity.csv")))
                .hasSize(1 + 3 * 3 * 2)
                .first()
                .asString()
                .startsWith("pv_share,draw,scenario,status,curtailed_share,homes_over_limit,max_voltage_v,");

        Run.of("example", "line-5-low", folder.resolve("feeders/sound"), "--interval", 120);
        Path fleet = folder.resolve("fleet");
        assertThat(Run.of("fleet", "--advise", folder.resolve("feeders"), "--out", fleet)
                        .out())
                .contains("The best remedies for the worst feeders, in scenario F");
        List<Map<String, String>> remedies = Csv.rows(advice.resolve("remedies.csv"));
        assertThat(Csv.rows(fleet.resolve("advice.csv")))
                .singleElement()
                .satisfies(row -> assertThat(row)
                        .containsEntry("feeder", "lane")
                        .containsEntry("setting", remedies.get(0).get("setting"))
                        .containsEntry("saved_kwh", remedies.get(0).get("saved_kwh")));

        try (Browser browser = new Browser()) {
            browser.open(advice);
            assertThat(browser.text("#answer-title"))
                    .isEqualTo("Best remedy: " + remedies.get(0).get("setting") + ".");
            List<List<String>> shown = browser.table("remedy-table");
            assertThat(shown).hasSameSizeAs(remedies);
            for (int i = 0; i < shown.size(); i++) {
                assertShows(shown.get(i).get(4), remedies.get(i).get("saved_kwh"), 1);
                assertShows(shown.get(i).get(6), remedies.get(i).get("cost"), 1);
                assertShows(shown.get(i).get(9), remedies.get(i).get("low_voltage_margin_v"), 1);
            }
            assertThat(browser.<Long>value("document.querySelectorAll('#map-pair svg').length"))
                    .isEqualTo(2);
            assertThat(browser.<Long>value("document.querySelectorAll('b').length"))
                    .isZero();
            browser.assertFitsAPhone();
            browser.assertQuietAndOffline();

            browser.open(capacity);
            double[] lost = Csv.column(
                    Csv.where(Csv.where(Csv.rows(capacity.resolve("capacity.csv")), "scenario", "F"), "pv_share", "1"),
                    "curtailed_share");
            Arrays.sort(lost);
            assertThat(browser.<Number>value(
                                    "echarts.getInstanceByDom(document.querySelector('#curve-charts .chart')).getOption().series[1].data[2][1]")
                            .doubleValue())
                    .isPositive()
                    .isCloseTo(100 * lost[1], within(0.01));
            browser.assertFitsAPhone();
            browser.assertQuietAndOffline();

            browser.open(fleet);
            assertThat(browser.table("advice-table"))
                    .singleElement()
                    .asInstanceOf(InstanceOfAssertFactories.LIST)
                    .startsWith("lane", "tap");
            browser.assertQuietAndOffline();
        }
        Run.of("fleet", folder.resolve("feeders"), "--out", fleet);
        assertThat(fleet.resolve("advice.csv")).doesNotExist();
    }
}
