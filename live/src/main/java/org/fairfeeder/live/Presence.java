package org.fairfeeder.live;

import java.time.Duration;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.fairfeeder.text.Text;

/**
 * Makes sure that a feeder has only one coordinator. The coordinator that has run for longest keeps the feeder.
 *
 * <p>A coordinator sends "here" whenever it connects. A receiver that has run for longer than the sender answers
 * "leave". A receiver that has run for less time gives up the feeder.
 *
 * <p>A retained "claim" stays on the broker after its coordinator is killed. A claim therefore only tells a new
 * coordinator that it should wait for a possible answer.
 */
final class Presence {
    private static final Duration ANSWERING = Duration.ofSeconds(3);
    private static final String RIVAL = "another coordinator is running for this feeder";

    private final Link link;
    private final Topics topics;
    private final Consumer<String> log;
    private final String id = UUID.randomUUID().toString();
    private final long startedNanos = System.nanoTime();
    private final CompletableFuture<?> displaced = new CompletableFuture<>();
    private volatile CompletableFuture<?> echoed = new CompletableFuture<>();
    private volatile boolean claimedByAnother;
    private volatile boolean admitted;

    Presence(Link link, Topics topics, Consumer<String> log) {
        this.link = link;
        this.topics = topics;
        this.log = log;
    }

    private long ageMillis() {
        return (System.nanoTime() - startedNanos) / 1_000_000;
    }

    private byte[] message(String type) {
        return new Draft(type).text("id", id).whole("age_ms", ageMillis()).bytes();
    }

    void receive(String topic, byte[] bytes) {
        try {
            Message message = new Message(bytes, 0);
            String type = message.text("type");
            if (message.text("id").equals(id)) {
                if (type.equals("here")) {
                    echoed.complete(null);
                }
            } else if (type.equals("claim")) {
                claimedByAnother = true;
            } else if (type.equals("here") && message.whole("age_ms") < ageMillis() && !displaced.isDone()) {
                link.send(topics.presence(), message("leave"));
                log.accept("warning: a second coordinator connected for this feeder, and was told to stop");
            } else if (message.whole("age_ms") >= ageMillis() || type.equals("leave")) {
                if (displaced.complete(null) && admitted) {
                    log.accept("error: " + RIVAL + ", so this one issues nothing more");
                }
            }
        } catch (Dropped notFromACoordinator) {
            // The message is ignored. The empty message that withdraws a claim is also ignored here.
        }
    }

    /** Asks whether an earlier coordinator is running, and returns true if this coordinator may continue. */
    synchronized boolean admit() {
        echoed = new CompletableFuture<>();
        link.send(topics.presence(), message("here"));
        // Wait for the broker to send this "here" back. The broker sends any retained claim before that echo.
        Link.finishes(echoed, ANSWERING);
        if (Link.finishes(displaced, claimedByAnother ? ANSWERING : Duration.ZERO)) {
            return false;
        }
        claimedByAnother = false;
        admitted = true;
        link.retain(Map.of(topics.presence(), message("claim")), ANSWERING);
        return true;
    }

    /** Whether this coordinator has been admitted, and has not since given up the feeder to another coordinator. */
    boolean holds() {
        return admitted && !displaced.isDone();
    }

    void require() {
        if (!holds()) {
            throw new LiveException(
                    RIVAL + ", " + Text.quoted(topics.feeder())
                            + ". Stop that one first, or give this one another --feeder.",
                    null);
        }
    }

    void withdraw() {
        if (holds()) {
            link.retain(Map.of(topics.presence(), new byte[0]), Duration.ofSeconds(1));
        }
    }
}
