package org.fairfeeder.internal.protocol;

/** The homes, as the coordinator sees them. Their demand, PV and batteries stay behind this interface. */
public interface Homes {
    /** Asks every home to plan its devices against the signals, and fills the reports. */
    void plan(Signals signals, Reports reports);

    /** Asks every home to plan by the paper's method, and fills the reports. */
    void plan(PaperSignals signals, PaperReports reports);

    /**
     * Asks every home what its inverter would do at these voltages and this curtailment. Both arrays are by interval,
     * then home. Only {@link Reports#forcedKw}, {@link Reports#shortfallKw} and {@link Reports#objects} are filled.
     */
    void reportInverters(double[][] voltageV, double[][] curtailedKw, Reports reports);

    /** Asks every controlled home what it has to lose. A new search follows, so a home also starts again from its own best choices. */
    void reportStakes(Stakes stakes);

    /**
     * Tells the homes that their latest plans form the best schedule so far. Each home can then store its devices'
     * schedules.
     */
    default void keepPlans() {}
}
