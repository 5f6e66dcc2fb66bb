package org.fairfeeder.fleet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.fairfeeder.formats.BadInputException;
import org.fairfeeder.formats.casefolder.CaseFolder;
import org.fairfeeder.model.BalancedNetwork;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.ClockTime;
import org.fairfeeder.model.FlexibleLoad;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.model.Line;
import org.fairfeeder.model.Price;
import org.fairfeeder.model.Source;
import org.fairfeeder.model.Tariff;
import org.fairfeeder.options.Grouping;
import org.fairfeeder.options.Method;
import org.fairfeeder.options.Scenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Fleets of one home behind 6 ohms, over two days of 12-hour intervals. At 258 V the line carries 28 / 6 A in each phase,
 * which is 3.612 kW. The home has 5 kW each afternoon, so disconnection costs it 1.388 kW, or 16.656 kWh a day.
 */
class FleetDevicesTest {
    private static final LocalDateTime START = LocalDateTime.of(2024, 6, 1, 0, 0);
    private static final Home HOME = Home.of("h", "b", 0, 0, 0, 0).withPv(5, 0, 5, 0, 5);

    @TempDir
    Path folder;

    private void write(String name, Home home) throws BadInputException {
        CaseFolder.write(
                Case.of(
                        name,
                        new BalancedNetwork(Source.of("s", 230), 230, 216, 253, List.of(Line.of("s", "b", 6, 0))),
                        new Horizon(START, Duration.ofHours(12), 4),
                        new Tariff(Price.flat(0.3), Price.flat(0.1)),
                        home),
                folder.resolve("cases").resolve(name),
                "");
    }

    private Job job(String scenarios, Method method) {
        String cases = folder.resolve("cases").toString();
        return new Job(cases, folder.resolve("out").toString(), scenarios, null, null, method, Grouping.FEEDER);
    }

    private Fleet.Run run(String scenarios, Method method) throws BadInputException {
        return Fleet.here(job(scenarios, method), 1, Optional.empty(), share -> {});
    }

    private List<String> column(String table, String name) throws IOException {
        try (CsvReader<NamedCsvRecord> rows = CsvReader.builder().ofNamedCsvRecord(folder.resolve("out/" + table))) {
            return rows.stream().map(row -> row.getField(name)).toList();
        }
    }

    private double[] numbers(String table, String name) throws IOException {
        return column(table, name).stream().mapToDouble(Double::parseDouble).toArray();
    }

    @Test
    void theWordTodayIsNotTakenForItsLetters() {
        assertThat(job("fTODAYtoday", Method.EXACT).chosen()).containsExactly(Scenario.F, Scenario.TODAY);
        assertThat(job("da", Method.EXACT).scenarios()).isEqualTo("AD");
    }

    @Test
    void todayLosesEnergyToDisconnectionAndIsTheBaselineOfEachBill() throws Exception {
        write("f", HOME);
        assertThat(run("todayA", Method.EXACT).summary().totals().get(1).disconnectedKwh())
                .isCloseTo(33.312, within(0.03));
        assertThat(column("fleet.csv", "scenario")).containsExactly("A", "today", "A", "today");
        assertThat(numbers("fleet.csv", "disconnected_kwh"))
                .containsExactly(new double[] {0, 16.656, 0, 16.656}, within(0.02));
        for (String table : List.of("homes.csv", "feeders.csv")) {
            assertThat(numbers(table, "disconnected_kwh")).containsExactly(new double[] {0, 33.312}, within(0.03));
        }
        assertThat(numbers("homes.csv", "bill_change_today")).containsExactly(new double[] {-3.3312, 0}, within(0.01));
    }

    @Test
    void aHomeThatIsNotControlledDisconnectsInEveryScenario() throws Exception {
        write("a", HOME);
        write("bad", HOME);
        Files.writeString(folder.resolve("cases/bad/flexible.csv"), "home,name\n");
        run("A", Method.EXACT);
        assertThat(column("feeders.csv", "disconnected_kwh")).containsExactly("0.0000", "");
        List<String> reasons = column("feeders.csv", "reason");

        write("free", HOME.withControlled(false));
        assertThat(run("A", Method.EXACT).reused()).isEqualTo(1);
        assertThat(column("feeders.csv", "disconnected_kwh"))
                .startsWith("0.0000", "")
                .last()
                .asString()
                .startsWith("33.");
        assertThat(column("feeders.csv", "reason")).containsAll(reasons);
        assertThat(column("homes.csv", "bill_change_today")).containsExactly("", "");
    }

    /** The window has 6 hours in the first day, and 12 in the second. */
    @Test
    void aDatedLoadIsSharedBetweenItsDaysAndAChangeToItIsNoticed() throws Exception {
        write("f", HOME.withPv(0, 0, 0, 0, 0));
        run("A", Method.EXACT);
        FlexibleLoad car =
                FlexibleLoad.once("car", ClockTime.of(START.plusHours(18)), ClockTime.of(START.plusHours(36)), 9, 1);
        write("f", HOME.withPv(0, 0, 0, 0, 0).withFlexibleLoads(List.of(car)));
        assertThat(run("A", Method.EXACT).reused()).isZero();
        assertThat(column("fleet.csv", "bills")).containsExactly("0.9000", "1.8000");
    }

    @Test
    void aCaseThatThePapersMethodCannotExpressIsBadInput() throws Exception {
        write("f", HOME.withHybrid(true));
        assertThat(run("D", Method.PAPER).summary().failures().get("f")).startsWith("home 'h' has a hybrid inverter");
        assertThat(column("feeders.csv", "status")).containsExactly("bad_input");
    }

    /** The parts of a release that ignored the column hybrid have six entries. */
    @Test
    void anEarlierReleasesWorkIsKeptUnlessItIgnoredAColumn() throws Exception {
        write("plain", HOME);
        write("hybrid", HOME.withHybrid(true));
        run("A", Method.EXACT);
        try (Stream<Path> files = Files.walk(folder.resolve("out").resolve(Part.FOLDER))) {
            for (Path part : files.filter(Files::isRegularFile).toList()) {
                try (FileSystem zip = FileSystems.newFileSystem(part)) {
                    Files.delete(zip.getPath("7"));
                    for (FleetTable table : FleetTable.values()) {
                        Path rows = zip.getPath(
                                String.valueOf(3 + List.of(FleetTable.values()).indexOf(table)));
                        int further = table.columns().size() - table.columns().indexOf("disconnected_kwh");
                        Files.writeString(
                                rows, Files.readString(rows).replaceAll("(?m)(,[^,\\n]*){" + further + "}$", ""));
                    }
                }
            }
        }
        assertThat(run("A", Method.EXACT).reused()).isEqualTo(1);
        assertThat(run("A", Method.EXACT).reused()).isEqualTo(2);
        assertThat(column("homes.csv", "benefit"))
                .as("the earlier release did not save it")
                .containsExactly("12.0000", "");
    }
}
