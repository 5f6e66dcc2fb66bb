package org.fairfeeder.internal.uses.envelopes;

import java.util.List;
import java.util.stream.IntStream;

/**
 * One extreme of what a home may do within its limits.
 *
 * @param mostKvar true if the home's demand absorbs the most reactive power that it can at this net power, and false if
 *     it absorbs the least
 * @param allVars true if the inverter gives the full reactive power of its curve, and false if it gives the least that
 *     it can at this net power
 */
record Extreme(Power power, boolean mostKvar, boolean allVars) {
    /** The index of this extreme in {@link #ALL}. */
    @SuppressWarnings("EnumOrdinal") // ALL is made in the same order
    int index() {
        return 4 * power.ordinal() + (mostKvar ? 1 : 0) + (allVars ? 2 : 0);
    }

    Extreme withAllVars(boolean all) {
        return new Extreme(power, mostKvar, all);
    }

    /**
     * Where a home's net power lies between its export and import limits. The home's reactive power, as a function of
     * net power, has a breakpoint at each of the two inner points. So an inner point can also be the worst.
     */
    enum Power {
        EXPORTING,
        /**
         * Exporting as much as possible while the PV output is still too low for the inverter to give reactive power.
         */
        EXPORTING_WITHOUT_VARS,
        /** The home has no demand, so only its battery and its flexible loads can draw power. */
        IDLE,
        IMPORTING
    }

    static final List<Extreme> ALL = IntStream.range(0, 4 * Power.values().length)
            .mapToObj(i -> new Extreme(Power.values()[i / 4], i % 2 == 1, i % 4 >= 2))
            .toList();

    /** The extreme that usually raises the voltage most. */
    static final Extreme RAISING = new Extreme(Power.EXPORTING, false, false);

    /** The extreme that usually lowers the voltage most. */
    static final Extreme LOWERING = new Extreme(Power.IMPORTING, true, false);

    /**
     * The usual worst extremes for export. On a balanced feeder, a voltage or a rating is nearly always worst when all
     * homes are at the same extreme, from this list or from {@link #IMPORTS}.
     */
    static final List<Extreme> EXPORTS = List.of(
            RAISING, new Extreme(Power.EXPORTING_WITHOUT_VARS, false, false), new Extreme(Power.EXPORTING, true, true));

    static final List<Extreme> IMPORTS = List.of(LOWERING, new Extreme(Power.IMPORTING, true, true));
}
