package org.fairfeeder.live;

import java.time.Duration;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;

/** Keeps a coordinator's retained messages on the broker: each home's latest schedule, and the status. */
final class Noticeboard implements AutoCloseable {
    static final byte[] OFFLINE = state("offline").bytes();

    private static final int MOST_NAMED = 50;

    /** Confirmations come in bursts, and one new status serves for a burst. */
    private static final long GATHERING_MILLIS = 100;

    private final Link link;
    private final Topics topics;
    private final Presence presence;
    private final Issued issued;
    private final Confirmations confirmations;
    private final Duration patience;
    private final ScheduledExecutorService later = Executors.newSingleThreadScheduledExecutor(Agent::daemon);
    private final AtomicBoolean refreshing = new AtomicBoolean();
    private Supplier<Draft> status = () -> state("waiting");

    Noticeboard(
            Link link,
            Topics topics,
            Presence presence,
            Issued issued,
            Confirmations confirmations,
            Duration patience) {
        this.link = link;
        this.topics = topics;
        this.presence = presence;
        this.issued = issued;
        this.confirmations = confirmations;
        this.patience = patience;
    }

    static Draft state(String state) {
        return new Draft("status").text("state", state);
    }

    /** As many of some homes as a status or a line of the log names. */
    static List<String> named(List<String> homes) {
        return homes.subList(0, Math.min(MOST_NAMED, homes.size()));
    }

    /**
     * If an earlier coordinator lost power, its will ("offline") can arrive after this coordinator has started. This coordinator must then
     * publish its own status again.
     */
    void correct(byte[] seenStatus) {
        if (Arrays.equals(seenStatus, OFFLINE)) {
            restoreLater();
        }
    }

    void restoreLater() {
        schedule(this::restore, 0);
    }

    /** Publishes the status again soon, with the latest confirmations. It does not block. */
    void refreshLater() {
        if (presence.holds() && !refreshing.getAndSet(true)) {
            schedule(
                    () -> {
                        refreshing.set(false);
                        refresh();
                    },
                    GATHERING_MILLIS);
        }
    }

    private void schedule(Runnable task, long millis) {
        try {
            if (presence.holds()) {
                Future<?> unused = later.schedule(task, millis, TimeUnit.MILLISECONDS);
            }
        } catch (RejectedExecutionException closed) {
            // The coordinator has stopped, and publishes nothing more.
        }
    }

    void restore() {
        if (presence.admit()) {
            publish();
        }
    }

    /** Publishes everything, and returns whether the broker acknowledged it. */
    synchronized boolean publish() {
        Map<String, byte[]> messages = new LinkedHashMap<>();
        issued.latest()
                .forEach(schedule -> messages.put(
                        topics.schedule(schedule.home()), schedule.draft().bytes()));
        messages.put(topics.status(), statusBytes());
        return link.retain(messages, patience);
    }

    synchronized void announce(Supplier<Draft> draft) {
        status = draft;
        refresh();
    }

    synchronized void refresh() {
        if (presence.holds()) {
            link.retain(Map.of(topics.status(), statusBytes()), Duration.ofSeconds(1));
        }
    }

    private byte[] statusBytes() {
        List<String> missing = confirmations.missing();
        Map<String, Double> skewed = new LinkedHashMap<>(confirmations.skewed());
        int skewedCount = skewed.size();
        skewed.keySet().retainAll(named(List.copyOf(skewed.keySet())));
        return status.get()
                .whole("unconfirmed", missing.size())
                .texts("unconfirmed_homes", named(missing))
                .whole("skewed", skewedCount)
                .named("skewed_homes", skewed)
                .bytes();
    }

    @Override
    public void close() {
        later.shutdownNow();
    }
}
