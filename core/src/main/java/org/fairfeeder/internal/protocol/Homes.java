package org.fairfeeder.internal.protocol;

/** The homes, as the coordinator sees them. Their demand, PV and batteries stay behind this interface. */
public interface Homes {
    /** Has every home plan its battery against the signals, and fills the reports. */
    void plan(Signals signals, Reports reports);

    /** The same, by the paper's method. */
    void plan(PaperSignals signals, PaperReports reports);

    /**
     * Has every home say what its inverter would do at these voltages and this curtailment, which are by interval, then
     * home. It fills only {@link Reports#forcedKw} and {@link Reports#shortfallKw}.
     */
    void reportInverters(double[][] voltageV, double[][] curtailedKw, Reports reports);

    /** Tells the homes that their last plans give the best schedule so far, so that each can keep its devices' part. */
    default void keepPlans() {}
}
