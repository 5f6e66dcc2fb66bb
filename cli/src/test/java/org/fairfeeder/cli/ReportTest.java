package org.fairfeeder.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fairfeeder.cli.Browser.assertShows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairfeeder.formats.BadInputException;
import org.fairfeeder.formats.Checksums;
import org.fairfeeder.formats.casefolder.CaseFolder;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.model.Line;
import org.fairfeeder.model.Network;
import org.fairfeeder.model.Source;
import org.fairfeeder.model.Tariff;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.openqa.selenium.interactions.Actions;

class ReportTest {
    @TempDir
    static Path folder;

    private static Browser browser;
    private static Path demo;

    @BeforeAll
    static void start() {
        browser = new Browser();
        demo = folder.resolve("demo");
        assertThat(Run.of("demo", "--out", demo).out().strip())
                .endsWith(demo.resolve("report.html").toString());
    }

    @AfterAll
    static void stop() {
        if (browser != null) {
            browser.close();
        }
    }

    @AfterEach
    void nothingWasLoggedOrFetched() {
        browser.assertQuietAndOffline();
    }

    private static Path solved(String command, Case input, Object... options) throws BadInputException {
        Path written = folder.resolve("case " + input.hashCode());
        CaseFolder.write(input, written, "");
        Run run = Run.of(
                Stream.concat(Stream.of(command, written, "--out", written.resolve("out")), Arrays.stream(options))
                        .toArray());
        assertThat(run.status()).as(run.err()).isIn(0, 3);
        return written.resolve("out");
    }

    @Test
    void theTablesAndTheAnswerEqualTheFiles() throws IOException {
        browser.open(demo);
        assertThat(Files.size(demo.resolve("report.html"))).isLessThan(3_000_000);
        List<Map<String, String>> scenarios = Csv.rows(demo.resolve("comparison.csv"));
        List<List<String>> shown = browser.table("scenario-table");
        assertThat(shown).hasSize(9);
        List<String> columns =
                List.of("min_voltage_v", "max_voltage_v", "curtailed_kwh", "cost", "cost_of_fairness", "jain_index");
        for (int s = 0; s < shown.size(); s++) {
            for (int c = 0; c < columns.size(); c++) {
                assertShows(shown.get(s).get(2 + c), scenarios.get(s).get(columns.get(c)), 1);
            }
            assertShows(shown.get(s).get(9), scenarios.get(s).get("worst_off_share"), 100);
        }
        assertThat(browser.text("#cards"))
                .contains(
                        "Yes",
                        shown.get(5).get(4) + " kWh",
                        "Home " + scenarios.get(5).get("worst_off_home"),
                        shown.get(5).get(6));

        browser.press("scenario-table", "D · efficient");
        browser.press("home-table", "Show all");
        List<Map<String, String>> homes = Csv.rows(demo.resolve("D/homes.csv"));
        assertThat(browser.table("home-table")).hasSize(50).allSatisfy(row -> {
            Map<String, String> home = Csv.where(homes, "home", row.get(0)).get(0);
            List<String> totals = List.of(
                    "pv_available_kwh", "exported_kwh", "curtailed_kwh", "curtailed_share", "bill", "bill_change");
            IntStream.range(0, totals.size())
                    .forEach(c -> assertShows(row.get(3 + c), home.get(totals.get(c)), c == 3 ? 100 : 1));
        });
        List<Map<String, String>> feeder = Csv.rows(demo.resolve("B/feeder.csv"));
        assertThat(browser.series("#flow-charts figure:nth-child(2) .chart", 0))
                .containsExactly(Csv.column(feeder, "curtailed_kw"), within(1e-3));
        assertThat(browser.series("#flow-charts figure:nth-child(2) .chart", 1))
                .containsExactly(Csv.column(feeder, "source_kw"), within(1e-3));
        assertThat(browser.series("#voltage-charts figure:nth-child(2) .chart", 0))
                .containsExactly(Csv.column(feeder, "min_voltage_v"), within(1e-3));
    }

