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
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.interactions.Actions;

class TownReportTest {
    private static final String MARKS = "echarts.getInstanceByDom(byId('map')).getOption().series[1].data";

    @TempDir
    static Path folder;

    private static Browser browser;
    private static Path out;

    @BeforeAll
    static void start() throws Exception {
        browser = new Browser();
        out = folder.resolve("out");
        Run.of("solve", SmallTown.write(folder), "--scenario", "B", "--out", out);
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

    private static List<Long> limitLines(String chart) {
        browser.draw();
        return browser.value("echarts.getInstanceByDom(document.querySelector('" + chart
                + "')).getOption().series.at(-1).markLine.data.map(line => line.yAxis)");
    }

    @Test
    void theTableOfTransformersEqualsTheFile() throws IOException {
        browser.open(out);
        List<Map<String, String>> file = Csv.rows(out.resolve("transformers.csv"));
        List<List<String>> shown = browser.table("transformer-table");
        assertThat(shown)
                .map(row -> row.get(0))
                .containsExactly("transformer.works", "transformer.south", "transformer.north");
        List<String> columns = List.of(
                "violation_count",
                "homes",
                "pv_available_kwh",
                "curtailed_kwh",
                "curtailed_share",
                "",
                "min_voltage_v",
                "max_voltage_v");
        for (List<String> row : shown) {
            Map<String, String> own = Csv.where(file, "transformer", row.get(0)).get(0);
            for (int c : new int[] {0, 1, 2, 3, 4, 6, 7}) {
                assertShows(row.get(1 + c), own.get(columns.get(c)), c == 4 ? 100 : 1);
            }
        }
    }

    @Test
    void aClickOnATransformerOpensItsHomes() {
        browser.open(out);
        assertThat(browser.<List<String>>value(MARKS + ".map(mark => areaName(mark.area) + ' ' + mark.symbol)"))
                .containsExactlyInAnyOrder(
                        "transformer.north rect", "transformer.south rect", "transformer.works diamond");
        browser.find("#map");
        List<Number> at = browser.value("(() => { const box = byId('map').getBoundingClientRect();"
                + "const mark = " + MARKS + ".find(mark => areaName(mark.area) === 'transformer.north');"
                + "const [x, y] = echarts.getInstanceByDom(byId('map')).convertToPixel('grid', mark.value);"
                + "return [box.x + x + mark.symbolOffset[0], box.y + y + mark.symbolOffset[1]]; })()");
        new Actions(browser.driver)
                .moveToLocation(at.get(0).intValue(), at.get(1).intValue())
                .click()
                .perform();
        browser.press("home-table", "Show all");
        browser.draw();
        assertThat(browser.table("home-table"))
                .hasSize(SmallTown.HOMES_EACH)
                .allMatch(row -> row.get(0).startsWith("north"));
        assertThat(browser.<List<String>>value(MARKS + ".map(mark => HOMES.name[mark.home])"))
                .hasSize(SmallTown.HOMES_EACH)
                .allMatch(name -> name.startsWith("north"));
        browser.press("feeder", "Whole network");
        assertThat(browser.table("home-table")).hasSize(3 * SmallTown.HOMES_EACH);
    }

    @Test
    void eachLevelIsDrawnInItsOwnVoltsAgainstItsOwnLimits() {
        browser.open(out);
        double[] sagged = {277, 277, 277 * 0.95 * 1.05, 277 * 0.88 * 1.1};
        browser.press("transformer-table", "transformer.works");
        assertThat(limitLines("#home-voltage")).containsExactly(272L, 282L);
        assertThat(browser.series("#home-voltage", 0)).containsExactly(sagged, within(0.05));
        assertThat(browser.text("#voltage-level option:checked")).isEqualTo("277 V, outside its limits");
        assertThat(limitLines("#voltage-charts .chart")).containsExactly(272L, 282L);
        assertThat(browser.series("#voltage-charts .chart", 0)).containsExactly(sagged, within(0.05));
        browser.find("#voltage-level").sendKeys("230");
        assertThat(limitLines("#voltage-charts .chart")).containsExactly(216L, 253L);
    }

    @Test
    void theControlsTheFindingsAndTheSourceAreShownAndFitAPhone() {
        browser.open(out);
        assertThat(browser.text("#findings")).contains("regcontrol.twitchy", "11:00 on 1 Jan 2024");
        assertThat(browser.table("control-table").get(1))
                .containsExactly("regcontrol.main", "regulator", "16", "0 to 16", "−16 to 16", "1", "0");
        assertThat(browser.series("#control-charts figure:nth-child(2) .chart", 0))
                .containsExactly(0, 0, 8, 16);
        assertThat(browser.series("#source-chart", 0))
                .containsExactly(
                        Arrays.stream(SmallTown.SOURCE_PU)
                                .map(pu -> pu * SmallTown.MEDIUM_V)
                                .toArray(),
                        within(0.01));
        browser.assertFitsAPhone();
    }

    @Test
    void theValuesOfALargePageSurvivePacking() throws IOException {
        Path large = folder.resolve("large");
        Run.of("example", "tree-1100-high", large);
        Run.of("solve", large, "--scenario", "B", "--out", large.resolve("out"));
        assertThat(Files.readString(large.resolve("out/report.html"))).contains("\"codes\":");
        browser.open(large.resolve("out"));
        List<Map<String, String>> day =
                Csv.where(Csv.rows(large.resolve("out/schedule.csv")), "home", browser.text("#home-name"));
        List<String> columns = List.of("pv_kw", "curtailed_kw", "demand_kw", "battery_kw");
        for (int i = 0; i < columns.size(); i++) {
            assertThat(browser.series("#home-power", i)).containsExactly(Csv.column(day, columns.get(i)), within(2e-4));
        }
        assertThat(browser.series("#home-voltage", 0)).containsExactly(Csv.column(day, "voltage_v"), within(1e-3));
    }
}
