package org.fairfeeder.result;

import org.fairfeeder.model.ClockTime;
import org.fairfeeder.text.Text;

/** Says that the network cannot carry a scenario's power at any voltage, so that there is no schedule to give. */
public final class NoPowerFlowException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient ClockTime time;

    /** For the first interval with no solution, and the homes' total demand and available PV in it. */
    public NoPowerFlowException(ClockTime time, double demandKw, double pvKw) {
        super("The power flow has no solution at " + time + ": the voltage collapses, with " + Text.fixed(demandKw, 1)
                + " kW of demand and " + Text.fixed(pvKw, 1)
                + " kW of PV available, before any batteries. Check that impedances are in ohms and powers in kW.");
        this.time = time;
    }

    /** When the first interval with no solution starts. */
    public ClockTime time() {
        return time;
    }
}
