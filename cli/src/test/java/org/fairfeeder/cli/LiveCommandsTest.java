package org.fairfeeder.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fairfeeder.live.Street.eventually;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fairfeeder.examples.Examples;
import org.fairfeeder.formats.casefolder.CaseFolder;
import org.fairfeeder.live.Mosquitto;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.ClockTime;
import org.fairfeeder.model.Horizon;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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
