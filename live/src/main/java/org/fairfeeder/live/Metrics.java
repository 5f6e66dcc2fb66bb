package org.fairfeeder.live;

import io.prometheus.metrics.core.metrics.CounterWithCallback;
import io.prometheus.metrics.core.metrics.GaugeWithCallback;
import io.prometheus.metrics.exporter.httpserver.HTTPServer;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import java.io.IOException;
import java.net.InetAddress;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.fairfeeder.text.Text;

/** Serves a coordinator's figures to Prometheus, at {@code /metrics}. No figure names a home. */
public final class Metrics implements AutoCloseable {
    private final PrometheusRegistry registry = new PrometheusRegistry();
    private final HTTPServer server;
    private volatile Optional<Coordinator> watched = Optional.empty();

    /**
     * Starts to serve. Until {@link #watch} is called, the only figure says that the broker is not connected.
     *
     * @param address the address of this machine to listen on, such as 127.0.0.1
     * @param port 0 for any free port
     * @throws LiveException if the address or the port cannot be used
     */
    public Metrics(String address, int port) {
        GaugeWithCallback.builder()
                .name("fairfeeder_broker_connected")
                .help("1 if the coordinator is connected to its broker.")
                .callback(
                        out -> out.call(watched.filter(each -> each.link.isUp()).isPresent() ? 1 : 0))
                .register(registry);
        counters();
        gauges();
        try {
            server = HTTPServer.builder()
                    .inetAddress(InetAddress.getByName(address))
                    .port(port)
                    .registry(registry)
                    .buildAndStart();
        } catch (IOException | IllegalArgumentException unusable) {
            throw new LiveException(
                    "metrics cannot be served on port " + port + " of " + Text.quoted(address) + ": "
                            + unusable.getMessage() + ". Choose a free port, and an address of this machine.",
                    unusable);
        }
    }

    private void counters() {
        CounterWithCallback.builder()
                .name("fairfeeder_rounds_total")
                .help("Rounds, by how they ended.")
                .labelNames("state")
                .callback(out -> watched.ifPresent(coordinator -> {
                    for (Reporter.Ending ending : Reporter.Ending.values()) {
                        out.call((double) coordinator.reporter.count(ending), ending.label());
                    }
                }))
                .register(registry);
        CounterWithCallback.builder()
                .name("fairfeeder_dropped_messages_total")
                .help("Messages that failed a check.")
                .labelNames("reason")
                .callback(out -> watched.ifPresent(coordinator -> {
                    Map<String, Long> counts = coordinator.drops.counts();
                    for (Dropped.Reason reason : Dropped.Reason.values()) {
                        out.call(counts.getOrDefault(reason.label(), 0L).doubleValue(), reason.label());
                    }
                }))
                .register(registry);
    }

    private void gauges() {
        gauge(
                "unconfirmed_homes",
                "Homes that have not confirmed their last schedule.",
                each -> Optional.of((double) each.unconfirmed().size()));
        gauge(
                "skewed_homes",
                "Homes whose clocks differ from the coordinator's.",
                each -> Optional.of((double) each.confirmations.skewed().size()));
        gauge(
                "last_issued_timestamp_seconds",
                "When plans or envelopes were last issued.",
                each -> each.reporter.lastIssued().map(time -> (double) time.getEpochSecond()));
        ofLastRound(
                "round_duration_seconds",
                "How long the last round took.",
                last -> last.round().duration().toMillis() / 1000.0);
        ofLastRound(
                "issued_homes",
                "Homes that got limits in the last round.",
                last -> last.round().homes().size());
        ofLastRound(
                "silent_homes",
                "Homes that did not answer in the last round.",
                last -> last.round().silent().size());
        ofLastRound(
                "default_limits",
                "1 if the last round put the homes on their default limits.",
                last -> last.ending() == Reporter.Ending.DEFAULT ? 1 : 0);
        ofLastRound(
                "fallback_limit_watts",
                "The export limit of a home with no schedule.",
                last -> 1000 * last.fallbackKw());
        ofLastRound(
                "export_limits_watts",
                "The sum of the export limits in the first interval of the last round.",
                last -> 1000
                        * last.round().homes().stream()
                                .mapToDouble(order -> order.exportLimitKw().get(0))
                                .sum());
    }

    private void ofLastRound(String name, String help, ToDoubleFunction<Reporter.Last> figure) {
        gauge(name, help, each -> each.reporter.last().map(figure::applyAsDouble));
    }

    private void gauge(String name, String help, Function<Coordinator, Optional<Double>> figure) {
        GaugeWithCallback.builder()
                .name("fairfeeder_" + name)
                .help(help)
                .callback(out -> watched.flatMap(figure).ifPresent(value -> out.call(value)))
                .register(registry);
    }

    /** Serves this coordinator's figures from now on. */
    public void watch(Coordinator coordinator) {
        watched = Optional.of(coordinator);
    }

    /** The port that is being listened on. */
    public int port() {
        return server.getPort();
    }

    @Override
    public void close() {
        server.close();
    }
}
