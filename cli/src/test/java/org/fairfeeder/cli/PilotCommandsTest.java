package org.fairfeeder.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fairfeeder.formats.results.LedgerFile;
import org.fairfeeder.live.Mosquitto;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.model.Ledger;
import org.fairfeeder.model.LossTotals;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PilotCommandsTest {
    @TempDir
    Path folder;

    private Path register;

    @BeforeEach
    void split() {
        LocalDate yesterday = LocalDate.now(ZoneId.systemDefault()).minusDays(1);
        Run.of(
                "example",
                "line-5-high",
                folder.resolve("case"),
                "--start",
                yesterday,
                "--days",
                3,
                "--interval",
                5,
                "--controlled-share",
                0.6);
        Run.of("split", folder.resolve("case"), "--out", folder.resolve("parts"));
        register = folder.resolve("parts/coordinator");
    }

    /** Writes a quarter of an hour of measurements, which end some minutes ago. */
    private void measure(int minutesAgo, double volts) throws IOException {
        LocalDateTime end = LocalDateTime.now(ZoneId.systemDefault())
                .minusMinutes(minutesAgo)
                .truncatedTo(ChronoUnit.MINUTES);
        LocalDateTime last = end.minusMinutes(end.getMinute() % 5);
        Files.write(
                register.resolve("source.csv"),
                Stream.concat(
                                Stream.of("time,voltage_v"),
                                Stream.of(10, 5, 0).map(back -> last.minusMinutes(back) + "," + volts))
                        .toList());
    }

    private Run round(Mosquitto broker, Object... more) {
        return Run.of(Stream.concat(
                        Stream.of(
                                "coordinator",
                                register,
                                "--out",
                                folder.resolve("state"),
                                "--issue",
                                "envelopes",
                                "--look-ahead",
                                1,
                                "--patience",
                                0.2,
                                "--broker",
                                "mqtt://127.0.0.1:" + broker.port,
                                "--password-file",
                                folder.resolve("password")),
                        Arrays.stream(more))
                .toArray());
    }

    private void assertIssued(Mosquitto broker) throws IOException {
        Run run = round(broker);
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.err()).contains("issued to 3 homes", "3 homes have not confirmed");
        assertThat(Csv.column(Csv.rows(folder.resolve("state/issued.csv")), "import_limit_kw"))
                .hasSize(3 * 3);
    }

    private void assertDefault(Mosquitto broker, String why) throws IOException {
        Run run = round(broker);
        assertThat(run.status()).as(run.err()).isEqualTo(Exit.NO_SCHEDULE);
        assertThat(run.err()).contains("the default limits apply", why);
        List<String> saved = Files.readAllLines(folder.resolve("state/issued.jsonl"));
        assertThat(saved.subList(saved.size() - 3, saved.size())).allMatch(line -> line.contains("\"start\":\"1970"));
        assertThat(Files.readAllLines(folder.resolve("state/issued.csv")).subList(1, 4))
                .allMatch(row -> row.matches(".*,,[01]\\.\\d+,"));
    }

    private void age(String file, Duration age) throws IOException {
        Files.setLastModifiedTime(
                register.resolve(file), FileTime.from(Instant.now().minus(age)));
    }

    @Test
    void staleInputsLeadToTheDefaultLimitsAndFreshOnesEndThem() throws Exception {
        Files.writeString(folder.resolve("password"), Mosquitto.PASSWORD);
        Files.writeString(
                register.resolve("case.toml"),
                Files.readString(register.resolve("case.toml")) + "\n[source]\nfill = \"linear\"\n");
        try (Mosquitto broker = new Mosquitto(folder, List.of(), false)) {
            measure(0, 232);
            assertIssued(broker);
            age("source.csv", Duration.ofMinutes(16));
            assertDefault(broker, "source.csv: it was last written more than 15 minutes ago");
            measure(25, 232);
            assertDefault(broker, "it has no voltage from the last 15 minutes");
            measure(5, 232);
            assertIssued(broker);
            Files.writeString(register.resolve("source.csv"), "time,volt");
            assertDefault(broker, "source.csv");
            measure(0, 232);
            age("profiles.csv", Duration.ofHours(25));
            assertDefault(broker, "profiles.csv: it was last written");
            age("profiles.csv", Duration.ZERO);

            measure(0, 256);
            assertThat(round(broker).err()).contains("no envelope is safe");
            assertThat(Csv.column(Csv.rows(folder.resolve("state/issued.csv")), "export_limit_kw"))
                    .containsOnly(0);
        }
    }

    @Test
    void floorsMarginsAndTheLedgerReachTheHomes() throws Exception {
        Files.writeString(folder.resolve("password"), Mosquitto.PASSWORD);
        Path issued = folder.resolve("state/issued.csv");
        try (Mosquitto broker = new Mosquitto(folder, List.of(), false)) {
            round(
                    broker,
                    "--rule",
                    "efficient",
                    "--import-floor-kw",
                    0.25,
                    "--export-floor-kw",
                    0.5,
                    "--start",
                    LocalDate.now(ZoneId.systemDefault()) + "T03:00");
            assertThat(Arrays.stream(Csv.column(Csv.rows(issued), "import_limit_kw"))
                            .min()
                            .orElseThrow())
                    .isGreaterThanOrEqualTo(0.25);
            assertThat(Arrays.stream(Csv.column(Csv.rows(issued), "export_limit_kw"))
                            .min()
                            .orElseThrow())
                    .isGreaterThanOrEqualTo(0.5);

            String start = LocalDate.now(ZoneId.systemDefault()) + "T04:00";
            round(broker, "--rule", "uniform", "--start", start);
            double plainKw = Csv.column(Csv.rows(issued), "export_limit_kw")[0];
            round(broker, "--rule", "uniform", "--start", start, "--source-margin-v", 2);
            assertThat(Csv.column(Csv.rows(issued), "export_limit_kw")[0]).isLessThan(plainKw);

            Horizon past = new Horizon(LocalDateTime.of(2020, 1, 1, 0, 0), Duration.ofHours(1), 1);
            Path ledger = folder.resolve("ledger.csv");
            LedgerFile.save(
                    Ledger.EMPTY.plus(past, Map.of(Csv.rows(issued).get(0).get("home"), new LossTotals(0, 0, 10, 5))),
                    ledger);
            round(broker, "--rule", "uniform", "--start", start, "--ledger", ledger);
            assertThat(Csv.column(Csv.rows(issued), "export_limit_kw")[0]).isGreaterThan(plainKw);
        }
    }

    @Test
    void anExampleStartsOnAnyDay() throws IOException {
        Run.of("example", "line-5-low", folder.resolve("leap"), "--start", "2028-02-29");
        assertThat(folder.resolve("leap/profiles.csv"))
                .content()
                .contains("2028-02-29T23:30")
                .doesNotContain("2011-");
        assertThat(Run.of("example", "line-5-low", folder.resolve("now"), "--start", "today")
                        .status())
                .isZero();
        assertThat(Run.of("example", "line-5-low", folder.resolve("bad"), "--start", "2027-02-29")
                        .err())
                .contains("Give a date such as");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            coordinator | --issue limits                       | Give plans or envelopes
            coordinator | --guarantee together                 | Add --issue envelopes
            coordinator | --issue envelopes --time-limit 5     | cannot be cut short
            coordinator | --max-age 5                          | Add --issue envelopes
            coordinator | --issue envelopes --scenario H       | cannot cap each home
            coordinator | --issue envelopes --method paper     | Leave out --method paper
            coordinator | --issue envelopes --valid-minutes 0  | --valid-minutes is 0
            coordinator | --metrics-address 127.0.0.1          | Give --metrics-port
            coordinator | --metrics-port 70000                 | Give 0 to 65535
            coordinator | --cert-file a.pem                    | both --cert-file and --key-file
            agent       | --cert-file a.pem --key-file a.key   | is for TLS
            agent       | --home-assistant                     | Give --home-broker
            agent       | --home-assistant --home-broker mqtt://localhost:PORT | not the coordinator's broker
            agent       | --home-assistant --home-broker mqtts://127.0.0.1:PORT --discovery-prefix a/# | the discovery prefix is
            agent       | --home-broker mqtt://127.0.0.1:PORT --home-ca-file ca.pem  | is for TLS
            agent       | --home-broker mqtts://127.0.0.1:PORT --home-ca-file ca.pem | has no certificates
            """)
    void optionsThatDoNotGoTogetherAreRefused(String command, String flags, String message) throws IOException {
        // The test holds the port, so that a missed refusal can reach nothing else.
        try (ServerSocket held = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            Path input = command.equals("agent") ? folder.resolve("case") : register;
            String words =
                    (flags + " --broker mqtt://127.0.0.1:PORT").replace("PORT", String.valueOf(held.getLocalPort()));
            Run run = Run.of(Stream.concat(
                            Stream.of(command, input, "--out", folder.resolve("out")), Stream.of(words.split(" ")))
                    .toArray());
            assertThat(run.status()).isEqualTo(Exit.BAD_INPUT);
            assertThat(run.err()).contains(message);
        }
    }
}
