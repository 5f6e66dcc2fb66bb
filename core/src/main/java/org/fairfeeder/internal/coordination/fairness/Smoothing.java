package org.fairfeeder.internal.coordination.fairness;

import org.fairfeeder.internal.coordination.tuning.Tuning;

/**
 * The widths over which the slopes of a rule are smoothed. The shares themselves are always exact.
 *
 * @param edgeKw the width about the point where a home stops exporting, or where its own equipment starts to curtail
 * @param convexKw the width about a breakpoint of the rule at which the cost is convex. It lets a home rest on the
 *     breakpoint
 * @param concaveKw the width about a breakpoint at which the cost is concave. It lets a home see the slope beyond
 * @param lookAhead a pool's next kW is divided among its homes. This weight divides some of it by the room that each
 *     home has left. Under the uniform rule, the next kW may come from a home with no effect on the limit, and the
 *     gradient would otherwise be zero
 */
public record Smoothing(double edgeKw, double convexKw, double concaveKw, double lookAhead) {
    /** Slopes that are almost exact. */
    public static final Smoothing SHARP = new Smoothing(1e-7, 1e-7, 1e-7, Tuning.RESTORATION_LOOK_AHEAD);
}
