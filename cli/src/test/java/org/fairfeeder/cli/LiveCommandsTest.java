package org.fairfeeder.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fairfeeder.live.Street.eventually;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.fairfeeder.examples.Examples;
import org.fairfeeder.formats.casefolder.CaseFolder;
import org.fairfeeder.live.Mosquitto;
import org.fairfeeder.live.Street;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.ClockTime;
import org.fairfeeder.model.Horizon;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LiveCommandsTest {
    @TempDir
    Path folder;

    private Process launch(String log, Object... words) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
        Arrays.stream(words).map(String::valueOf).forEach(command::add);
        ProcessBuilder builder = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve(log).toFile());
        builder.environment().put("FAIRFEEDER_PASSWORD", Mosquitto.PASSWORD);
        builder.environment().put("FAIRFEEDER_HOME_PASSWORD", Mosquitto.PASSWORD);
        return builder.start();
    }

    private String text(String file) {
        try {
            return Files.exists(folder.resolve(file)) ? Files.readString(folder.resolve(file)) : "";
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    @Test
    void liveNeedsNothingInstalled() throws IOException {
        Run.of("example", "line-5-high", folder.resolve("case"));
        Run run = Run.of("live", folder.resolve("case"), "--out", folder.resolve("out"), "--rule", "efficient");
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(text("out/summary.json")).contains("\"status\": \"feasible\"");
        assertThat(Csv.rows(folder.resolve("out/schedule.csv"))).hasSize(5 * 48);
    }

    /** Its schedule allows 4 kW now and 0.7 kW later, and the coordinator's fallback limit is 1.5 kW. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anAgentThatIsStoppedOrKilledLeavesASafeSetPoint(boolean killed) throws Exception {
        Run.of("example", "line-5-high", folder.resolve("case"));
        Run.of("split", folder.resolve("case"), "--out", folder.resolve("parts"));
        Files.writeString(Files.createDirectory(folder.resolve("h1")).resolve("h1.schedule.jsonl"), """
                {"v":1,"type":"schedule","home":"h1","round":5,"start":"%s","interval_s":86400,"net_kw":[0,0],"export_limit_kw":[4,0.7],"fallback_kw":1.5,"battery_kw":[-2,0],"planned":false}
                """.formatted(
                        Instant.now().minusSeconds(60).truncatedTo(ChronoUnit.MINUTES)));
        String safe = "\"source\":\"fallback\",\"battery_kw\":0,\"export_limit_kw\":0.7,";
        try (Mosquitto broker = new Mosquitto(folder, List.of("h1"), false);
                Street street = new Street(broker.broker("mqtt"), folder)) {
            Map<String, String> seen = street.watch("fairfeeder/+/setpoint/h1");
            String url = "mqtt://127.0.0.1:" + broker.port;
            Process agent = launch(
                    "h1.log",
                    "agent",
                    folder.resolve("parts/homes/h1"),
                    "--out",
                    folder.resolve("h1"),
                    "--broker",
                    url,
                    "--home-broker",
                    url);
            try {
                eventually(() -> seen.toString().contains("\"battery_kw\":-2")
                        && text("h1.log").contains("listening"));
                assertThat(text("h1/h1.setpoint.json"))
                        .contains("\"export_limit_kw\":4,", "\"until\"", "\"fallback_kw\":0.7");
                if (killed) {
                    agent.destroyForcibly();
                } else {
                    agent.destroy();
                }
                agent.waitFor();
                eventually(() -> seen.toString().contains(safe));
                Map<String, String> later = street.watch("fairfeeder/+/setpoint/h1");
                eventually(() -> later.toString().contains(safe));
                assertThat(text("h1/h1.setpoint.json")).contains(killed ? "\"until\"" : safe);
            } finally {
                agent.destroyForcibly();
            }
        }
    }

    /** The homes' forecasts are for today and tomorrow, and the coordinator goes by the clock. */
    @Test
    void separateProcessesPlanOverTlsAndWhatWasIssuedSurvivesAKill() throws Exception {
        Case example = Examples.named("line-5-high", 1, Duration.ofMinutes(30), 3);
        Horizon today = new Horizon(
                ClockTime.of(LocalDate.now(ZoneOffset.UTC).atStartOfDay(ZoneOffset.UTC)),
                Duration.ofMinutes(30),
                example.horizon().count());
        CaseFolder.write(
                new Case(
                        "a/b #1",
                        example.network(),
                        today,
                        example.homes(),
                        example.tariff(),
                        example.gridCost(),
                        example.voltVar(),
                        example.voltWatt()),
                folder.resolve("case"),
                "");
        assertThat(Run.of("split", folder.resolve("case"), "--out", folder.resolve("parts"))
                        .status())
                .isZero();
        assertThat(folder.resolve("parts/coordinator").toFile().list())
                .containsExactlyInAnyOrder("case.toml", "lines.csv", "homes.csv");
        assertThat(Csv.column(Csv.rows(folder.resolve("parts/coordinator/homes.csv")), "battery_kwh"))
                .containsOnly(0);
        assertThat(text("parts/homes/h1/profiles.csv") + text("parts/homes/h1/case.toml"))
                .doesNotContain("h2", "source");
        Files.writeString(folder.resolve("parts/homes/h2/charge.csv"), "home,soc_kwh\nh2,7.5\n");

        List<String> homes = List.of("h1", "h2", "h3", "h4", "h5");
        List<Process> running = new ArrayList<>();
        try (Mosquitto broker = new Mosquitto(folder, homes, true)) {
            String url = "mqtts://127.0.0.1:" + broker.port;
            for (String home : homes) {
                running.add(launch(
                        home + ".log",
                        "agent",
                        folder.resolve("parts/homes/" + home),
                        "--out",
                        folder.resolve(home),
                        "--broker",
                        url,
                        "--ca-file",
                        folder.resolve("ca.pem")));
            }
            homes.forEach(home -> eventually(() -> text(home + ".log").contains("listening")));
            Object[] coordinator = {
                "coordinator",
                folder.resolve("parts/coordinator"),
                "--out",
                folder.resolve("state"),
                "--rounds",
                0,
                "--rule",
                "efficient",
                "--patience",
                30,
                "--broker",
                url,
                "--ca-file",
                folder.resolve("ca.pem")
            };
            Process first = launch("first.log", coordinator);
            running.add(first);
            eventually(() -> text("first.log").contains("Issued from"));
            first.destroyForcibly().waitFor();
            assertThat(text("first.log")).contains("issued to 5 homes");
            assertThat(Csv.rows(folder.resolve("state/issued.csv"))).hasSize(5 * 48);
            eventually(() -> text("h2/h2.schedule.jsonl").contains("\"soc_kwh\":[7.5,"));
            assertThat(text("h2/h2.setpoint.json")).contains("export_limit_kw");

            running.get(0).destroyForcibly().waitFor();
            coordinator[5] = 1;
            coordinator[9] = 4;
            assertThat(launch("second.log", coordinator).waitFor())
                    .as(text("second.log"))
                    .isZero();
            assertThat(text("second.log")).contains("issued to 4 homes", "1 silent: h1");
            assertThat(text("state/issued.jsonl"))
                    .as("the silent home's schedule is still allowed for")
                    .contains("\"home\":\"h1\"");
        } finally {
            running.forEach(Process::destroyForcibly);
        }
    }
}
