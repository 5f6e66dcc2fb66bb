package org.fairfeeder.guarantees;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fairfeeder.FairFeeder;
import org.fairfeeder.fleet.Fleet;
import org.fairfeeder.fleet.Job;
import org.fairfeeder.formats.BadInputException;
import org.fairfeeder.formats.casefolder.CaseFolder;
import org.fairfeeder.formats.results.EnvelopeFolder;
import org.fairfeeder.formats.results.IssuedFile;
import org.fairfeeder.formats.results.ResultFolder;
import org.fairfeeder.live.Agent;
import org.fairfeeder.live.Coordinator;
import org.fairfeeder.live.EmbeddedBroker;
import org.fairfeeder.live.Outlook;
import org.fairfeeder.live.SetPoint;
import org.fairfeeder.live.Terms;
import org.fairfeeder.model.Case;
import org.fairfeeder.options.Grouping;
import org.fairfeeder.options.Method;
import org.fairfeeder.options.Options;
import org.fairfeeder.options.Scenario;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a release wrote opens whole. The files under released/ are as that release left them, and are never written again. */
class ReleasedFilesTest {
    private static final Path RELEASED = Path.of("released", "12e9deb");
    private static final ObjectMapper JSON = new ObjectMapper();

    @TempDir
    Path folder;

    @BeforeEach
    void copy() throws IOException {
        try (Stream<Path> files = Files.walk(RELEASED)) {
            for (Path file : files.skip(1).toList()) {
                Files.copy(file, folder.resolve(RELEASED.relativize(file).toString()));
            }
        }
    }

    private static Case read(String name) throws BadInputException {
        return CaseFolder.read(RELEASED.resolve("cases").resolve(name), warning -> fail(warning.toString()));
    }

    /** Every released column is still there, with the same values to within a tolerance. */
    private void assertSameTable(String file, double tolerance) throws IOException {
        List<NamedCsvRecord> released = Csv.rows(RELEASED.resolve(file));
        List<NamedCsvRecord> written = Csv.rows(folder.resolve(file));
        assertThat(written).hasSameSizeAs(released);
        for (int i = 0; i < released.size(); i++) {
            NamedCsvRecord row = written.get(i);
            released.get(i).getFieldsAsMap().forEach((column, value) -> {
                if (value.matches("-?[0-9.]+")) {
                    assertThat(Csv.number(row, column))
                            .as(file + " " + column)
                            .isCloseTo(Double.parseDouble(value), within(tolerance));
                } else {
                    assertThat(row.getField(column)).as(file + " " + column).isEqualTo(value);
                }
            });
        }
    }

    private void assertSameColumns(String file) throws IOException {
        assertThat(Csv.rows(folder.resolve(file)).get(0).getHeader())
                .startsWith(Csv.rows(RELEASED.resolve(file)).get(0).getHeader().toArray(String[]::new));
    }

    private static void assertSameKeys(JsonNode written, JsonNode released) {
        released.properties().forEach(field -> {
            assertThat(written.path(field.getKey()).getNodeType())
                    .as(field.getKey())
                    .isEqualTo(field.getValue().getNodeType());
            assertSameKeys(written.get(field.getKey()), field.getValue());
        });
    }

    private void assertSameKeys(String file) throws IOException {
        assertSameKeys(
                JSON.readTree(folder.resolve(file).toFile()),
                JSON.readTree(RELEASED.resolve(file).toFile()));
    }

    /** The street was imported with a standard's curve as corners, which still act day and night. */
    @ParameterizedTest
    @ValueSource(strings = {"lane", "street"})
    void aCaseMeansWhatItDidAndItsResultCanBeReplaced(String name) throws Exception {
        Case input = read(name);
        CaseFolder.write(input, folder.resolve("again"), "");
        assertThat(CaseFolder.read(folder.resolve("again"), warning -> {})).isEqualTo(input);

        String result = "results/" + name + "/";
        ResultFolder.write(FairFeeder.solve(input, Scenario.D), folder.resolve(result));
        assertSameTable(result + "schedule.csv", 0.05);
        assertSameTable(result + "homes.csv", 0.05);
        assertSameColumns(result + "feeder.csv");
        assertSameColumns(result + "iterations.csv");
        assertSameKeys(result + "summary.json");
    }

