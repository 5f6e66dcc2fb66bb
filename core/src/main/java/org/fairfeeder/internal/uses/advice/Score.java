package org.fairfeeder.internal.uses.advice;

/**
 * How a trial stands, over the whole feeder or over a part of it.
 *
 * @param brokenKinds the number of kinds of limit that are broken. A missed cap counts as one
 * @param voltageBreach a measure of how badly the limits on voltage are broken
 * @param ratingBreach the same for all the other limits
 * @param shortfall how badly it fares in the test of high demand, from 0 to 2
 * @param lostKwh the solar that the network's voltages and ratings cost
 * @param size a measure of the work that the changes take
 */
record Score(
        int brokenKinds,
        double voltageBreach,
        double ratingBreach,
        int shortfall,
        double cost,
        double lostKwh,
        double size) {
    /** A voltage that is 1% past its limit counts as much as a rating that is exceeded by this many per cent. */
    private static final double VOLTAGE_WEIGHT = 10;

    /** Whether it passes the test of high demand. */
    boolean passes() {
        return shortfall < 2;
    }

    /** How badly all the limits are broken. */
    double breach() {
        return VOLTAGE_WEIGHT * voltageBreach + ratingBreach;
    }
}
