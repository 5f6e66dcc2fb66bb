package org.fairfeeder.internal.schedule;

import java.util.List;
import java.util.Optional;
import org.fairfeeder.result.Iteration;
import org.fairfeeder.result.PaperFigures;

/**
 * What a search found, and how it ended.
 *
 * @param paper present if it used the paper's method
 */
public record Outcome(Dispatch dispatch, Ending ending, List<Iteration> iterations, Optional<PaperFigures> paper) {}
