package org.fairfeeder.internal.schedule;

import org.fairfeeder.internal.clock.Deadline;

/** Why a search ended. */
public enum Ending {
    /** It met its stopping rule, with a schedule that keeps the limits. */
    CONVERGED,
    /** The start with the best schedule converged, but the time limit ended a later start. */
    CONVERGED_THEN_TIMED_OUT,
    /** It reached its last round without converging. */
    ROUND_LIMIT,
    /** No home's plan can change, and curtailment alone does not keep the limits. */
    NO_FLEXIBILITY,
    /** The time limit ended it before it converged. */
    TIMED_OUT,
    /** It stopped at once, because a limit is broken with no load by more than the homes could correct. */
    OUT_OF_REACH;

    public boolean converged() {
        return this == CONVERGED || this == CONVERGED_THEN_TIMED_OUT;
    }

    public boolean timedOut() {
        return this == TIMED_OUT || this == CONVERGED_THEN_TIMED_OUT;
    }

    /** How a search ends that was told to stop, if it would otherwise have ended in this way. */
    public Ending interruptedBy(Deadline deadline) {
        return deadline.gaveUp() ? OUT_OF_REACH : converged() ? CONVERGED_THEN_TIMED_OUT : TIMED_OUT;
    }
}
