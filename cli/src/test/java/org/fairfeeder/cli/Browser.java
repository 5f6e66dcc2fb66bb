package org.fairfeeder.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import org.openqa.selenium.By;
import org.openqa.selenium.Dimension;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.logging.LoggingPreferences;

/** Headless Chromium, which can reach no host. It and its driver are named, so Selenium never looks for its own. */
final class Browser implements AutoCloseable {
    final ChromeDriver driver;

    Browser() {
        ChromeOptions options = new ChromeOptions()
                .setBinary(Programs.require("chromium", "chromium-browser", "google-chrome")
                        .toFile())
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-dev-shm-usage",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--host-resolver-rules=MAP * ~NOTFOUND");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        LoggingPreferences logs = new LoggingPreferences();
        logs.enable(LogType.BROWSER, Level.ALL);
        logs.enable(LogType.PERFORMANCE, Level.ALL);
        options.setCapability(ChromeOptions.LOGGING_PREFS, logs);
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(Programs.require("chromedriver").toFile())
                        .build(),
                options);
    }

    /** Opens a folder's report, with every chart drawn. */
    void open(Path folder) {
        driver.get("about:blank");
        driver.manage().logs().get(LogType.PERFORMANCE);
        driver.manage().window().setSize(new Dimension(1280, 1000));
        driver.get(folder.resolve("report.html").toUri().toString());
        draw();
    }

    void draw() {
        driver.executeScript("drawAllCharts()");
    }

    void assertQuietAndOffline() {
        assertThat(driver.manage().logs().get(LogType.BROWSER).getAll())
                .as("the console")
                .isEmpty();
        assertThat(driver.manage().logs().get(LogType.PERFORMANCE).getAll())
                .map(LogEntry::getMessage)
                .filteredOn(event ->
                        event.contains("\"Network.requestWillBeSent\"") && !event.contains("\"url\":\"data:,\""))
                .as("requests")
                .singleElement()
                .asString()
                .contains("report.html");
    }

    void assertFitsAPhone() {
        driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", 360, "height", 740, "deviceScaleFactor", 1, "mobile", false));
        draw();
        assertThat(this.<Long>value("document.documentElement.scrollWidth")).isLessThanOrEqualTo(360);
        driver.executeCdpCommand("Emulation.clearDeviceMetricsOverride", Map.of());
    }

    WebElement find(String selector) {
        WebElement found = driver.findElement(By.cssSelector(selector));
        driver.executeScript("arguments[0].scrollIntoView({block: 'center'})", found);
        return found;
    }

    String text(String selector) {
        return find(selector).getText();
    }

    void press(String within, String label) {
        WebElement button = driver.findElement(By.xpath("//*[@id='" + within + "']//button[.='" + label + "']"));
        driver.executeScript("arguments[0].scrollIntoView({block: 'center'})", button);
        button.click();
    }

    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
    <T> T value(String expression) {
        return (T) driver.executeScript("return " + expression);
    }

    List<List<String>> table(String id) {
        return value("Array.from(document.querySelectorAll('#" + id
                + " tbody tr'), row => Array.from(row.cells, cell => cell.textContent))");
    }

    /** What the chart library was given for one series. */
    double[] series(String chart, int index) {
        List<Number> values = value("echarts.getInstanceByDom(document.querySelector('" + chart
                + "')).getOption().series[" + index + "].data");
        return values.stream().mapToDouble(Number::doubleValue).toArray();
    }

    /** A figure as shown, against a cell of a file. */
    static void assertShows(String shown, String cell, double scale) {
        if (cell.isEmpty()) {
            assertThat(shown).isEqualTo("–");
            return;
        }
        BigDecimal number = new BigDecimal(shown.replace(",", "").replace('−', '-'));
        assertThat(number.doubleValue())
                .isCloseTo(
                        scale * Double.parseDouble(cell),
                        within(0.5 * number.ulp().doubleValue() + 1e-4 * scale));
    }

    @Override
    public void close() {
        driver.quit();
    }
}
