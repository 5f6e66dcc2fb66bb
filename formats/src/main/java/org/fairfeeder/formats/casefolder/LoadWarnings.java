package org.fairfeeder.formats.casefolder;

import java.time.Duration;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.fairfeeder.formats.casefolder.FlexibleFile.Entry;
import org.fairfeeder.formats.internal.Notices;
import org.fairfeeder.formats.internal.Roll;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.ClockTime;
import org.fairfeeder.model.FlexibleLoad;
import org.fairfeeder.model.FlexibleLoad.Daily;
import org.fairfeeder.model.FlexibleLoad.Once;
import org.fairfeeder.model.Horizon;

/** Warns of flexible loads that are valid, but that will not run as their rows suggest. */
final class LoadWarnings {
    private static final String CUT = "a load's window is cut by the start or end of the case,"
            + " so the load needs the same share of its energy as of its time";

    private LoadWarnings() {}

    /** Warns of sizes that look like a wrong unit, and of windows of one name that are open together. */
    static void ofRows(Case read, List<Entry> entries, Notices notices) {
        Roll roll = new Roll();
        Map<List<String>, List<Entry>> namesakes = new LinkedHashMap<>();
        for (Entry entry : entries) {
            if (CaseWarnings.isForHouseholds(read.network()) && entry.load().maxKw() >= 1000) {
                add(roll, entry, "a load has a max_kw of 1,000 or more", "Check whether it is given in W");
            }
            namesakes
                    .computeIfAbsent(List.of(entry.home(), entry.load().name()), unused -> new ArrayList<>())
                    .add(entry);
        }
        for (List<Entry> same : namesakes.values()) {
            for (int later = 1; later < same.size(); later++) {
                FlexibleLoad.Window window = same.get(later).load().window();
                if (same.subList(0, later).stream()
                        .anyMatch(earlier -> overlap(earlier.load().window(), window))) {
                    add(
                            roll,
                            same.get(later),
                            "two windows of one load overlap, so their energies and their powers add up",
                            "Keep one, or give each load its own name");
                }
            }
        }
        roll.call(notices::warning);
    }

    /**
     * Warns of windows that the case does not hold whole.
     *
     * @param allDays whether the whole case was read. If only some days were, the other days' windows are expected
     */
    static void ofWindows(Horizon horizon, boolean allDays, List<Entry> entries, Notices notices) {
        Once span = new Once(horizon.start(), horizon.time(horizon.count()));
        String runs = "The case runs from " + span.from() + " to " + span.to() + ". ";
        LocalTime starts = span.from().local().toLocalTime();
        LocalTime ends = span.to().local().toLocalTime();
        Roll roll = new Roll();
        for (Entry entry : entries) {
            FlexibleLoad.Window window = entry.load().window();
            if (!overlap(window, span)) {
                if (allDays) {
                    add(
                            roll,
                            entry,
                            "a load's window lies outside the case, so the load does not run",
                            runs + "Correct the window, or remove the row");
                }
            } else if (window instanceof Once once
                    ? isBefore(once.from(), span.from()) || isBefore(span.to(), once.to())
                    : !starts.equals(ends) && (cuts(starts, (Daily) window) || cuts(ends, (Daily) window))) {
                add(roll, entry, CUT, runs + "Lengthen it if the load should get all its energy");
            }
        }
        roll.call(notices::warning);
    }

    private static void add(Roll roll, Entry entry, String cause, String remedy) {
        roll.add(entry.place(), entry.load().name() + " of " + entry.home(), cause, remedy);
    }

    private static boolean overlap(FlexibleLoad.Window one, FlexibleLoad.Window other) {
        if (one instanceof Once first && other instanceof Once second) {
            return isBefore(first.from(), second.to()) && isBefore(second.from(), first.to());
        }
        return until(opens(one), opens(other)).compareTo(one.length()) < 0
                || until(opens(other), opens(one)).compareTo(other.length()) < 0;
    }

    private static boolean cuts(LocalTime time, Daily window) {
        return !time.equals(window.from()) && until(window.from(), time).compareTo(window.length()) < 0;
    }

    private static LocalTime opens(FlexibleLoad.Window window) {
        return window instanceof Once once ? once.from().local().toLocalTime() : ((Daily) window).from();
    }

    /** The time from one reading of the clock until it next shows another. */
    private static Duration until(LocalTime from, LocalTime to) {
        return Duration.between(from, to).plusDays(to.isBefore(from) ? 1 : 0);
    }

    private static boolean isBefore(ClockTime one, ClockTime other) {
        return one.instant().isBefore(other.instant());
    }
}
