package org.fairfeeder.result;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.fairfeeder.options.Grouping;
import org.fairfeeder.options.Method;

/**
 * How a schedule was found.
 *
 * @param grouping which homes shared curtailment
 * @param converged whether the method met its stopping rule
 * @param timedOut whether the time limit ended it
 * @param iterations its rounds, over all starts; none for uncoordinated homes
 * @param duration the time taken to find the schedule. It does not include the verification, or the extra solve for the
 *     cost of fairness
 * @param paper present if the paper's method found the schedule
 */
public record Search(
        Grouping grouping,
        boolean converged,
        boolean timedOut,
        List<Iteration> iterations,
        Duration duration,
        Optional<PaperFigures> paper) {
    /** Copies the list. */
    public Search {
        iterations = List.copyOf(iterations);
    }

    /** The method that found the schedule. Uncoordinated homes are always solved exactly. */
    public Method method() {
        return paper.isPresent() ? Method.PAPER : Method.EXACT;
    }
}
