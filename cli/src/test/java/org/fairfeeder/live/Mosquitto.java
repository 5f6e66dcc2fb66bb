package org.fairfeeder.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.fairfeeder.cli.Programs;

/** A real broker on loopback, with the access list that the manual gives. */
public final class Mosquitto implements AutoCloseable {
    public static final String PASSWORD = "only for tests";

    public final int port;

    private final Path settings;
    private Process process;

    /** With TLS, its certificate is ca.pem in the folder. */
    public Mosquitto(Path folder, List<String> homes, boolean tls) throws IOException, InterruptedException {
        Programs.require("mosquitto");
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        Path passwords = Files.write(
                folder.resolve("passwords"),
                Stream.concat(homes.stream(), Stream.of(Topics.COORDINATOR))
                        .map(user -> user + ":" + PASSWORD)
                        .toList());
        run(Programs.require("mosquitto_passwd"), "-U", passwords);
        String manual = Files.readString(Path.of("../docs/live.md"));
        int list = manual.indexOf("user " + Topics.COORDINATOR);
        Files.writeString(
                folder.resolve("acl"),
                manual.substring(list, manual.indexOf("```", list))
                        // This broker also stands for those within the homes.
                        + "pattern write fairfeeder/+/setpoint/%u\n");
        if (tls) {
            run(
                    Programs.require("openssl"),
                    "req",
                    "-x509",
                    "-newkey",
                    "rsa:2048",
                    "-nodes",
                    "-subj",
                    "/CN=test",
                    "-addext",
                    "subjectAltName=IP:127.0.0.1",
                    "-keyout",
                    folder.resolve("key.pem"),
                    "-out",
                    folder.resolve("ca.pem"));
        }
        settings = Files.write(
                folder.resolve("mosquitto.conf"),
                List.of(
                        "user " + System.getProperty("user.name"),
                        "set_tcp_nodelay true",
                        "password_file " + passwords,
                        "acl_file " + folder.resolve("acl"),
                        "listener " + port + " 127.0.0.1",
                        tls ? "certfile " + folder.resolve("ca.pem") : "",
                        tls ? "keyfile " + folder.resolve("key.pem") : ""));
        process = start();
    }

    /** From now on a client is known by its certificate alone. Each user's files are USER.pem and USER.key in the folder. */
    void requireCertificates(List<String> users) throws IOException, InterruptedException {
        StringBuilder known = new StringBuilder();
        for (String user : users) {
            Path certificate = settings.resolveSibling(user + ".pem");
            run(
                    Programs.require("openssl"),
                    "req",
                    "-x509",
                    "-newkey",
                    "ec",
                    "-pkeyopt",
                    "ec_paramgen_curve:P-256",
                    "-nodes",
                    "-subj",
                    "/CN=" + user,
                    "-keyout",
                    settings.resolveSibling(user + ".key"),
                    "-out",
                    certificate);
            known.append(Files.readString(certificate));
        }
        Path clients = Files.writeString(settings.resolveSibling("clients.pem"), known);
        Files.write(
                settings,
                List.of("cafile " + clients, "require_certificate true", "use_identity_as_username true"),
                StandardOpenOption.APPEND);
        restart();
    }

    private static void run(Object... words) throws IOException, InterruptedException {
        assertThat(new ProcessBuilder(Arrays.stream(words).map(String::valueOf).toList())
                        .redirectError(ProcessBuilder.Redirect.DISCARD)
                        .start()
                        .waitFor())
                .isZero();
    }

    private Process start() throws IOException {
        return new ProcessBuilder(Programs.require("mosquitto").toString(), "-c", settings.toString())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
    }

    public Broker broker(String scheme) {
        return Broker.at(scheme + "://127.0.0.1:" + port, false)
                .signingIn(Optional.empty(), user -> Optional.of(PASSWORD));
    }

    void restart() {
        close();
        try {
            process = start();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
