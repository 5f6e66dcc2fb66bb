package org.fairfeeder.internal.operate;

/** What each home may do in one interval, as what it draws at each {@link Stance}. */
interface Ranges {
    /** The one stance that stands for all those in which a home always does the same as in this one. */
    Stance canonical(int home, Stance stance);

    /** Positive when importing. */
    double netKw(int home, Stance stance);

    /** What its demand absorbs. */
    double demandKvar(int home, Stance stance);

    /** How far its PV output is below what its inverter needs for all of its reactive power. */
    double shortfallKw(int home, Stance stance);
}
