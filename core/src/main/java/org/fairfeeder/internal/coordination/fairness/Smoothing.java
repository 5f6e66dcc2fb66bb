package org.fairfeeder.internal.coordination.fairness;

import org.fairfeeder.internal.coordination.tuning.Tuning;

/**
 * How far slopes are blended across the rules' corners. Values are always exact.
 *
 * @param edgeKw across the points where a home stops exporting, or its own equipment takes over
 * @param convexKw across a rule's corner where the cost is convex, so that a home which wants to sit on it can
 * @param concaveKw across a rule's corner where the cost is concave, so that a home sees what lies beyond it
 * @param lookAhead the weight, in a home's part of its pool's next kW, of its part of all the room that is left. Under
 *     the uniform rule the next kW may come from a home with no effect on the limit, and this keeps a gradient alive.
 */
public record Smoothing(double edgeKw, double convexKw, double concaveKw, double lookAhead) {
    /** Slopes as good as exact. */
    public static final Smoothing SHARP = new Smoothing(1e-7, 1e-7, 1e-7, Tuning.RESTORATION_LOOK_AHEAD);
}
