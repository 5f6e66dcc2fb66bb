package org.fairfeeder.internal.operate;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * One extreme of what a home may do within its limits.
 *
 * @param mostKvar whether its demand absorbs the most reactive power that it can at that power, or the least
 * @param allVars whether its inverter gives all that its curve asks for, or the least that it can at that power
 */
record Stance(Power power, boolean mostKvar, boolean allVars) {
    /** Its place in {@link #ALL}. */
    @SuppressWarnings("EnumOrdinal") // ALL is made in the same order
    int index() {
        return 4 * power.ordinal() + (mostKvar ? 1 : 0) + (allVars ? 2 : 0);
    }

    Stance withAllVars(boolean all) {
        return new Stance(power, mostKvar, all);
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

    static final List<Stance> ALL = Arrays.stream(Power.values())
            .flatMap(power -> Stream.of(
                    new Stance(power, false, false),
                    new Stance(power, true, false),
                    new Stance(power, false, true),
                    new Stance(power, true, true)))
            .toList();

    /** The usual worst for high voltage. */
    static final Stance RAISING = new Stance(Power.EXPORTING, false, false);

    /** The usual worst for low voltage. */
    static final Stance LOWERING = new Stance(Power.IMPORTING, true, false);

    /** On a balanced feeder, a voltage or a rating is nearly always worst with every home at one of these. */
    static final List<Stance> EXPORTS =
            List.of(RAISING, new Stance(Power.EXPORTING_UNLIT, false, false), new Stance(Power.EXPORTING, true, true));

    static final List<Stance> IMPORTS = List.of(LOWERING, new Stance(Power.IMPORTING, true, true));
}
