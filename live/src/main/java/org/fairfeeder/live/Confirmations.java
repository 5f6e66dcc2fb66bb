package org.fairfeeder.live;

import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.time.Duration;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.fairfeeder.model.ClockTime;

/** Which schedule each home says that it has adopted, and whose clock differs from the coordinator's. */
final class Confirmations {
    private final Link link;
    private final Topics topics;
    private final Issued issued;
    private final Drops drops;
    private final Consumer<String> log;
    private final Clock clock = Clock.system(ZoneId.systemDefault());
    private final Map<String, Long> adopted = new HashMap<>();
    private final Map<String, Double> skewSeconds = new TreeMap<>();

    /** The homes of the latest register. Before the first round, every home that has a saved schedule counts. */
    private Optional<Set<String>> expected = Optional.empty();

    Confirmations(Link link, Topics topics, Issued issued, Drops drops, Consumer<String> log) {
        this.link = link;
        this.topics = topics;
        this.issued = issued;
        this.drops = drops;
        this.log = log;
    }

    synchronized void expect(Collection<String> identifiers) {
        Set<String> homes = Set.copyOf(identifiers);
        expected = Optional.of(homes);
        skewSeconds.keySet().retainAll(homes);
    }

    /** Handles a message from a home if it is a confirmation, and returns whether it was one. */
    boolean receive(String topic, byte[] bytes) {
        // Most messages are answers, which this saves from being parsed twice.
        if (bytes.length > Message.mostBytes(0) || !new String(bytes, StandardCharsets.UTF_8).contains("\"adopted\"")) {
            return false;
        }
        try {
            Message message = new Message(bytes, 0);
            if (!message.text("type").equals("adopted")) {
                return false;
            }
            accept(topic.substring(topic.lastIndexOf('/') + 1), message);
        } catch (Dropped dropped) {
            drops.count(topic, dropped);
        }
        return true;
    }

    private synchronized void accept(String home, Message message) {
        message.requireHome(home);
        Schedule latest = issued.latestOf(home)
                .orElseThrow(() -> new Dropped(Dropped.Reason.WRONG_SENDER, "that home was issued nothing"));
        long round = message.whole("round");
        long theirs = message.whole("clock_ms");
        if (round > latest.round()) {
            throw new Dropped(Dropped.Reason.STALE, "it confirms a schedule that was not issued");
        }
        adopted.merge(home, round, Math::max);
        notifyAll();
        long ours = ClockTime.at(
                        ZonedDateTime.now(clock), latest.horizon().start().zone())
                .instant()
                .toEpochMilli();
        compare(home, (theirs - ours) / 1000);
    }

    private void compare(String home, long aheadSeconds) {
        boolean skewed = Skew.matters(aheadSeconds);
        boolean wasSkewed = skewSeconds.remove(home) != null;
        if (skewed) {
            skewSeconds.put(home, (double) aheadSeconds);
        }
        if (skewed != wasSkewed) {
            log.accept(Skew.inWords(Topics.nameOf(home), aheadSeconds));
        }
        if (skewed || wasSkewed) {
            link.send(
                    topics.clock(home),
                    new Draft("clock")
                            .text("home", home)
                            .whole("ahead_s", aheadSeconds)
                            .bytes());
        }
    }

    /** The latest round that each home has confirmed, by identifier. */
    synchronized Map<String, Long> adopted() {
        return Map.copyOf(adopted);
    }

    /** The names of the homes that have not confirmed the last schedule that they were issued. */
    synchronized List<String> missing() {
        return issued.latest().stream()
                .filter(schedule -> schedule.confirm()
                        && expected.map(homes -> homes.contains(schedule.home()))
                                .orElse(true)
                        && adopted.getOrDefault(schedule.home(), 0L) < schedule.round())
                .map(schedule -> Topics.nameOf(schedule.home()))
                .toList();
    }

    /** How far each skewed clock is ahead in seconds, by the name of its home. */
    synchronized Map<String, Double> skewed() {
        Map<String, Double> named = new TreeMap<>();
        skewSeconds.forEach((home, seconds) -> named.put(Topics.nameOf(home), seconds));
        return named;
    }

    /** Waits until every home has confirmed or the time is up, and returns those that have not. */
    synchronized List<String> await(Duration patience) {
        long until = System.nanoTime() + patience.toNanos();
        try {
            while (!missing().isEmpty() && until - System.nanoTime() > 0) {
                TimeUnit.NANOSECONDS.timedWait(this, until - System.nanoTime());
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
        return missing();
    }
}
