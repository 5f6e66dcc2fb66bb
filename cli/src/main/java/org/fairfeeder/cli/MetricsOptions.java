package org.fairfeeder.cli;

import java.util.Objects;
import java.util.Optional;
import org.fairfeeder.live.Metrics;
import org.fairfeeder.text.Text;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that make a coordinator serve its figures to Prometheus. */
final class MetricsOptions {
    @Option(
            names = "--metrics-port",
            paramLabel = "PORT",
            order = 70,
            description =
                    "Serve Prometheus metrics at /metrics on this port; 0 takes any free one (default: none are served).")
    @Nullable
    Integer port;

    @Option(
            names = "--metrics-address",
            paramLabel = "ADDRESS",
            order = 71,
            description = "The address to serve them on. They have no password (default: 127.0.0.1).")
    @Nullable
    String address;

    /** Starts the server, if one is asked for. */
    Optional<Metrics> open(Terminal terminal) {
        Integer given = port;
        if (given == null) {
            if (address != null) {
                throw new UsageException("--metrics-address has no port to go with it. Give --metrics-port.");
            }
            return Optional.empty();
        } else if (given < 0 || given > 65_535) {
            throw new UsageException("--metrics-port is " + given + ". Give 0 to 65535.");
        }
        String host = Objects.requireNonNullElse(address, "127.0.0.1");
        Metrics metrics = new Metrics(host, given);
        terminal.log("serving metrics on " + Text.printable(host) + ", port " + metrics.port());
        return Optional.of(metrics);
    }
}
