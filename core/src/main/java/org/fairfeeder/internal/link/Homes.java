package org.fairfeeder.internal.link;

/** The homes, as the coordinator sees them. Their demand, PV and batteries stay behind this interface. */
public interface Homes {
    /** Has every home plan its battery against the signals, and fills the reports. */
    void plan(Signals signals, Reports reports);

    /** The same, by the paper's method. */
    void plan(PaperSignals signals, PaperReports reports);

    /** Has every home say what its inverter forces at these voltages. Both arrays are by interval, then home. */
    void reportForced(double[][] voltageV, double[][] forcedKw);
}
