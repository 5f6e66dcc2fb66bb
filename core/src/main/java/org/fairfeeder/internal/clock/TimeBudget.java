package org.fairfeeder.internal.clock;

import org.fairfeeder.options.Options;
import org.fairfeeder.options.Scenario;

/** The time limit of a whole run. Each of its searches gets an equal part of what is left. */
public final class TimeBudget {
    /** A run may end late by this share of its limit, or by a second if that is more. */
    private static final double LATE_SHARE = 0.2;

    private static final double LATE_NANOS = 1e9;

    private final Options options;
    private final long startedNanos = System.nanoTime();
    private final double limitNanos;
    private final double graceNanos;
    private int searchesLeft;

    public TimeBudget(Options options, int searches) {
        this.options = options;
        searchesLeft = searches;
        limitNanos = options.timeLimit()
                .map(limit -> 1e9 * limit.getSeconds() + limit.getNano())
                .orElse(Double.POSITIVE_INFINITY);
        graceNanos = Math.max(LATE_NANOS, LATE_SHARE * limitNanos) / searches;
    }

    private double leftNanos() {
        return Math.max(0, limitNanos - (System.nanoTime() - startedNanos));
    }

    public boolean spent() {
        return leftNanos() == 0;
    }

    /** Starts the next search. A search beyond the planned number of searches gets all the time that is left. */
    public Deadline next(Scenario scenario) {
        return new Deadline(scenario, options.progress(), leftNanos() / Math.max(1, searchesLeft--), graceNanos);
    }

    /** Starts work that is not one of the planned searches. The work may use all the time that is left. */
    public Deadline withoutShare(Scenario scenario) {
        return new Deadline(scenario, options.progress(), leftNanos(), graceNanos);
    }
}
