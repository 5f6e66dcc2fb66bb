package org.fairfeeder.internal.protocol;

/** What the homes tell the paper method's coordinator. Arrays are by interval, then home. */
public final class PaperReports {
    /** What settling needs. Net power after curtailment is this net power plus {@link #curtailedKw}. */
    public final Reports common;

    public final double[][] curtailedKw;

    /** The inverter's reactive power at the voltage it was told, positive when injecting. */
    public final double[][] inverterKvar;

    public PaperReports(int intervals, int homes) {
        common = new Reports(intervals, homes);
        curtailedKw = new double[intervals][homes];
        inverterKvar = new double[intervals][homes];
    }
}
