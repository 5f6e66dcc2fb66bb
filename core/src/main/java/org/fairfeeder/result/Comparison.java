package org.fairfeeder.result;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.fairfeeder.options.Scenario;

/**
 * The scenarios A to G on one case, and then {@code today} if the options asked for it. Each is in one of the two maps, which keep that order.
 *
 * @param results the scenarios that have a schedule
 * @param failures the scenarios whose power flow has no solution, each with the explanation
 */
public record Comparison(Map<Scenario, Result> results, Map<Scenario, String> failures) {
    /** Copies the maps. */
    public Comparison {
        results = Collections.unmodifiableMap(new LinkedHashMap<>(results));
        failures = Collections.unmodifiableMap(new LinkedHashMap<>(failures));
    }

    /** Whether every coordinated scenario keeps the limits. */
    public boolean coordinatedAreFeasible() {
        return failures.keySet().stream().noneMatch(Scenario::isCoordinated)
                && results.values().stream().noneMatch(result -> result.status() == Status.INFEASIBLE);
    }
}
