package org.fairfeeder.internal.protocol;

/**
 * What the paper method's coordinator tells the homes. Arrays are by interval, then home. A target is the network's
 * copy plus the multiplier over the penalty, which is all that a home needs of the two.
 */
public final class PaperSignals {
    /** For net power after curtailment. */
    public final double[][] gridTargetKw;

    public final double[][] curtailedTargetKw;
    public final double[][] voltageV;
    public double gridPenalty;
    public double curtailedPenalty;

    public PaperSignals(int intervals, int homes) {
        gridTargetKw = new double[intervals][homes];
        curtailedTargetKw = new double[intervals][homes];
        voltageV = new double[intervals][homes];
    }
}
