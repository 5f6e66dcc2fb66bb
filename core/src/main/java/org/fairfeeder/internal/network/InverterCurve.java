package org.fairfeeder.internal.network;

import org.fairfeeder.internal.util.Numbers;
import org.fairfeeder.model.VoltVarCurve;
import org.fairfeeder.model.VoltWattCurve;

/** The Volt-Var and Volt-Watt curves of an inverter of 1 kVA. */
public final class InverterCurve {
    /** The curves of an inverter that gives no reactive power, and may use its whole rating for active power. */
    public static final InverterCurve NONE = new InverterCurve(VoltVarCurve.NONE, VoltWattCurve.NONE);

    /** An inverter that follows its PV gives no reactive power while its output is below this share of its kVA. */
    public static final double NO_VARS_BELOW = 0.05;

    /**
     * An inverter that follows its PV gives its curve's full reactive power from an output of this share of its kVA.
     */
    public static final double FULL_VARS_FROM = 0.2;

    private static final double RAMP = FULL_VARS_FROM - NO_VARS_BELOW;

    final Polyline voltVar;
    private final boolean followsPv;
    private final Polyline voltWatt;
    private final double mostReactive;
    private final double leastActive;

    public InverterCurve(VoltVarCurve reactive, VoltWattCurve active) {
        voltVar = new Polyline(reactive.voltageV(), reactive.reactiveFraction(), 0);
        voltWatt = new Polyline(active.voltageV(), active.activeFraction(), 1);
        mostReactive = Math.max(Math.abs(voltVar.value(0)), Math.abs(voltVar.value(Double.MAX_VALUE)));
        followsPv = reactive.followsPv() && mostReactive > 0;
        leastActive = Math.min(room(mostReactive), voltWatt.value(Double.MAX_VALUE));
    }

    /** The largest reactive power at any voltage, injected or absorbed, as a share of the kVA. */
    public double mostReactive() {
        return mostReactive;
    }

    /** Whether the inverter needs PV output to give reactive power. */
    public boolean followsPv() {
        return followsPv;
    }

    /** The shortfall: the extra PV output, in kW, that the inverter would need to give its full reactive power. */
    public double shortfallKw(double kva, double outputKw) {
        return followsPv ? Numbers.max(0, FULL_VARS_FROM * kva - outputKw) : 0;
    }

    /** The share of its curve's reactive power that an inverter gives at a {@link #shortfallKw}. */
    public static double varShare(double kva, double shortfallKw) {
        return shortfallKw <= 0 ? 1 : Numbers.max(0, 1 - shortfallKw / (RAMP * kva));
    }

    /** How fast {@link #varShare} falls for each kW more of shortfall. */
    static double varShareLostPerKw(double kva, double shortfallKw) {
        return shortfallKw > 0 && shortfallKw < RAMP * kva ? 1 / (RAMP * kva) : 0;
    }

    /** The reactive power that an inverter of this rating injects at a voltage and a {@link #shortfallKw}. */
    public double injectedKvar(double kva, double shortfallKw, double volts) {
        return kva * reactive(volts) * varShare(kva, shortfallKw);
    }

    /**
     * The reactive power that the Volt-Var curve asks for at a voltage, as a share of the kVA. Injection is positive.
     */
    public double reactive(double volts) {
        return voltVar.value(volts);
    }

    /**
     * The most active power at a voltage, as a share of the kVA. It is the smaller of two values: the capacity that the
     * reactive power leaves free, and the Volt-Watt limit.
     */
    public double active(double volts) {
        return Numbers.min(room(reactive(volts)), voltWatt.value(volts));
    }

    /** The derivative of {@link #active}, kept finite where reactive power takes the whole rating. */
    public double activePerV(double volts) {
        int segment = voltVar.segment(volts);
        double reactive = voltVar.value(segment, volts);
        double room = room(reactive);
        return voltWatt.value(volts) < room
                ? voltWatt.slope(voltWatt.segment(volts))
                : -reactive * voltVar.slope(segment) / Numbers.max(room, 1e-3);
    }

    /** The forced curtailment: the PV power that an inverter of this rating cannot deliver at a voltage. */
    public double forcedKw(double kva, double pvKw, double volts) {
        return pvKw <= kva * leastActive ? 0 : Numbers.max(0, pvKw - kva * active(volts));
    }

    private static double room(double reactive) {
        return Math.sqrt(Numbers.max(0, 1 - reactive * reactive));
    }
}
