package org.fairfeeder.result;

import java.util.Optional;
import org.fairfeeder.model.LossMeasure;

/**
 * How a schedule stands against its cap on each home's loss. The shares include the days of any ledger.
 *
 * @param measure what the shares are of
 * @param maxLoss the cap, as it was given or as it follows from the least share
 * @param met whether every controlled home keeps the cap, to a tenth of a point, and each one with no benefit loses nothing
 * @param worstShare the largest share that a controlled home loses
 * @param worstHome the home that is furthest above the cap, or nearest to it
 * @param explanation if the cap is missed, sentences on who is above it and what would help
 * @param earlierDays whether the shares include the earlier days of a ledger
 */
public record CapResult(
        LossMeasure measure,
        double maxLoss,
        boolean met,
        double worstShare,
        Optional<String> worstHome,
        Optional<String> explanation,
        boolean earlierDays) {
    /** A share may be this far above the cap. */
    public static final double TOLERANCE = 1e-3;
}
