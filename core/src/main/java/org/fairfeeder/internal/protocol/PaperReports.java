package org.fairfeeder.internal.protocol;

/** What the homes tell the paper method's coordinator. Arrays are by interval, then home. */
public final class PaperReports {
    /**
     * The reports that feasibility restoration needs. Net power after curtailment is the net power in these reports
     * plus {@link #curtailedKw}.
     */
    public final Reports common;

    public final double[][] curtailedKw;

    /** The inverter's reactive power at the voltage that the home was told to expect. Injection is positive. */
    public final double[][] inverterKvar;

    public PaperReports(int intervals, int homes) {
        common = new Reports(intervals, homes);
        curtailedKw = new double[intervals][homes];
        inverterKvar = new double[intervals][homes];
    }
}
