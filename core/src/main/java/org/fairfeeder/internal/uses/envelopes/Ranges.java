package org.fairfeeder.internal.uses.envelopes;

/**
 * The range of what each home may do in one interval. It is described by what the home draws at each {@link Extreme}.
 */
interface Ranges {
    /**
     * Returns the representative of an extreme. Extremes in which a home always behaves alike have the same
     * representative.
     */
    Extreme canonical(int home, Extreme extreme);

    /** The home's net power at an extreme. It is positive when the home imports. */
    double netKw(int home, Extreme extreme);

    /** The reactive power that the home's demand absorbs at an extreme. */
    double demandKvar(int home, Extreme extreme);

    /** The extra PV output that the home's inverter would need, at an extreme, to give its full reactive power. */
    double shortfallKw(int home, Extreme extreme);
}
