package org.fairfeeder.result;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.fairfeeder.options.Scenario;

/**
 * The scenarios A to G on one case, and then {@code today} and H if the options asked for them. Each is in one of the two maps, which keep that order.
 *
 * @param results the scenarios that have a schedule
 * @param failures the scenarios whose power flow has no solution, each with the explanation
 * @param frontier the cheapest schedule under each of some caps on loss, from the least loss to the efficient rule. It is empty unless the options asked for it
 */
public record Comparison(Map<Scenario, Result> results, Map<Scenario, String> failures, List<Point> frontier) {
    /**
     * A verified schedule that keeps the limits.
     *
     * @param worstBenefitLostShare the largest share of its benefit that a controlled home loses
     * @param worstCurtailedShare the largest share of its PV energy that a controlled home loses
     */
    public record Point(double worstBenefitLostShare, double worstCurtailedShare, double cost, double curtailedKwh) {}

    /** Copies the maps. */
    public Comparison {
        results = Collections.unmodifiableMap(new LinkedHashMap<>(results));
        failures = Collections.unmodifiableMap(new LinkedHashMap<>(failures));
        frontier = List.copyOf(frontier);
    }

    /** A comparison with no frontier. */
    public Comparison(Map<Scenario, Result> results, Map<Scenario, String> failures) {
        this(results, failures, List.of());
    }

    /** Whether every coordinated scenario keeps the limits. */
    public boolean coordinatedAreFeasible() {
        return failures.keySet().stream().noneMatch(Scenario::isCoordinated)
                && results.values().stream().noneMatch(result -> result.status() == Status.INFEASIBLE);
    }
}
