package org.fairfeeder.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.fairfeeder.formats.BadInputException;
import org.fairfeeder.formats.casefolder.CaseFolder;
import org.fairfeeder.formats.results.LedgerFile;
import org.fairfeeder.live.Agent;
import org.fairfeeder.live.Coordinator;
import org.fairfeeder.live.EmbeddedBroker;
import org.fairfeeder.live.Outlook;
import org.fairfeeder.live.Terms;
import org.fairfeeder.model.BalancedNetwork;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.ClockTime;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.model.Ledger;
import org.fairfeeder.model.Line;
import org.fairfeeder.model.Source;
import org.fairfeeder.model.Tariff;
import org.fairfeeder.model.VoltVarCurve;
import org.fairfeeder.options.MaxLoss;
import org.fairfeeder.options.Options;
import org.fairfeeder.options.Scenario;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Two homes behind a source that may export 12 kW, over three days of two intervals. Each afternoon, "big" has 10 kW and "small" has
 * 5 kW at half the feed-in price. So 36 kWh a day must be lost, which is a fifth of the solar. The benefits are 12 and 3 a day.
 */
class CapCommandsTest {
    @TempDir
    Path folder;

    private Path street;

    @BeforeEach
    void write() throws BadInputException {
        street = folder.resolve("cases/street");
        double[] none = new double[6];
        CaseFolder.write(
                Case.of(
                                "street",
                                new BalancedNetwork(
                                        Source.of("s", 230).withLimitsKw(100, 12),
                                        230,
                                        216,
                                        253,
                                        List.of(Line.of("s", "b", 1e-4, 0))),
                                new Horizon(LocalDateTime.of(2024, 6, 1, 0, 0), Duration.ofHours(12), 6),
                                Tariff.flat(0.3, 0.1),
                                Home.of("big", "b", none).withPv(10, 0, 10, 0, 10, 0, 10),
                                Home.of("=small", "b", none)
                                        .withPv(5, 0, 5, 0, 5, 0, 5)
                                        .withTariff(Tariff.flat(0.3, 0.05)))
                        .withVoltVar(VoltVarCurve.NONE),
                street,
                "");
    }

    private Run run(String command, String words) {
        return Run.of(Stream.concat(
                        Stream.of(
                                command,
                                command.equals("fleet") ? street.getParent() : street,
                                "--out",
                                folder.resolve("out")),
                        Arrays.stream(words.split(" ", -1))
                                .map(word -> word.startsWith("@") ? folder.resolve(word.substring(1)) : word))
                .toArray());
    }

    private void assertColumn(String file, String column, double... expected) throws IOException {
        assertThat(Csv.column(Csv.rows(folder.resolve(file)), column))
                .containsExactly(expected, within(0.004 * Math.max(1, expected[0])));
    }

    private String summary() throws IOException {
        return Files.readString(folder.resolve("out/summary.json"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"solve", "live", "simulate"})
    void aCapIsKeptAndWritten(String command) throws IOException {
        Run run =
                run(command, "--max-loss 40% --no-report" + (command.equals("simulate") ? " --forecast perfect" : ""));
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.out()).contains("40.0% of each home's benefit; kept");
        assertThat(summary())
                .contains("\"max_loss\": 0.4000", "\"max_loss_met\": true", "\"worst_benefit_lost_home\": \"=small\"");
        assertColumn("out/homes.csv", "benefit", 36, 9);
        assertColumn("out/homes.csv", "benefit_lost_share", 0.1, 0.4);
        assertColumn("out/homes.csv", "exporting_hours", 36, 36);
    }

