package org.fairfeeder.model;

import java.util.Locale;

/** What a home's loss is a share of. */
public enum LossMeasure {
    /** The rise in its bill from scenario A, as a share of its benefit. */
    MONEY,
    /** The PV energy that it loses, as a share of the PV energy that is available. */
    SOLAR;

    /** The name used in commands and files. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The word for what a home has to lose: its benefit, or its solar. */
    public String noun() {
        return this == MONEY ? "benefit" : "solar";
    }
}
