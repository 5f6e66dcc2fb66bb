package org.fairfeeder.result;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A summary of a fleet's run. Its size does not grow with the fleet.
 *
 * @param failed the number of feeders that could not be solved
 * @param warned the number of solved feeders that have warnings
 * @param failures the reasons why the first few feeders failed, by the feeder's name
 * @param totals the totals of each scenario
 * @param ranked in each scenario, the worst feeders by days broken, by energy lost and by unfairness
 * @param checksum a SHA-256 of every feeder's files
 * @param advised the best remedy for each of the worst feeders, if advice was asked for
 */
public record FleetSummary(
        int feeders,
        int failed,
        int warned,
        Map<String, String> failures,
        List<FeederTotals> totals,
        List<FeederTotals> ranked,
        String checksum,
        List<AdvisedFeeder> advised) {
    /** Copies the collections. */
    public FleetSummary {
        failures = Collections.unmodifiableMap(new LinkedHashMap<>(failures));
        totals = List.copyOf(totals);
        ranked = List.copyOf(ranked);
        advised = List.copyOf(advised);
    }

    /** A summary with no advice. */
    public FleetSummary(
            int feeders,
            int failed,
            int warned,
            Map<String, String> failures,
            List<FeederTotals> totals,
            List<FeederTotals> ranked,
            String checksum) {
        this(feeders, failed, warned, failures, totals, ranked, checksum, List.of());
    }

    /** This summary with advice. */
    public FleetSummary withAdvice(List<AdvisedFeeder> advice) {
        return new FleetSummary(feeders, failed, warned, failures, totals, ranked, checksum, advice);
    }
}
