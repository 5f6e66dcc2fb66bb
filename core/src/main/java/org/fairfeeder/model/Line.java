package org.fairfeeder.model;

/**
 * A balanced three-phase line. Its direction does not matter.
 *
 * @param from the bus at one end
 * @param to the bus at the other end
 * @param rOhm resistance of one phase, 0 or more
 * @param xOhm reactance of one phase, 0 or more
 * @param maxA current rating of one phase, above 0
 */
public record Line(String from, String to, double rOhm, double xOhm, double maxA) {
    /** A line with no current rating. */
    public static Line of(String from, String to, double rOhm, double xOhm) {
        return new Line(from, to, rOhm, xOhm, Double.POSITIVE_INFINITY);
    }

    /** This line with a current rating. */
    public Line withMaxA(double amps) {
        return new Line(from, to, rOhm, xOhm, amps);
    }
}
