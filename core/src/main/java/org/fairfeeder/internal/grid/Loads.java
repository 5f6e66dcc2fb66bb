package org.fairfeeder.internal.grid;

import org.fairfeeder.model.VoltVarCurve;

/**
 * What each home draws in one interval, as a function of its own voltage v.
 *
 * <pre>
 * kW(v)   = netKw + max(curtailedKw, forced(v)),  forced(v) = max(0, clippedAtKw − kva × curve.active(v))
 * kvar(v) = demandKvar − kva × curve.reactive(v)
 * </pre>
 */
public final class Loads {
    public final InverterCurve curve;
    public final double[] kva;

    /** Net power before curtailment. */
    public final double[] netKw;

    /** Curtailment that does not depend on voltage. */
    public final double[] curtailedKw;

    /** The active capacity below which the inverter forces curtailment; 0 where it forces none. */
    public final double[] clippedAtKw;

    /** Reactive power absorbed, apart from the curve's. */
    public final double[] demandKvar;

    public Loads(InverterCurve curve, double[] kva) {
        this.curve = curve;
        this.kva = kva;
        netKw = new double[kva.length];
        curtailedKw = new double[kva.length];
        clippedAtKw = new double[kva.length];
        demandKvar = new double[kva.length];
    }

    /** Loads that do not respond to voltage. */
    public static Loads constantPower(int homes) {
        return new Loads(new InverterCurve(VoltVarCurve.NONE), new double[homes]);
    }

    /** What a home's inverter forces at a voltage. */
    public double forcedKw(int home, double volts) {
        return curve.forcedKw(kva[home], clippedAtKw[home], volts);
    }

    /** How fast {@link #forcedKw} grows with voltage, where it is above zero. */
    public double forcedKwPerV(int home, double volts) {
        return -kva[home] * curve.activePerV(volts);
    }
}