    @Test
    void envelopesCanBeReplacedAndKeepTheirColumns() throws Exception {
        Case input = read("lane");
        EnvelopeFolder.write(
                FairFeeder.envelopes(input, Scenario.F, Options.defaults()),
                input.horizon().start().instant(),
                folder.resolve("envelopes"));
        for (String table : List.of("envelopes.csv", "defaults.csv", "checks.csv")) {
            assertSameColumns("envelopes/" + table);
        }
        assertSameKeys("envelopes/summary.json");
    }

    /** The one that names a standard's preset relied on reactive power in the dark, so it alone is solved again. */
    @Test
    void aFleetGoesOnFromItsParts() throws Exception {
        Job job = new Job(
                folder.resolve("cases").toString(),
                folder.resolve("fleet").toString(),
                "AF",
                null,
                null,
                Method.EXACT,
                Grouping.FEEDER);
        assertThat(Fleet.here(job, 1, Optional.empty(), share -> {}).reused()).isEqualTo(2);
        for (String table : List.of("fleet/fleet.csv", "fleet/homes.csv", "fleet/feeders.csv")) {
            List<String> rows = Files.readAllLines(folder.resolve(table));
            assertThat(Files.readAllLines(RELEASED.resolve(table)))
                    .filteredOn(row -> !row.startsWith("australian"))
                    .isNotEmpty()
                    .allSatisfy(released -> assertThat(rows)
                            .as("later columns come last")
                            .anyMatch(row -> row.startsWith(released + ",")));
        }
        assertThat(Fleet.here(job, 1, Optional.empty(), share -> {}).reused()).isEqualTo(3);
    }

    @Test
    void agentsAndTheCoordinatorTakeUpTheirState() throws Exception {
        Case input = read("lane");
        Clock noon = Clock.fixed(input.horizon().time(2).instant(), ZoneOffset.UTC);
        try (EmbeddedBroker embedded = new EmbeddedBroker()) {
            Function<String, Agent> agent = state -> new Agent(
                    input.homes(),
                    () -> new Outlook(input, Map.of()),
                    new Agent.Setup(
                            embedded.broker(),
                            "lane",
                            Optional.of(folder.resolve(state)),
                            Optional.empty(),
                            0,
                            noon,
                            line -> {}));
            try (Agent restarted = agent.apply("agents")) {
                assertThat(restarted.setPoints())
                        .extracting(SetPoint::batteryKw, SetPoint::exportLimitKw, SetPoint::fallbackKw)
                        .containsExactly(tuple(0.0, 5.505, 1.5), tuple(0.86277, 5.387, 1.5));
                assertThat(restarted.setPoints().get(0).until().orElseThrow().instant())
                        .isEqualTo(input.horizon().time(3).instant());
            }
            assertSameKeys("agents/far.setpoint.json");

            IssuedFile.check(folder.resolve("coordinator"));
            try (Agent fresh = agent.apply("new agents");
                    Coordinator unused = new Coordinator(
                            embedded.broker(),
                            "lane",
                            Scenario.F,
                            Options.defaults(),
                            Terms.USUAL,
                            Optional.of(folder.resolve("coordinator")),
                            line -> {})) {
                for (int waits = 0; waits < 6_000 && !fresh.holds(1); waits++) {
                    LockSupport.parkNanos(10_000_000);
                }
                assertThat(fresh.setPoints())
                        .extracting(SetPoint::exportLimitKw)
                        .containsExactly(5.505, 5.387);
            }
        }
    }
}
