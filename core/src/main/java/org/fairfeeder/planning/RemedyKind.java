package org.fairfeeder.planning;

import java.util.Locale;

/** The kinds of change that advice tries, from the least work to the most. */
public enum RemedyKind {
    /** A transformer's tap, a regulator's set point, or the source's voltage. */
    TAP,
    /** Moving homes to other phases. */
    PHASES,
    /** Other curves in every inverter. */
    CURVE,
    /** A shared battery. */
    BATTERY;

    /** The name used in files. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
