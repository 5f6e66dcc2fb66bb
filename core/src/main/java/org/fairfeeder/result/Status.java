package org.fairfeeder.result;

import java.util.Locale;

/** What the verification found. */
public enum Status {
    /** Every limit holds. */
    FEASIBLE,
    /** The homes were not coordinated, and break at least one limit. */
    VIOLATIONS,
    /** No schedule was found that keeps the limits. The result is the least bad one. */
    INFEASIBLE;

    /** The name used in files. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
