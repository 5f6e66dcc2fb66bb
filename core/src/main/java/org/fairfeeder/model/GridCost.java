package org.fairfeeder.model;

/**
 * The cost per hour of drawing P kW at the source: quadratic·P² + linear·P + constant. Export counts as P = 0.
 *
 * @param quadratic 0 or more
 * @param linear 0 or more
 * @param constant any finite amount
 */
public record GridCost(double quadratic, double linear, double constant) {
    /** No cost beyond the homes' bills. */
    public static final GridCost NONE = new GridCost(0, 0, 0);

    /** The cost per hour at a source power that is positive when the network draws. */
    public double perHour(double sourceKw) {
        double drawnKw = Math.max(sourceKw, 0);
        return (quadratic * drawnKw + linear) * drawnKw + constant;
    }
}
