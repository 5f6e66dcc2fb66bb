package org.fairfeeder.model;

import java.util.List;

/**
 * The reactive power of every PV inverter at its own voltage: straight between the corners, level beyond them.
 *
 * @param voltageV the corners' voltages, in rising order
 * @param reactiveFraction at each corner, the share of the inverter's kVA, positive when injecting; from -1 to 1, and
 *     never rising with the voltage
 */
public record VoltVarCurve(List<Double> voltageV, List<Double> reactiveFraction) {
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
}
