package org.fairfeeder.internal.schedule;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.fairfeeder.options.Grouping;
import org.fairfeeder.result.Iteration;
import org.fairfeeder.result.PaperFigures;
import org.fairfeeder.result.Search;

/**
 * What a search found, and how it ended.
 *
 * @param paper present if the search used the paper's method
 * @param maxLoss the cap on each home's share, if the search had one that it was given or worked out
 */
public record Outcome(
        Dispatch dispatch,
        Ending ending,
        List<Iteration> iterations,
        Optional<PaperFigures> paper,
        OptionalDouble maxLoss) {

    /** Returns how the search went, as the {@link Search} of a public result. */
    public Search asSearch(Grouping grouping, Duration taken) {
        return new Search(grouping, ending.converged(), ending.timedOut(), iterations, taken, paper);
    }
}
