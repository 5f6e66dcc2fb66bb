package org.fairfeeder.circuit;

import java.util.OptionalDouble;
import java.util.function.DoubleFunction;

/**
 * Something that draws or gives power in one power flow.
 *
 * @param drawKva the kW and kvar that it would draw over all its ports at a voltage across each. Every port takes an
 *     equal part of that, at its own voltage
 * @param heldV the voltage that it holds across each port, with as much more reactive power as that takes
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
