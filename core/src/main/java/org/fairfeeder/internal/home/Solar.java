package org.fairfeeder.internal.home;

import org.fairfeeder.internal.network.InverterCurve;
import org.fairfeeder.internal.util.Numbers;
import org.fairfeeder.model.Series;

/** A PV system and its inverter. The home does not plan it: its output is cut only by curtailment. */
public record Solar(Series availableKw, double kva, InverterCurve curve) {
    /** The PV that the inverter must give up at a voltage, if no battery takes any of it first. */
    public double forcedKw(int t, double volts) {
        return curve.forcedKw(kva, availableKw.get(t), volts);
    }

    /** The most active power that the inverter delivers at a voltage. */
    public double outputLimitKw(double volts) {
        return kva * curve.active(volts);
    }

    /** The most active power that a hybrid inverter draws at a voltage. Volt-Watt does not limit this direction. */
    double inputLimitKw(int t, double volts) {
        double kvar = curve.injectedKvar(kva, curve.shortfallKw(kva, availableKw.get(t)), volts);
        return Math.sqrt(Numbers.max(0, kva * kva - kvar * kvar));
    }
}
