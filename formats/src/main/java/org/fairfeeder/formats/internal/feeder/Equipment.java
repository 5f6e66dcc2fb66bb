package org.fairfeeder.formats.internal.feeder;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import org.fairfeeder.circuit.Complex;
import org.fairfeeder.circuit.Load;
import org.fairfeeder.circuit.Ports;
import org.fairfeeder.formats.internal.Place;
import org.fairfeeder.formats.internal.Refusal;
import org.fairfeeder.model.Battery;
import org.fairfeeder.model.CaseCheck;
import org.fairfeeder.model.Curves;
import org.fairfeeder.text.Text;

/** A load, generator or battery of a network file. Its reader fills it in. */
public final class Equipment {
    /** What it becomes in a case. */
    public enum Role {
        DEMAND,
        GENERATION,
        STORAGE
    }

    public final Role role;
    public final String name;
    public final Place place;
    public final Ports ports;

    /** The voltage across a port at which it draws {@link #drawKva}. */
    public final double ratedV;

    /** The kW and kvar that it draws as written. */
    public final Complex drawKva;

    public Optional<Profile> profile = Optional.empty();

    /**
     * The voltage dependence of the power. For a voltage in per unit of {@link #ratedV}, it gives the factor for kW as
     * the real part and the factor for kvar as the imaginary part.
     */
    public DoubleFunction<Complex> response = perUnit -> Complex.ONE.plus(new Complex(0, 1));

    /** The voltage that the equipment holds across each port, in volts; empty if it does not control its voltage. */
    public OptionalDouble heldV = OptionalDouble.empty();

    /** Its inverter's rating, or 0 if the file gives none. */
    public double ratingKva;

    public Optional<Curves> curves = Optional.empty();
    public Battery battery = Battery.NONE;

    public Equipment(Role role, String name, Place place, Ports ports, double ratedV, Complex drawKva) {
        if (!(drawKva.abs() <= CaseCheck.MAX_MAGNITUDE)) {
            throw new Refusal(
                    "its power comes to " + Text.plain(drawKva.abs()) + " kVA", "Check its values and their units");
        }
        this.role = role;
        this.name = name;
        this.place = place;
        this.ports = ports;
        this.ratedV = ratedV;
        this.drawKva = drawKva;
    }

    /** Returns a copy of three-phase equipment in wye, connected in delta. */
    Equipment inDelta() {
        Equipment copy = new Equipment(
                role, name, place, Ports.delta(ports.bus(), ports.from()), ratedV * Math.sqrt(3), drawKva);
        copy.profile = profile;
        copy.response = response;
        copy.ratingKva = ratingKva;
        copy.curves = curves;
        copy.battery = battery;
        return copy;
    }

    /**
     * Returns this equipment as a load for one power flow.
     *
     * @param hour the time in its profile, in hours; empty to use the power that the file states
     * @param constantPower whether to ignore {@link #response} and keep the power constant, down to half the rated
     *     voltage
     */
    public Load load(OptionalDouble hour, boolean constantPower) {
        Complex kva = hour.isPresent() && profile.isPresent()
                ? profile.get().drawKva().apply(hour.getAsDouble())
                : drawKva;
        return new Load(
                name,
                ports,
                volts -> {
                    double perUnit = volts / ratedV;
                    if (constantPower) {
                        return kva.times(Math.min(1, 4 * perUnit * perUnit));
                    }
                    Complex factors = response.apply(perUnit);
                    return new Complex(kva.re() * factors.re(), kva.im() * factors.im());
                },
                heldV);
    }
}
