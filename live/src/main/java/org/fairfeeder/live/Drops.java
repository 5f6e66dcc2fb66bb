package org.fairfeeder.live;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.fairfeeder.text.Text;

/**
 * Counts dropped messages by reason. For each reason, only the 1st, 2nd, 4th, 8th and so on are logged, so that a flood
 * of messages cannot fill a disk.
 */
final class Drops {
    private final Map<String, Long> counts = new TreeMap<>();
    private final Consumer<String> log;

    Drops(Consumer<String> log) {
        this.log = log;
    }

    synchronized void count(String topic, Dropped dropped) {
        long count = counts.merge(dropped.reason.label(), 1L, Long::sum);
        if (Long.bitCount(count) == 1) {
            log.accept("dropped a message on " + Text.quoted(topic) + ": " + dropped.getMessage() + " ("
                    + dropped.reason.label() + ", " + count + " so far)");
        }
    }

    synchronized Map<String, Long> counts() {
        return Collections.unmodifiableMap(new TreeMap<>(counts));
    }
}
