package org.fairfeeder.model;

import java.util.List;

/**
 * The most active power that a PV inverter gives, as a function of its own voltage. The curve is linear between its
 * breakpoints, and constant beyond them.
 *
 * @param voltageV the breakpoints' voltages, in rising order
 * @param activeFraction at each breakpoint, the share of the inverter's kVA; from 0 to 1, and never rising with the
 *     voltage
 */
public record VoltWattCurve(List<Double> voltageV, List<Double> activeFraction) {
    /** The whole rating at any voltage. */
    public static final VoltWattCurve NONE = new VoltWattCurve(List.of(), List.of());

    /** Copies the lists. */
    public VoltWattCurve {
        voltageV = List.copyOf(voltageV);
        activeFraction = List.copyOf(activeFraction);
    }
}
