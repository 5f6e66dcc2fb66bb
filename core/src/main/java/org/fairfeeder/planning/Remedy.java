package org.fairfeeder.planning;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.fairfeeder.model.Case;

/**
 * Some changes to a feeder, and what they achieve.
 *
 * @param changes the changes, in the order of their kinds. There is none for the feeder as it is
 * @param input the whole case with the changes made. Solving it gives {@code figures}
 * @param highDemand the figures of the test of high demand, if there is a test and it has a power flow
 * @param passesHighDemand false if the changes break a kind of limit in that test which the feeder keeps without them. It is also
 *     false if the voltage is already too low in the test, and they make it lower
 * @param today the figures of the same case if nobody is coordinated. They are empty if the scenario has no coordinator anyway, or if
 *     there is no power flow
 * @param todayLowMarginV the margin to the lower voltage limit if nobody is coordinated, over the case and the test
 */
public record Remedy(
        List<Change> changes,
        Case input,
        Figures figures,
        Optional<Figures> highDemand,
        boolean passesHighDemand,
        Optional<Figures> today,
        OptionalDouble todayLowMarginV) {
    /** A voltage may be past its limit by this much. */
    private static final double TOLERANCE_V = 0.02;

    /** Copies the list. */
    public Remedy {
        changes = List.copyOf(changes);
    }

    /** The kinds of its changes, such as "tap+phases", or "none". */
    public String label() {
        return changes.isEmpty()
                ? "none"
                : changes.stream()
                        .map(change -> change.kind().label())
                        .distinct()
                        .collect(Collectors.joining("+"));
    }

    /**
     * How it fares in the test of high demand: "passed", "failed", or "no worse" if it passes but a limit is broken as it is without it.
     * The text is empty if there is no test.
     */
    public String highDemandVerdict() {
        return !passesHighDemand
                ? "failed"
                : highDemand
                        .map(test -> test.keepsLimits() ? "passed" : "no worse")
                        .orElse("");
    }

    /** Whether it keeps the limits only while the homes are coordinated. In the test of high demand, only the lower voltage limit counts. */
    public boolean needsCoordinator() {
        return figures.keepsLimits()
                && (today.filter(alone -> !alone.keepsLimits()).isPresent()
                        || todayLowMarginV.orElse(0) < -TOLERANCE_V);
    }

    /** All its changes in words, with a semicolon between them. */
    public String setting() {
        return changes.isEmpty()
                ? "as it is"
                : changes.stream().map(Change::setting).collect(Collectors.joining("; "));
    }

    /** As {@link #setting}, but a kind that has more than three changes is only counted. */
    public String shortSetting() {
        Map<RemedyKind, List<Change>> byKind =
                changes.stream().collect(Collectors.groupingBy(Change::kind, TreeMap::new, Collectors.toList()));
        return changes.isEmpty()
                ? setting()
                : byKind.entrySet().stream()
                        .map(kind -> kind.getValue().size() > 3
                                ? kind.getValue().size()
                                        + (kind.getKey() == RemedyKind.TAP
                                                ? " other taps or set points"
                                                : " homes on other phases")
                                : kind.getValue().stream().map(Change::setting).collect(Collectors.joining("; ")))
                        .collect(Collectors.joining("; "));
    }
}
