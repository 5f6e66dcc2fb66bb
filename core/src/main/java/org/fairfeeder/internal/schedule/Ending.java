package org.fairfeeder.internal.schedule;

import org.fairfeeder.internal.clock.Deadline;

/** Why a search ended. */
public enum Ending {
    /** The search met its stopping rule, with a schedule that keeps the limits. */
    CONVERGED,
    /**
     * The search had several starts. The start that gave the best schedule converged, but the time limit ended a later
     * one.
     */
    CONVERGED_THEN_TIMED_OUT,
    /** The search reached its last round without converging. */
    ROUND_LIMIT,
    /** The limits were still broken by far, and later rounds brought them no nearer. */
    STALLED,
    /** No home's plan can change, and curtailment alone does not keep the limits. */
    NO_FLEXIBILITY,
    /** The time limit ended the search before it converged. */
    TIMED_OUT,
    /** The search stopped at once, because a limit is broken at no load by more than the homes could correct. */
    OUT_OF_REACH;

    public boolean converged() {
        return this == CONVERGED || this == CONVERGED_THEN_TIMED_OUT;
    }

    public boolean timedOut() {
        return this == TIMED_OUT || this == CONVERGED_THEN_TIMED_OUT;
    }

    /**
     * Returns the ending of a search that the deadline stopped. This value is how the search would otherwise have
     * ended.
     */
    public Ending interruptedBy(Deadline deadline) {
        return deadline.gaveUp() ? OUT_OF_REACH : converged() ? CONVERGED_THEN_TIMED_OUT : TIMED_OUT;
    }
}