    @Test
    void aClickOnTheMapOpensThatHomesDay() throws IOException {
        browser.open(demo);
        browser.find("#map");
        List<Number> at = browser.value(
                "(() => { const chart = echarts.getInstanceByDom(byId('map')), box = byId('map').getBoundingClientRect();"
                        + "const dot = chart.getOption().series[1].data.find(dot => HOMES.name[dot.home] === 'h20');"
                        + "const [x, y] = chart.convertToPixel('grid', dot.value); return [box.x + x, box.y + y]; })()");
        new Actions(browser.driver)
                .moveToLocation(at.get(0).intValue(), at.get(1).intValue())
                .click()
                .perform();
        assertThat(browser.text("#home-name")).isEqualTo("h20");
        browser.draw();
        List<Map<String, String>> day = Csv.where(Csv.rows(demo.resolve("F/schedule.csv")), "home", "h20");
        List<String> columns = List.of("pv_kw", "curtailed_kw", "demand_kw", "battery_kw", "grid_kw");
        for (int i = 0; i < columns.size(); i++) {
            assertThat(browser.series("#home-power", i)).containsExactly(Csv.column(day, columns.get(i)), within(1e-4));
        }
        assertThat(browser.series("#home-charge", 0)).containsExactly(Csv.column(day, "soc_kwh"), within(1e-4));
        assertThat(browser.series("#home-voltage", 0)).containsExactly(Csv.column(day, "voltage_v"), within(1e-3));
        assertThat(browser.series("#home-bill", 0)[47])
                .isCloseTo(
                        Csv.column(Csv.where(Csv.rows(demo.resolve("F/homes.csv")), "home", "h20"), "bill")[0],
                        within(1e-3));
    }

    @Test
    void theSliderTheScenariosAndSortingWorkByKeyboard() throws IOException {
        browser.open(demo);
        browser.find("#picker input:checked").sendKeys(Keys.ARROW_RIGHT);
        assertThat(browser.text("#answer-text")).startsWith("Scenario G");
        browser.find("#map-time")
                .sendKeys(Keys.HOME, Keys.ARROW_RIGHT.toString().repeat(23));
        browser.draw();
        Map<String, String> interval = Csv.rows(demo.resolve("G/feeder.csv")).get(23);
        assertThat(browser.text("#map-caption"))
                .startsWith("11:30 on 7 Nov 2011")
                .contains("at " + interval.get("binding_place") + ":");
        assertThat(browser.text("#map")).contains("limit");
        List<Map<String, String>> homes =
                Csv.where(Csv.rows(demo.resolve("G/schedule.csv")), "time", "2011-11-07T11:30");
        List<List<Object>> dots =
                browser.value("HOMES.name.map((name, home) => [name, busVoltage(HOMES.bus[home], 0)])");
        assertThat(dots)
                .hasSize(50)
                .allSatisfy(dot -> assertThat(((Number) dot.get(1)).doubleValue())
                        .isCloseTo(
                                Csv.column(Csv.where(homes, "home", (String) dot.get(0)), "voltage_v")[0],
                                within(1e-3)));

        browser.find("#scenario-table th:nth-child(6) button").sendKeys(Keys.ENTER, Keys.ENTER);
        assertThat(browser.table("scenario-table").subList(0, 2))
                .extracting(row -> row.get(0))
                .as("the cheapest, and then the cheapest that keeps the limits")
                .containsExactly("today · self-consumption", "D · efficient");
    }

    @Test
    void theCurveOfCapsAndEachHomesBenefitEqualTheFiles() throws IOException {
        browser.open(demo);
        List<Map<String, String>> points = Csv.rows(demo.resolve("frontier.csv"));
        List<List<Number>> drawn =
                browser.value("fairnessOption(SCENARIOS.filter(each => each.rule), 900).series[1].data");
        assertThat(drawn.stream()
                        .mapToDouble(point -> point.get(0).doubleValue())
                        .toArray())
                .hasSizeGreaterThan(4)
                .containsExactly(Csv.column(points, "cost"), within(1e-3));
        assertThat(drawn.stream()
                        .mapToDouble(point -> point.get(1).doubleValue() / 100)
                        .toArray())
                .containsExactly(Csv.column(points, "worst_benefit_lost_share"), within(1e-3));

        browser.press("scenario-table", "H · capped loss");
        browser.press("home-table", "Show all");
        assertThat(browser.text("#answer-text")).contains("no home loses more than");
        List<Map<String, String>> homes = Csv.rows(demo.resolve("H/homes.csv"));
        assertThat(browser.table("home-table")).hasSize(50).allSatisfy(row -> {
            Map<String, String> home = Csv.where(homes, "home", row.get(0)).get(0);
            assertShows(row.get(10), home.get("benefit"), 1);
            assertShows(row.get(11), home.get("benefit_lost_share"), 100);
            assertThat(String.valueOf(row.get(12).contains("today"))).isEqualTo(home.get("worse_than_today"));
            assertShows(row.get(13), home.get("unrestricted_share"), 100);
        });
    }

