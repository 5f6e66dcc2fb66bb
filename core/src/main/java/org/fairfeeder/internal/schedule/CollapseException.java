package org.fairfeeder.internal.schedule;

import java.util.Optional;
import org.fairfeeder.circuit.FlowFailure;

/** Says that no power-flow solution was found in an interval. */
public final class CollapseException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public final int interval;

    /** How Newton's method failed. It is empty if the power flow converged, but not to the schedule's voltages. */
    public final transient Optional<FlowFailure> failure;

    public CollapseException(int interval, Optional<FlowFailure> failure) {
        super("no power flow in interval " + interval);
        this.interval = interval;
        this.failure = failure;
    }
}
