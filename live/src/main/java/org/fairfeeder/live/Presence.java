package org.fairfeeder.live;

import java.time.Duration;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.fairfeeder.text.Text;

/**
 * Keeps a feeder to one coordinator: the one that has run for longest.
 *
 * <p>A coordinator says "here" whenever it connects. One that has run for longer answers "leave", and one that has run
 * for less stands down. A retained "claim" only tells a newcomer whether an answer is worth waiting for, since it
 * outlives a coordinator that is killed.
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
            // That includes the empty message that withdraws a claim.
        }
    }

    /** Asks whether an earlier coordinator is running, and says whether this one may go on. */
    synchronized boolean admit() {
        echoed = new CompletableFuture<>();
        link.send(topics.presence(), message("here"));
        // The broker sends any retained claim before this echo.
        Link.finishes(echoed, ANSWERING);
        if (Link.finishes(displaced, claimedByAnother ? ANSWERING : Duration.ZERO)) {
            return false;
        }
        claimedByAnother = false;
        admitted = true;
        link.retain(Map.of(topics.presence(), message("claim")), ANSWERING);
        return true;
    }

    /** Whether this coordinator has been admitted, and not displaced since. */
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
