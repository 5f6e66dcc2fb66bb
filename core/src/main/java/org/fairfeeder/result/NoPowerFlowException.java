package org.fairfeeder.result;

import java.util.Optional;
import org.fairfeeder.circuit.FlowFailure;
import org.fairfeeder.model.ClockTime;
import org.fairfeeder.text.Text;

/** Says that the network cannot carry a scenario's power at any voltage, so that there is no schedule to give. */
public final class NoPowerFlowException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient ClockTime time;

    private final transient Optional<FlowFailure> failure;

    /** For the first interval with no solution, and the homes' total demand and available PV in it. */
    public NoPowerFlowException(ClockTime time, double demandKw, double pvKw) {
        this(time, demandKw, pvKw, Optional.empty());
    }

    /** For the first interval with no solution, with the homes' totals and the details of how the power flow failed. */
    public NoPowerFlowException(ClockTime time, double demandKw, double pvKw, Optional<FlowFailure> failure) {
        this(time, demandKw, pvKw, 0, failure);
    }

    /** As the constructor above, with the most that the batteries and flexible loads can draw in that interval. */
    public NoPowerFlowException(
            ClockTime time, double demandKw, double pvKw, double devicesKw, Optional<FlowFailure> failure) {
        super("The power flow has no solution at " + time + ": the voltage collapses, with " + Text.fixed(demandKw, 1)
                + " kW of demand and " + Text.fixed(pvKw, 1)
                + " kW of PV available, before any batteries. "
                + (demandKw > pvKw && devicesKw > demandKw
                        ? "Batteries and flexible loads can draw " + Text.fixed(devicesKw, 1)
                                + " kW more then, and they may all do so at once if nothing coordinates them. "
                        : "")
                + failure.map(how -> how.inWords() + " ").orElse("")
                + "Check that impedances are in ohms and powers in kW.");
        this.time = time;
        this.failure = failure;
    }

    /** How the power flow failed. It is empty if the power flow converged, but to voltages that are not stable. */
    public Optional<FlowFailure> failure() {
        return failure;
    }

    /** When the first interval with no solution starts. */
    public ClockTime time() {
        return time;
    }
}
