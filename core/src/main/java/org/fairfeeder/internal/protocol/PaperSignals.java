package org.fairfeeder.internal.protocol;

/**
 * What the paper method's coordinator tells the homes. Arrays are by interval, then home. Each target is the network's
 * copy of a variable, plus the multiplier divided by the penalty. A home needs only this sum, and not its two parts.
 */
public final class PaperSignals {
    /** The target for net power after curtailment. */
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
