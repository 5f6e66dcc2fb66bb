package org.fairfeeder.internal.uses.envelopes;

/** What each home may do in one interval, as what it draws at each {@link Extreme}. */
interface Ranges {
    /** The one stance that stands for all those in which a home always does the same as in this one. */
    Extreme canonical(int home, Extreme extreme);

    /** Positive when importing. */
    double netKw(int home, Extreme extreme);

    /** What its demand absorbs. */
    double demandKvar(int home, Extreme extreme);

    /** How far its PV output is below what its inverter needs for all of its reactive power. */
    double shortfallKw(int home, Extreme extreme);
}
