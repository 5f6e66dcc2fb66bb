package org.fairfeeder.result;

import java.util.Locale;

/** What the verification found. */
public enum Status {
    /** Every limit holds. */
    FEASIBLE,
    /** At least one limit is broken, by homes that were not coordinated or whose forecasts were wrong. */
    VIOLATIONS,
    /** No schedule was found that keeps the limits. The result is the least bad one. */
    INFEASIBLE;

    /** The name used in files. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
