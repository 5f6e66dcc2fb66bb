package org.fairfeeder.model;

import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.fairfeeder.text.Text;

/**
 * Each home's totals over earlier days. A cap on loss applies to those totals and the new horizon together. Immutable.
 *
 * <p>An entry also keeps its latest period apart. If that period is solved again, its new totals replace the old ones. So no time is
 * counted twice.
 *
 * @param entries by the home's name. A home that has left keeps its entry, and a home that joins starts from nothing
 */
public record Ledger(Map<String, Entry> entries) {
    /** A ledger of no days. */
    public static final Ledger EMPTY = new Ledger(Map.of());

    /**
     * One home's account.
     *
     * @param from the start of the first period that is counted
     * @param until the end of the latest period
     * @param totals the totals of all the periods, the latest included
     * @param latestFrom the start of the latest period
     * @param latest the totals of the latest period alone
     */
    public record Entry(ClockTime from, ClockTime until, LossTotals totals, ClockTime latestFrom, LossTotals latest) {
        /** Checks the order of the times. */
        public Entry {
            if (seconds(from, latestFrom) < 0 || seconds(latestFrom, until) < 0) {
                throw new IllegalArgumentException(
                        "the times are out of order. The latest period must lie between from and until.");
            }
        }

        /** The totals before a time. A part of the latest period counts by its share of that period's time. */
        private LossTotals before(ClockTime time) {
            double after =
                    Math.min(1, (double) Math.max(0, seconds(time, until)) / Math.max(1, seconds(latestFrom, until)));
            return totals.plus(latest.times(-after));
        }
    }

    /** Copies the map, and keeps its order. */
    public Ledger {
        entries = Collections.unmodifiableMap(new LinkedHashMap<>(entries));
    }

    private static long seconds(ClockTime from, ClockTime to) {
        return Duration.between(from.instant(), to.instant()).toSeconds();
    }

    /**
     * Checks that a case can be added exactly. It must come after all that is counted, or else replace the latest period whole.
     *
     * @throws IllegalArgumentException with the home and the times, if it cannot
     */
    public void check(Case input) {
        ClockTime start = input.horizon().start();
        ClockTime end = input.horizon().time(input.horizon().count());
        for (Home home : input.homes()) {
            Entry entry = entries.get(home.name());
            if (entry != null
                    && seconds(start, entry.until) > 0
                    && (seconds(entry.latestFrom, start) != 0 || seconds(end, entry.until) > 0)) {
                throw new IllegalArgumentException("the ledger counts home " + Text.quoted(home.name()) + " until "
                        + entry.until + ", and the case starts at " + start
                        + ". No day may be counted twice. Solve later days, or give a ledger from before that day.");
            }
        }
    }

    /** Whether the ledger can say what a home's totals were at a time. It cannot before the start of its latest period. */
    public boolean reaches(String home, ClockTime time) {
        Entry entry = entries.get(home);
        return entry == null || seconds(entry.latestFrom, time) >= 0;
    }

    /** A home's totals before a time. A part of its latest period counts by its share of that period's time. */
    public LossTotals before(String home, ClockTime time) {
        Entry entry = entries.get(home);
        return entry == null ? LossTotals.NONE : entry.before(time);
    }

    /** The totals of each of a case's homes before the case starts. */
    public List<LossTotals> before(Case input) {
        return input.homes().stream()
                .map(home -> before(home.name(), input.horizon().start()))
                .toList();
    }

    /**
     * This ledger with one more period for some homes. Whatever it held for them from that period's start onwards is replaced.
     *
     * @throws IllegalArgumentException unless the ledger {@link #reaches} that start for each of those homes
     */
    public Ledger plus(Horizon period, Map<String, LossTotals> totalsByHome) {
        Map<String, Entry> next = new LinkedHashMap<>(entries);
        ClockTime start = period.start();
        totalsByHome.forEach((home, added) -> {
            if (!reaches(home, start)) {
                throw new IllegalArgumentException(
                        "the ledger already counts home " + Text.quoted(home) + " at " + start + ".");
            }
            Entry old = entries.get(home);
            next.put(
                    home,
                    new Entry(
                            old == null ? start : old.from,
                            period.time(period.count()),
                            before(home, start).plus(added),
                            start,
                            added));
        });
        return new Ledger(next);
    }
}
