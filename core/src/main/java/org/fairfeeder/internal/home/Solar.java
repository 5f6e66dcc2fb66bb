package org.fairfeeder.internal.home;

import org.fairfeeder.internal.network.InverterCurve;
import org.fairfeeder.model.Series;

/** A PV system and its inverter. The home does not plan it: its output is cut only by curtailment. */
public record Solar(Series availableKw, double kva, InverterCurve curve) implements Device {
    @Override
    public double idleKw(int t) {
        return -availableKw.get(t);
    }

    /** The PV that the inverter must give up at a voltage. */
    public double forcedKw(int t, double volts) {
        return curve.forcedKw(kva, availableKw.get(t), volts);
    }

    /**
     * The extra PV output that the inverter would need to give its full reactive power, after {@code lostKw} is
     * curtailed.
     */
    public double shortfallKw(int t, double lostKw) {
        return curve.shortfallKw(kva, availableKw.get(t) - lostKw);
    }

    /** The reactive power that the inverter injects at a voltage, after some PV is lost. */
    public double injectedKvar(int t, double lostKw, double volts) {
        return curve.injectedKvar(kva, shortfallKw(t, lostKw), volts);
    }
}