    @Test
    void everyAxisHasAUnitAndNothingOverflowsAPhone() {
        browser.open(demo);
        List<String> names = browser.value(
                "[...CHARTS.keys()].map(box => echarts.getInstanceByDom(box).getOption()).flatMap(chart => [...chart.xAxis, ...chart.yAxis]).filter(axis => axis.show).map(axis => axis.name)");
        assertThat(names)
                .hasSizeGreaterThan(60)
                .allMatch(name -> name.matches("(.*, )?(V|kW|kWh|Ω|%|currency|count|h:min)( .*)?"));
        browser.assertFitsAPhone();
    }

    @Test
    void namesStayText() throws Exception {
        String name = "</script><img src=x>";
        Home home = Home.of(name, "<!--<script>", 0).withPv(40, 30);
        browser.open(solved(
                "compare",
                Case.of(
                        name + "/* data */",
                        Network.of(Source.of("s", 230), Line.of("s", home.bus(), 1, 0)),
                        new Horizon(LocalDateTime.of(2024, 1, 1, 12, 0), Duration.ofHours(1), 1),
                        Tariff.flat(0.3, 0.1),
                        home)));
        browser.find("#map");
        browser.draw();
        browser.value(
                "echarts.getInstanceByDom(byId('map')).dispatchAction({type: 'showTip', seriesIndex: 1, dataIndex: 0})");
        for (String selector : List.of("#map", "h1", "#cards", "#home-name", "#home-table", "#scenario-table")) {
            assertThat(browser.text(selector)).contains(name);
        }
        assertThat(browser.<Long>value("document.images.length")).isZero();
    }

    @Test
    void aFailureComesFirst() throws Exception {
        Horizon hours = new Horizon(LocalDateTime.of(2024, 1, 1, 17, 0), Duration.ofHours(1), 2);
        Case sagging = Case.of(
                "sag",
                Network.of(Source.of("s", 230), Line.of("s", "a", 1, 0)),
                hours,
                Tariff.flat(0.3, 0.1),
                Home.of("h", "a", 1, 12.6));
        browser.open(solved("solve", sagging));
        assertThat(browser.text("main section")).startsWith("Where and when it fails");
        // 210 V × 20 A × 3 = 12.6 kW.
        assertThat(browser.table("failure-table"))
                .containsExactly(List.of(
                        "bus a", "minimum voltage", "18:00 on 1 Jan 2024", "210.00 V", "216.00 V", "6.00 V", "1"));
        assertThat(browser.table("margin-table").get(1)).contains("−6.000 V", "0.020 V");

        browser.open(solved("compare", sagging.withHomes(List.of(Home.of("h", "a", 1, 90)))));
        assertThat(browser.text("main section")).contains("voltage collapses");
    }

    @Test
    void anUnbalancedFeederHasAChoiceOfPhase() throws IOException {
        Path street = folder.resolve("street");
        Run.of("import", "../examples/opendss/Master.dss", "--out", street, "--pv-share", 1);
        Run.of("solve", street, "--out", street.resolve("out"));
        browser.open(street.resolve("out"));
        browser.find("#map-phase").sendKeys("2");
        browser.draw();
        assertThat(
                        browser.<List<Long>>value(
                                "echarts.getInstanceByDom(byId('map')).getOption().series[1].data.map(dot => HOMES.phase[dot.home])"))
                .contains(2L)
                .doesNotContain(1L, 3L);
        assertThat(browser.<Number>value(
                                "Math.max(...HOMES.phase.map((phase, home) => phase && Math.abs(busVoltage(HOMES.bus[home], phase) - homeNow('voltageV', home))))")
                        .doubleValue())
                .isLessThan(1e-3);
        assertThat(browser.text("#provenance"))
                .contains(
                        "fairfeeder solve CASE --scenario F",
                        "network.json",
                        Checksums.sha256(street.resolve("homes.csv")));
    }

