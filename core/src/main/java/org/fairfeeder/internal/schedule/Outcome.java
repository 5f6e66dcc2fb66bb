package org.fairfeeder.internal.schedule;

import java.util.List;
import java.util.Optional;
import org.fairfeeder.result.Iteration;
import org.fairfeeder.result.PaperFigures;

/**
 * How a method ended.
 *
 * @param converged whether it met its stopping rule
 * @param timedOut whether the time limit stopped it
 * @param gaveUp whether it stopped at once, since a limit is out of the homes' reach
 * @param paper present if it was the paper's
 */
public record Outcome(
        Dispatch dispatch,
        boolean converged,
        boolean timedOut,
        boolean gaveUp,
        List<Iteration> iterations,
        Optional<PaperFigures> paper) {}
