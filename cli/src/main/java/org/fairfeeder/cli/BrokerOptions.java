package org.fairfeeder.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.fairfeeder.live.Broker;
import org.fairfeeder.model.Case;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options for the broker's address and for signing in. A password is never given on the command line. */
final class BrokerOptions {
    private static final String PASSWORD = "FAIRFEEDER_PASSWORD";

    @Option(
            names = "--broker",
            paramLabel = "URL",
            order = 60,
            description =
                    "The MQTT broker, such as mqtt://127.0.0.1:1883, or mqtts:// for TLS. Required, except that 'live' has its own.")
    @Nullable
    String url;

    @Option(
            names = "--feeder",
            paramLabel = "NAME",
            order = 61,
            description = "The feeder's name in topics (default: the case's name).")
    @Nullable
    String feeder;

    @Option(
            names = "--user",
            paramLabel = "NAME",
            order = 62,
            description =
                    "Sign in as this user (default: a coordinator as fairfeeder.coordinator, and each home as itself).")
    @Nullable
    String user;

    @Option(
            names = "--password-file",
            paramLabel = "FILE",
            order = 63,
            description = "Its first line is the password (default: the environment's " + PASSWORD + ", or none).")
    @Nullable
    Path passwordFile;

    @Option(
            names = "--ca-file",
            paramLabel = "FILE",
            order = 64,
            description = "Trust these PEM certificates in place of the system's.")
    @Nullable
    Path certificates;

    @Option(
            names = "--cert-file",
            paramLabel = "FILE",
            order = 65,
            description = "Show the broker this PEM client certificate. It needs --key-file.")
    @Nullable
    Path certificate;

    @Option(
            names = "--key-file",
            paramLabel = "FILE",
            order = 66,
            description = "The certificate's private key, in unencrypted PKCS #8 PEM.")
    @Nullable
    Path key;

    @Option(
            names = "--allow-plain-tcp",
            order = 67,
            description = "Allow mqtt:// to another machine, where others could read and change messages.")
    boolean plainAnywhere;

    Broker broker() {
        String given = url;
        if (given == null) {
            throw new UsageException(
                    "there is no broker. Give --broker, or try 'fairfeeder live', which has one built in.");
        }
        Broker broker = UsageException.guard(() -> Broker.at(given, plainAnywhere));
        Optional<String> password = password(passwordFile, PASSWORD);
        if (user != null && password.isEmpty()) {
            throw new UsageException("the user has no password. Give --password-file, or set " + PASSWORD + ".");
        } else if (certificates != null && !broker.url().getScheme().equals("mqtts")) {
            throw new UsageException("--ca-file is for TLS, and the broker's URL is not. Start it with mqtts://.");
        } else if ((certificate == null) != (key == null)) {
            throw new UsageException("a client certificate needs both --cert-file and --key-file. Give the other too.");
        } else if (certificate != null && !broker.url().getScheme().equals("mqtts")) {
            throw new UsageException("--cert-file is for TLS, and the broker's URL is not. Start it with mqtts://.");
        }
        Broker signed = (certificate == null || key == null ? broker : broker.presenting(certificate, key))
                .signingIn(Optional.ofNullable(user), name -> password);
        return certificates == null ? signed : signed.trusting(certificates);
    }

    static Optional<String> password(@Nullable Path file, String variable) {
        try {
            return file == null
                    ? Optional.ofNullable(System.getenv(variable))
                    : Optional.of(Files.readString(file).lines().findFirst().orElse(""));
        } catch (IOException unreadable) {
            throw new UsageException(
                    "the password file " + file + " cannot be read. Check its name, and that you may read it.");
        }
    }

    String feeder(Case input) {
        return feeder(input.name());
    }

    String feeder(String caseName) {
        return feeder == null || feeder.isEmpty() ? caseName : feeder;
    }
}
