package org.fairfeeder.cli;

import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import org.fairfeeder.live.Agent;
import org.fairfeeder.live.Broker;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options for a broker inside the home, on which an agent publishes its set points. */
final class HomeBrokerOptions {
    private static final String PASSWORD = "FAIRFEEDER_HOME_PASSWORD";

    @Option(
            names = "--home-broker",
            paramLabel = "URL",
            order = 2,
            description = "Also publish set points to the home's own broker.")
    @Nullable
    String url;

    @Option(
            names = "--home-user",
            paramLabel = "NAME",
            order = 3,
            description = "Sign in to the home's broker as this user (default: the first home).")
    @Nullable
    String user;

    @Option(
            names = "--home-password-file",
            paramLabel = "FILE",
            order = 4,
            description =
                    "Its first line is the password there (default: the environment's " + PASSWORD + ", or none).")
    @Nullable
    Path passwordFile;

    @Option(
            names = "--home-ca-file",
            paramLabel = "FILE",
            order = 5,
            description = "Trust these PEM certificates for the home's broker.")
    @Nullable
    Path certificates;

    @Option(
            names = "--home-assistant",
            order = 6,
            description = "Announce the set point to Home Assistant, on the home's broker.")
    boolean homeAssistant;

    @Option(
            names = "--discovery-prefix",
            paramLabel = "TOPIC",
            order = 7,
            description = "Home Assistant's discovery prefix (default: homeassistant).")
    @Nullable
    String prefix;

    Optional<Broker> broker(boolean plainAnywhere) {
        String given = url;
        if (prefix != null && !homeAssistant) {
            throw new UsageException("--discovery-prefix is for Home Assistant. Add --home-assistant.");
        } else if (given == null) {
            if (user != null || passwordFile != null || certificates != null || homeAssistant) {
                throw new UsageException("an option is for the home's broker, and there is none. Give --home-broker.");
            }
            return Optional.empty();
        }
        Broker broker = UsageException.guard(() -> Broker.at(given, plainAnywhere));
        Optional<String> password = BrokerOptions.password(passwordFile, PASSWORD);
        if (user != null && password.isEmpty()) {
            throw new UsageException(
                    "the home's user has no password. Give --home-password-file, or set " + PASSWORD + ".");
        } else if (certificates != null && !broker.url().getScheme().equals("mqtts")) {
            throw new UsageException(
                    "--home-ca-file is for TLS, and the home broker's URL is not. Start it with mqtts://.");
        }
        Broker signed = broker.signingIn(Optional.ofNullable(user), name -> password);
        return Optional.of(certificates == null ? signed : signed.trusting(certificates));
    }

    Agent.Setup applyTo(Agent.Setup setup) {
        return homeAssistant
                ? UsageException.guard(
                        () -> setup.withDiscoveryPrefix(Objects.requireNonNullElse(prefix, "homeassistant")))
                : setup;
    }
}
