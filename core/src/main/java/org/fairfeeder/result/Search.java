package org.fairfeeder.result;

import java.time.Duration;
import java.util.List;
import org.fairfeeder.options.Grouping;

/**
 * How a schedule was found.
 *
 * @param grouping which homes shared curtailment
 * @param converged whether the method met its stopping rule
 * @param timedOut whether the time limit ended it
 * @param iterations its rounds, over all starts; none for uncoordinated homes
 * @param duration the time taken to solve and verify, without the solve behind the cost of fairness
 */
public record Search(
        Grouping grouping, boolean converged, boolean timedOut, List<Iteration> iterations, Duration duration) {
    /** Copies the list. */
    public Search {
        iterations = List.copyOf(iterations);
    }
}