    @Test
    void manyHomesAndManyDaysAreSummarised() throws IOException {
        for (String[] example : new String[][] {
            {"tree-5000-high", "1", "of the homes are drawn"}, {"line-5-high", "40", "the hardest day"}
        }) {
            Path large = folder.resolve(example[0]);
            Run.of("example", example[0], large, "--days", example[1]);
            Run.of("solve", large, "--scenario", "B", "--out", large.resolve("out"));
            browser.open(large.resolve("out"));
            assertThat(browser.text("#map-note")).contains(example[2]);
            assertThat(Files.size(large.resolve("out/report.html"))).isLessThan(15_000_000);
        }
    }

    @Test
    void aSimulationShowsWhatSafetyCosts() throws IOException {
        Path days = folder.resolve("days");
        Run.of("example", "line-5-high", days, "--days", 2, "--interval", 120);
        Run.of("simulate", days, "--on", "envelopes", "--out", days.resolve("out"));
        browser.open(days.resolve("out"));
        List<List<String>> shown = browser.table("scenario-table");
        assertThat(shown)
                .map(row -> row.get(0))
                .containsExactly("F · proportional, on envelopes", "F · proportional, on plans");
        assertShows(
                shown.get(1).get(4),
                String.valueOf(
                        Arrays.stream(Csv.column(Csv.rows(days.resolve("out/on-plans/homes.csv")), "curtailed_kwh"))
                                .sum()),
                1);
        assertThat(browser.text("#cards")).contains("What does safety cost?");
        assertThat(browser.table("operation-table").get(0)).startsWith("envelopes", "0");
    }

    @Test
    void envelopesShowEachHomesLimitsAndWhatBindsThem() throws IOException {
        Path day = folder.resolve("limits");
        Run.of("example", "line-5-high", day, "--interval", 120);
        Run.of("envelopes", day, "--out", day.resolve("out"));
        browser.open(day.resolve("out"));
        List<Map<String, String>> rows =
                Csv.where(Csv.rows(day.resolve("out/envelopes.csv")), "home", browser.text("#home-name"));
        assertThat(Arrays.stream(browser.series("#home-chart", 0))
                        .map(kw -> -kw)
                        .toArray())
                .containsExactly(Csv.column(rows, "export_limit_kw"), within(1e-4));
        assertThat(browser.series("#home-chart", 1)).containsExactly(Csv.column(rows, "import_limit_kw"), within(1e-4));
        assertThat(browser.text("#bound-table"))
                .contains(Csv.rows(day.resolve("out/bindings.csv")).get(0).get("place"));
        assertThat(browser.table("home-table")).hasSize(5);
        browser.assertFitsAPhone();
    }

    @Test
    void aFleetRanksItsFeeders() throws IOException {
        for (String name : List.of("line-5-low", "line-5-high", "tree-15-high")) {
            Run.of("example", name, folder.resolve("fleet/<b>" + name), "--interval", 120);
        }
        Files.delete(folder.resolve("fleet/<b>line-5-low/homes.csv"));
        Run run = Run.of("fleet", folder.resolve("fleet"), "--out", folder.resolve("ranked"));
        assertThat(run.status()).isZero();
        assertThat(run.err()).contains("line-5-low was not solved");
        browser.open(folder.resolve("ranked"));
        List<List<String>> shown = browser.table("feeder-table");
        assertThat(shown).map(row -> row.get(0)).containsExactly("<b>tree-15-high", "<b>line-5-high");
        assertShows(
                shown.get(0).get(6),
                Csv.rows(folder.resolve("ranked/feeders.csv")).get(4).get("curtailed_kwh"),
                1);
        assertThat(browser.text("#failures")).contains("homes.csv: the file is missing");
        assertThat(Run.of("fleet", folder.resolve("fleet"), "--out", folder.resolve("ranked"), "--master", "local")
                        .err())
                .contains("spark/setup");
    }

    @Test
    void aStudyHasItsRunsFirst() throws IOException {
        Run.of("example", "line-5-high", folder.resolve("cases/line-5-high"));
        Run.of("study", "--cases", folder.resolve("cases"), "--out", folder.resolve("study"));
        browser.open(folder.resolve("study"));
        assertThat(browser.text("main section")).contains("3 runs");
        assertThat(browser.table("study-runs"))
                .map(row -> row.get(4))
                .isEqualTo(Csv.where(Csv.rows(folder.resolve("study/study.csv")), "method", "paper").stream()
                        .map(row -> row.get("iterations"))
                        .toList());
    }
}
