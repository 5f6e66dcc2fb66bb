package org.fairfeeder.circuit;

import java.util.Optional;

/**
 * An automatic tap changer. It moves the tap of all the coils of one winding together. So a bank that is regulated by
 * phase is three single-phase transformers, each with its own regulator. It starts from the tap that the winding has.
 *
 * <p>Every voltage is in real volts at the sensor, and not on a relay's 120 V base.
 *
 * @param transformer the name of the transformer
 * @param tappedWinding the winding whose tap moves, counted from 0
 * @param sensedWinding the winding on the side that is regulated. Its current drives the line-drop compensation
 * @param sensor coils of the sensed winding, or ports of a bus further away
 * @param reverse what it does while power flows backwards. If this is empty, the direction makes no difference
 * @param maxLocalV the highest voltage across the first coil of the sensed winding, whatever the band asks for. It is
 *     infinite if there is no such limit
 * @param delayS of the controls that want to move, those with the shortest delay move first
 */
public record Regulator(
        String name,
        String transformer,
        int tappedWinding,
        Taps taps,
        int sensedWinding,
        VoltageSensor sensor,
        Band band,
        Optional<Reverse> reverse,
        double maxLocalV,
        double delayS) {
    /** The most positions of one tap changer. */
    public static final int MAX_POSITIONS = 100_000;

    /**
     * The positions of a tap changer. At position p, the winding's tap is {@code atZero + p × step}.
     *
     * @param step the change of tap for each position. It is negative if a higher position has fewer turns
     * @param mostAtOnce the most positions that it moves before it measures again
     */
    public record Taps(double atZero, double step, int lowest, int highest, int mostAtOnce) {
        /** The usual step regulator: 16 positions of 0.625% on each side of the rated turns. */
        public static final Taps TEN_PERCENT = new Taps(1, 0.00625, -16, 16, 16);

        /** The tap at a position. */
        public double tap(int position) {
            return atZero + position * step;
        }

        /** Whether these are at most {@link #MAX_POSITIONS} positions, each with a tap above 0. */
        public boolean isValid() {
            try {
                check("");
                return true;
            } catch (InvalidCircuitException invalid) {
                return false;
            }
        }

        void check(String name) {
            Checks.finite(name, "tap step", step);
            Checks.require(
                    step != 0 && lowest <= highest,
                    name,
                    "its tap has no range",
                    "Give a step that is not 0, and a lowest position that is not above the highest");
            Checks.require(
                    (long) highest - lowest <= MAX_POSITIONS,
                    name,
                    "its tap has more than " + MAX_POSITIONS + " positions",
                    "Give a larger step");
            Checks.finite(name, "tap", atZero);
            Checks.positive(name, "lowest tap", Math.min(tap(lowest), tap(highest)));
        }

        /** The position that is nearest to a tap. */
        public int position(double tap) {
            return (int) Math.max(lowest, Math.min(highest, Math.round((tap - atZero) / step)));
        }
    }

    /**
     * The voltage to hold. The regulator rests while the sensed voltage is within half the width of the target.
     *
     * @param dropOhm the line-drop compensation. The sensed voltage is less this impedance times the current that leaves
     *     the sensed winding
     */
    public record Band(double targetV, double widthV, Complex dropOhm) {
        /** A band with no line-drop compensation. */
        public static Band of(double targetV, double widthV) {
            return new Band(targetV, widthV, Complex.ZERO);
        }
    }

    /** What a regulator does while more than a threshold of power flows into its sensed winding. */
    public record Reverse(Mode mode, double thresholdKw, Band band) {
        /** The ways of running in reverse. */
        public enum Mode {
            /** It regulates the same side, with the reverse band. This is known as cogeneration mode. */
            SAME_SIDE,
            /** It regulates the other side, with the reverse band. */
            OTHER_SIDE,
            /** It moves to the rated turns. */
            NEUTRAL
        }
    }

    /** Checks the values. */
    public Regulator {
        taps.check(name);
        Checks.positive(name, "largest move", taps.mostAtOnce());
        check(name, band);
        if (reverse.isPresent()) {
            check(name, reverse.get().band());
            Checks.finite(name, "reverse threshold", reverse.get().thresholdKw());
        }
        Checks.positive(name, "voltage limit", maxLocalV);
        Checks.finite(name, "delay", delayS);
    }

    /** A step regulator of ±10% on a transformer's second winding. It senses the first coil of that winding. */
    public static Regulator of(String name, Transformer transformer, Band band) {
        Ports coils = transformer.secondary().coils();
        VoltageSensor sensor = VoltageSensor.across(
                coils.bus(), coils.from().get(0), coils.to().get(0));
        double none = Double.POSITIVE_INFINITY;
        return new Regulator(
                name, transformer.name(), 1, Taps.TEN_PERCENT, 1, sensor, band, Optional.empty(), none, 15);
    }

    private static void check(String name, Band band) {
        Checks.positive(name, "target voltage", band.targetV());
        Checks.finite(name, "target voltage", band.targetV());
        Checks.positive(name, "band", band.widthV());
        Checks.finite(name, "band", band.widthV());
        Checks.finite(name, "line-drop compensation", band.dropOhm().abs());
    }
}
