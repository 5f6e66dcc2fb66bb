package org.fairfeeder.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.fairfeeder.examples.Examples;
import org.fairfeeder.formats.casefolder.CaseFolder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A real master and two worker processes on 127.0.0.1, from what the setup builds. */
class SparkIT {
    private static final Path HOME = Path.of("target/home").toAbsolutePath();
    private static final String JAR = HOME.resolve("fairfeeder-spark.jar").toString();
    private static final String MAIN = "org.fairfeeder.cli.Main";

    @TempDir
    Path folder;

    private final List<Process> running = new ArrayList<>();

    private Process java(String log, String classes, Object... words) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin/java").toString(),
                "@" + HOME.resolve("conf/java.options"),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                classes + HOME.resolve("conf") + ":" + HOME.resolve("jars/*")));
        Arrays.stream(words).map(String::valueOf).forEach(command::add);
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve(log).toFile());
        builder.environment()
                .putAll(Map.of(
                        "SPARK_HOME",
                        HOME.toString(),
                        "SPARK_SCALA_VERSION",
                        "2.13",
                        "SPARK_LOCAL_IP",
                        "127.0.0.1",
                        "SPARK_LOCAL_DIRS",
                        folder.toString()));
        running.add(builder.start());
        return running.get(running.size() - 1);
    }

    private static void kill(Process process) {
        List<ProcessHandle> all = Stream.concat(Stream.of(process.toHandle()), process.descendants())
                .toList();
        all.forEach(ProcessHandle::destroyForcibly);
        process.onExit().join();
    }

    private void finishes(Process process, String log) throws Exception {
        assertThat(process.waitFor(4, TimeUnit.MINUTES) && process.exitValue() == 0)
                .as(Files.readString(folder.resolve(log)))
                .isTrue();
    }

    private long parts() {
        File[] shards = folder.resolve("cluster/.fairfeeder-parts").toFile().listFiles();
        return shards == null
                ? 0
                : Arrays.stream(shards)
                        .flatMap(shard -> Arrays.stream(shard.list()))
                        .filter(name -> name.endsWith(".zip"))
                        .count();
    }

    private void assertSameAsLocal(String out) {
        for (String file : List.of("fleet.csv", "homes.csv", "feeders.csv", "report.html")) {
            assertThat(folder.resolve(out).resolve(file))
                    .hasSameBinaryContentAs(folder.resolve("local").resolve(file));
        }
    }

    @Test
    void aClusterGivesTheLocalTablesEvenWhenAWorkerIsKilled() throws Exception {
        for (int seed = 1; seed <= 10; seed++) {
            CaseFolder.write(
                    Examples.named("tree-50-high", seed, Duration.ofMinutes(30), 3),
                    folder.resolve("cases/a b:" + seed),
                    "");
        }
        Files.writeString(folder.resolve("cases/a b:1/lines.csv"), "nothing");
        Files.move(folder.resolve("cases/a b:2/profiles.csv"), folder.resolve("outside.csv"));
        Files.writeString(
                folder.resolve("cases/a b:2/case.toml"),
                "[profiles]\nfiles = [\"../../outside.csv\"]\n",
                StandardOpenOption.APPEND);
        int port;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        String master = "spark://127.0.0.1:" + port;
        try {
            java(
                    "master.log",
                    "",
                    "-Dspark.master.rest.enabled=false",
                    "org.apache.spark.deploy.master.Master",
                    "--host",
                    "127.0.0.1",
                    "--port",
                    port,
                    "--webui-port",
                    0);
            finishes(java("local.log", JAR + ":", MAIN, "fleet", "cases", "--out", "local"), "local.log");
            List<Process> workers = new ArrayList<>();
            for (String name : List.of("one", "two")) {
                workers.add(java(
                        name + ".log",
                        "",
                        "org.apache.spark.deploy.worker.Worker",
                        "--host",
                        "127.0.0.1",
                        "--webui-port",
                        0,
                        "--cores",
                        1,
                        "--memory",
                        "1g",
                        "--work-dir",
                        folder.resolve(name),
                        master));
            }
            Process driver = java(
                    "driver.log",
                    JAR + ":",
                    "-Dspark.scheduler.minRegisteredResourcesRatio=1",
                    "-Dspark.cores.max=2",
                    MAIN,
                    "fleet",
                    "cases",
                    "--out",
                    "cluster",
                    "--master",
                    master);
            for (int waits = 0; parts() < 3 && driver.isAlive() && waits < 9_000; waits++) {
                Thread.sleep(20);
            }
            kill(workers.get(0));
            assertThat(parts())
                    .as("the kill came mid-run: " + Files.readString(folder.resolve("driver.log")))
                    .isBetween(3L, 9L);
            finishes(driver, "driver.log");
            assertThat(folder.resolve("driver.log")).content().contains("Lost executor");
            assertSameAsLocal("cluster");

            Files.delete(folder.resolve("cluster/fleet.csv"));
            finishes(
                    java(
                            "submit.log",
                            "",
                            "org.apache.spark.deploy.SparkSubmit",
                            "--master",
                            master,
                            JAR,
                            "fleet",
                            folder.resolve("cases").toUri(),
                            "--out",
                            "cluster"),
                    "submit.log");
            assertThat(folder.resolve("submit.log")).content().contains("9 already done");
            assertSameAsLocal("cluster");
        } finally {
            running.forEach(SparkIT::kill);
        }
    }
}
