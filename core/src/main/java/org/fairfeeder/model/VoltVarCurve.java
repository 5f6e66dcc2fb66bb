package org.fairfeeder.model;

import java.util.List;

/**
 * The reactive power of a PV inverter, as a function of its own voltage. The curve is linear between its breakpoints,
 * and constant beyond them.
 *
 * @param voltageV the breakpoints' voltages, in rising order
 * @param reactiveFraction at each breakpoint, the share of the inverter's kVA, positive when injecting; from -1 to 1,
 *     and never rising with the voltage
 * @param followsPv whether the inverter needs PV output to give reactive power. Such an inverter gives none while its
 *     output, after curtailment, is below 5% of its kVA. It gives the curve's full reactive power from an output of
 *     20%. Between those outputs, the share that it gives rises linearly
 */
public record VoltVarCurve(List<Double> voltageV, List<Double> reactiveFraction, boolean followsPv) {
    /** No reactive power at any voltage. */
    public static final VoltVarCurve NONE = new VoltVarCurve(List.of(), List.of());

    /** The curve of Gebbran et al.: 216, 225, 244 and 253 V, with 10% of the kVA at either end. */
    public static final VoltVarCurve PAPER =
            new VoltVarCurve(List.of(216.0, 225.0, 244.0, 253.0), List.of(0.1, 0.0, 0.0, -0.1));

    /** Copies the lists. */
    public VoltVarCurve {
        voltageV = List.copyOf(voltageV);
        reactiveFraction = List.copyOf(reactiveFraction);
    }

    /** A curve that acts day and night. */
    public VoltVarCurve(List<Double> voltageV, List<Double> reactiveFraction) {
        this(voltageV, reactiveFraction, false);
    }

    /** This curve for an inverter that needs PV output, or for one that does not. */
    public VoltVarCurve withFollowsPv(boolean follows) {
        return new VoltVarCurve(voltageV, reactiveFraction, follows);
    }
}