    @Test
    void aCapOutOfReachExitsWithThree() throws IOException {
        Run run = run("solve", "--max-loss 10% --loss solar");
        assertThat(run.status()).isEqualTo(3);
        assertThat(run.err()).contains("The cap of 10% is not kept", "of its solar");
        assertThat(summary()).contains("\"status\": \"feasible\"", "\"max_loss_met\": false");
        assertColumn("out/homes.csv", "curtailed_share", 0.2, 0.2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            solve     | --max-loss 0.15                      | such as 15%
            solve     | --max-loss 15% --rule uniform        | takes the place of a rule
            solve     | --max-loss 15% --scenario H          | chooses its own cap
            solve     | --loss solar                         | there is no cap
            solve     | --scenario H --method paper          | Leave out --method paper
            solve     | --ledger @none.csv                   | the ledger is missing
            envelopes | --max-loss least                     | neither --max-loss nor scenario H
            simulate  | --scenario H --on envelopes          | cannot cap
            fleet     | --scenarios H --method paper         | cannot cap
            """)
    void aMisuseIsRefusedAndNothingIsWritten(String command, String words, String message) {
        Run run = run(command, words);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(message);
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    void aLedgerCarriesTotalsAndADayThatIsSolvedAgainCountsOnce() throws IOException {
        run("solve", "--day 2024-06-01 --scenario D");
        for (int again = 0; again < 2; again++) {
            Run run = run("solve", "--day 2024-06-02 --max-loss 35% --ledger @out/ledger.csv");
            assertThat(run.status()).as(run.err()).isZero();
            assertColumn("out/homes.csv", "benefit_lost_share", 0.25, 0.1);
            assertColumn("out/ledger.csv", "benefit", 24, 6);
            assertColumn("out/ledger.csv", "benefit_lost_share", 0.125, 0.35);
        }
        assertThat(run("solve", "--day 2024-06-01 --ledger @out/ledger.csv").err())
                .contains("No day may be counted twice");
    }

    @Test
    void everyProblemOfALedgerIsListed() throws IOException {
        Files.writeString(folder.resolve("mine.csv"), """
                home,until,benefit,loss,pv_available_kwh,curtailed_kwh
                big,2024-05-01T00:00,1,0,5,0
                big,2024-05-01T00:00,1,0,5,0
                other,01/05/2024 00:00,x,0,-5,0
                """);
        assertThat(run("solve", "--ledger @mine.csv").err())
                .contains(
                        "mine.csv:3: home 'big' is listed twice",
                        "mine.csv:4: until is",
                        "mine.csv:4: benefit is",
                        "mine.csv:4: pv_available_kwh is -5");
    }

    @Test
    void aFleetKeepsALedgerAcrossItsDaysAndItsRuns() throws IOException {
        assertThat(run("fleet", "--scenarios D --day 2024-06-01 --ledger").status())
                .isZero();
        Files.writeString(
                folder.resolve("first.csv"),
                Files.readString(folder.resolve("out/ledger.csv")).replace(",D,", ",custom,")
                        + "gone,custom,h,,2024-01-01T00:00,1,0,1,0,,,,,,,\n");

        for (String earlier : List.of("first.csv", "out/ledger.csv")) {
            Run run = run("fleet", "--scenarios today --max-loss 35% --from 2024-06-02 --ledger @" + earlier);
            assertThat(run.status()).as(run.err()).isZero();
            assertThat(Csv.column(
                            Csv.where(Csv.rows(folder.resolve("out/fleet.csv")), "scenario", "custom"),
                            "worst_off_share"))
                    .containsExactly(new double[] {0.25, 0.35}, within(0.005));
            assertThat(Csv.column(
                            Csv.where(Csv.rows(folder.resolve("out/ledger.csv")), "scenario", "custom"), "benefit"))
                    .containsExactly(36, 9, 1);
        }
        Map<String, String> small = Csv.where(Csv.rows(folder.resolve("out/homes.csv")), "scenario", "custom")
                .get(1);
        assertThat(small)
                .containsEntry("benefit", "6.0000")
                .containsEntry("worse_than_today", "true")
                .containsEntry("exporting_hours", "24.0000")
                .containsEntry("unrestricted_share", "0.0000");
    }

    /** Each coordinator knows only the file, as after a kill. The rounds look a day ahead, and start every half day. */
    @Test
    void aCoordinatorsLedgerCountsEachDayOnce() throws Exception {
        Case whole = CaseFolder.read(street, warning -> {});
        try (EmbeddedBroker broker = new EmbeddedBroker();
                Agent agent = new Agent(
                        whole.homes(),
                        () -> new Outlook(whole.withoutNetwork(whole.homes()), Map.of()),
                        new Agent.Setup(
                                broker.broker(),
                                "street",
                                Optional.empty(),
                                Optional.empty(),
                                0,
                                Clock.systemUTC(),
                                line -> {}))) {
            agent.awaitConnected(Duration.ofMinutes(1));
            for (String start : List.of("2024-06-01T00:00", "2024-06-01T00:00", "2024-06-01T12:00")) {
                Ledger earlier = Files.exists(folder.resolve("ledger.csv"))
                        ? LedgerFile.read(folder.resolve("ledger.csv"), warning -> {})
                        : Ledger.EMPTY;
                try (Coordinator coordinator = new Coordinator(
                        broker.broker(),
                        "street",
                        Scenario.capped(MaxLoss.of(0.4)),
                        Options.defaults(),
                        Terms.USUAL,
                        Optional.empty(),
                        line -> {})) {
                    coordinator.keep(earlier);
                    int first = whole.horizon()
                            .indexOf(ClockTime.of(LocalDateTime.parse(start)))
                            .orElseThrow();
                    for (int t = first; t < first + 2; t++) {
                        assertThat(coordinator.plan(whole.part(t, 2).register()).refusal())
                                .isEmpty();
                        LedgerFile.save(coordinator.ledger().orElseThrow(), folder.resolve("ledger.csv"));
                    }
                }
            }
        }
        assertColumn("ledger.csv", "benefit", 24, 6);
        assertColumn("ledger.csv", "benefit_lost_share", 0.1, 0.4);
        assertColumn("ledger.csv", "pv_available_kwh", 0, 0);
    }
}
