package org.fairfeeder.live;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.fairfeeder.text.Text;

/**
 * Gives one home's set points to its controller, through a file and through the home's own broker. Only one thread at a
 * time may use an instance.
 */
final class SetPointOutlet {
    private static final Duration PATIENCE = Duration.ofSeconds(1);

    private final Agent.Setup setup;
    private final Topics topics;
    private final String identifier;
    private final String user;
    private Optional<SetPoint> written = Optional.empty();
    private Optional<Link> link = Optional.empty();
    private Optional<SetPoint> will = Optional.empty();

    /**
     * The set point that the broker is known to retain. This is cleared after a new connection, because the broker may
     * then hold the will or nothing.
     */
    private final AtomicReference<Optional<SetPoint>> retained = new AtomicReference<>(Optional.empty());

    private String lastTrouble = "";

    SetPointOutlet(String identifier, String user, Agent.Setup setup) {
        this.setup = setup;
        this.identifier = identifier;
        this.user = user;
        topics = Topics.of(setup.feeder());
    }

    /** Writes and publishes a set point if it has changed. A step that fails is tried again at the next call. */
    void give(SetPoint point) {
        if (!written.equals(Optional.of(point))) {
            write(point);
        }
        try {
            setup.homeBroker().ifPresent(broker -> publish(broker, point));
        } catch (LiveException unreadableCertificate) {
            will = Optional.empty();
            complain(unreadableCertificate);
        }
    }

    private void complain(LiveException trouble) {
        if (!lastTrouble.equals(trouble.getMessage())) {
            lastTrouble = String.valueOf(trouble.getMessage());
            setup.log().accept(lastTrouble);
        }
    }

    private void write(SetPoint point) {
        try {
            setup.folder()
                    .ifPresent(folder ->
                            new StateFile(folder.resolve(identifier + ".setpoint.json")).write(List.of(point.bytes())));
        } catch (LiveException unwritable) {
            complain(unwritable);
            return;
        }
        if (written.isEmpty()
                || written.get().until().isPresent() != point.until().isPresent()) {
            setup.log()
                    .accept("home " + Text.quoted(point.home())
                            + (point.until().isPresent()
                                    ? " follows its schedule"
                                    : " has no schedule for now, and keeps to " + Text.plain(point.exportLimitKw())
                                            + " kW of export"));
        }
        written = Optional.of(point);
    }

    /**
     * Publishes a set point on the home's broker. The fallback set point is the connection's MQTT will. A will cannot
     * change during a connection, so a new fallback set point needs a new connection.
     */
    private void publish(Broker broker, SetPoint point) {
        String topic = topics.setPoint(identifier);
        if (!will.equals(Optional.of(point.fallback()))) {
            will = Optional.of(point.fallback());
            link.ifPresent(Link::close);
            // The client identifier is fixed. The broker therefore ends any dead connection with that identifier, and
            // publishes the dead connection's will, before the new connection starts.
            link = Optional.of(new Link(
                    broker,
                    topics.clientOf(identifier) + "/setpoints",
                    user,
                    Optional.of(Map.entry(topic, point.fallback().bytes())),
                    setup.log()));
            link.get().open(() -> retained.set(Optional.empty()));
        }
        Optional<SetPoint> before = retained.getAndSet(Optional.of(point));
        if (before.equals(Optional.of(point))) {
            return;
        }
        Map<String, byte[]> messages = new LinkedHashMap<>(Map.of(topic, point.bytes()));
        setup.discoveryPrefix()
                .filter(prefix -> before.isEmpty())
                .ifPresent(prefix -> messages.putAll(Discovery.messages(prefix, topics, identifier)));
        if (!link.orElseThrow().retain(messages, PATIENCE)) {
            retained.set(Optional.empty());
        }
    }

    /** Leaves the home on its fallback set point, which needs no agent. */
    void close(SetPoint last) {
        give(last.fallback());
        link.filter(open -> !open.isUp() && open.isReadyWithin(PATIENCE)).ifPresent(open -> give(last.fallback()));
        link.ifPresent(Link::close);
    }
}
