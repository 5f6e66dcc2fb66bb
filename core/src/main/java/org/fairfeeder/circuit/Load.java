package org.fairfeeder.circuit;

import java.util.OptionalDouble;
import java.util.function.DoubleFunction;

/**
 * Something that draws or gives power in one power flow.
 *
 * @param drawKva the kW and kvar of the whole load, as a function of the voltage across a port. Each port evaluates
 *     this function at its own voltage, and draws an equal part of the result
 * @param heldV the voltage that the load holds across each port, if any. The load draws or gives whatever extra
 *     reactive power is needed to hold that voltage
 */
public record Load(String name, Ports ports, DoubleFunction<Complex> drawKva, OptionalDouble heldV) {
    /** A load that holds no voltage. */
    public static Load of(String name, Ports ports, DoubleFunction<Complex> drawKva) {
        return new Load(name, ports, drawKva, OptionalDouble.empty());
    }

    /** A load of constant power. */
    public static Load of(String name, Ports ports, double kw, double kvar) {
        return of(name, ports, volts -> new Complex(kw, kvar));
    }
}
