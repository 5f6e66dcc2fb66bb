package org.fairfeeder.internal.uses.envelopes;

import java.util.List;
import java.util.stream.IntStream;

/**
 * One extreme of what a home may do within its limits.
 *
 * @param mostKvar whether its demand absorbs the most reactive power that it can at that power, or the least
 * @param allVars whether its inverter gives all that its curve asks for, or the least that it can at that power
 */
record Extreme(Power power, boolean mostKvar, boolean allVars) {
    /** Its place in {@link #ALL}. */
    @SuppressWarnings("EnumOrdinal") // ALL is made in the same order
    int index() {
        return 4 * power.ordinal() + (mostKvar ? 1 : 0) + (allVars ? 2 : 0);
    }

    Extreme withAllVars(boolean all) {
        return new Extreme(power, mostKvar, all);
    }

    /** Where it stands between its limits. Its reactive power bends at the two inner points, so either can be the worst. */
    enum Power {
        EXPORTING,
        /** Exporting the most that it can without enough PV for any reactive power. */
        EXPORTING_UNLIT,
        /** With no demand, so that only its battery draws. */
        IDLE,
        IMPORTING
    }

    static final List<Extreme> ALL = IntStream.range(0, 4 * Power.values().length)
            .mapToObj(i -> new Extreme(Power.values()[i / 4], i % 2 == 1, i % 4 >= 2))
            .toList();

    /** The usual worst for high voltage. */
    static final Extreme RAISING = new Extreme(Power.EXPORTING, false, false);

    /** The usual worst for low voltage. */
    static final Extreme LOWERING = new Extreme(Power.IMPORTING, true, false);

    /** On a balanced feeder, a voltage or a rating is nearly always worst with every home at one of these. */
    static final List<Extreme> EXPORTS = List.of(
            RAISING, new Extreme(Power.EXPORTING_UNLIT, false, false), new Extreme(Power.EXPORTING, true, true));

    static final List<Extreme> IMPORTS = List.of(LOWERING, new Extreme(Power.IMPORTING, true, true));
}
