package org.fairfeeder.internal.link;

import java.util.List;
import org.fairfeeder.result.Iteration;

/**
 * How a method ended.
 *
 * @param converged whether it met its stopping rule
 * @param timedOut whether the time limit stopped it
 */
public record Outcome(Dispatch dispatch, boolean converged, boolean timedOut, List<Iteration> iterations) {}
