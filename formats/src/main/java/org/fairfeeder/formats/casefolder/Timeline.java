package org.fairfeeder.formats.casefolder;

import java.time.Duration;
import java.time.LocalDateTime;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.fairfeeder.internal.util.Text;

/** Distinct times in order, and whether they are evenly spaced. */
final class Timeline {
    /** Hears of a fault at the time with this index. */
    @FunctionalInterface
    interface Faults {
        void at(int index, String cause, String remedy);
    }

    /** The commonest step, and among equally common ones the shortest. With only one time, it is as stated. */
    final Duration interval;

    private final List<LocalDateTime> times;

    /** A time that starts a step of the usual length. */
    private LocalDateTime anchor;

    Timeline(List<LocalDateTime> times, Optional<Duration> stated) {
        this.times = times;
        NavigableMap<Duration, Integer> counts = new TreeMap<>();
        for (int t = 1; t < times.size(); t++) {
            counts.put(step(t), counts.getOrDefault(step(t), 0) + 1);
        }
        interval = counts.isEmpty()
                ? stated.orElseThrow()
                : Collections.max(counts.entrySet(), Map.Entry.comparingByValue())
                        .getKey();
        anchor = times.get(0);
        for (int t = times.size() - 1; t > 0; t--) {
            anchor = step(t).equals(interval) ? times.get(t - 1) : anchor;
        }
    }

    private Duration step(int t) {
        return Duration.between(times.get(t - 1), times.get(t));
    }

    LocalDateTime time(int index) {
        return times.get(index);
    }

    /** Whether a time is a whole number of intervals from the others. */
    boolean regular(int index) {
        return Duration.between(anchor, times.get(index)).toSeconds() % interval.toSeconds() == 0;
    }

    void check(Faults faults) {
        LocalDateTime expected = null;
        for (int t = 0; t < times.size(); t++) {
            if (!regular(t)) {
                String minutes = Text.plain(interval.toSeconds() / 60.0);
                faults.at(
                        t,
                        time(t) + " is off the " + minutes + "-minute spacing of the other times",
                        "Use one regular interval throughout");
                continue;
            }
            if (expected != null && expected.isBefore(time(t))) {
                faults.at(
                        t,
                        "gap in time: no home has rows from " + expected + " until " + time(t),
                        "Add them; if the clocks went forward, use standard time throughout");
            }
            expected = time(t).plus(interval);
        }
    }
}
