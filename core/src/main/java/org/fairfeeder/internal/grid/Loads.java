package org.fairfeeder.internal.grid;

import java.util.Arrays;

/**
 * What each home draws in one interval, as a function of its own voltage v.
 *
 * <pre>
 * kW(v)   = netKw + max(curtailedKw, forced(v)),  forced(v) = max(0, clippedAtKw − kva × curve.active(v))
 * kvar(v) = demandKvar − kva × curve.reactive(v)
 * </pre>
 */
public final class Loads implements Draws {
    public final InverterCurve[] curves;
    public final double[] kva;

    /** Net power before curtailment. */
    public final double[] netKw;

    /** Curtailment that does not depend on voltage. */
    public final double[] curtailedKw;

    /** The active capacity below which the inverter forces curtailment; 0 where it forces none. */
    public final double[] clippedAtKw;

    /** Reactive power absorbed, apart from the curve's. */
    public final double[] demandKvar;

    public Loads(InverterCurve[] curves, double[] kva) {
        this.curves = curves;
        this.kva = kva;
        netKw = new double[kva.length];
        curtailedKw = new double[kva.length];
        clippedAtKw = new double[kva.length];
        demandKvar = new double[kva.length];
    }

    /** Loads that do not respond to voltage. */
    public static Loads constantPower(int homes) {
        InverterCurve[] curves = new InverterCurve[homes];
        Arrays.fill(curves, InverterCurve.NONE);
        return new Loads(curves, new double[homes]);
    }

    @Override
    public void add(int home, double volts, double[] sums, int at) {
        Polyline voltVar = curves[home].voltVar;
        int segment = voltVar.segment(volts);
        double lostKw = curtailedKw[home];
        double forcedKw = clippedAtKw[home] > 0 ? forcedKw(home, volts) : 0;
        if (forcedKw > lostKw) {
            lostKw = forcedKw;
            sums[at + 2] += forcedKwPerV(home, volts);
        }
        sums[at] += netKw[home] + lostKw;
        sums[at + 1] += demandKvar[home] - kva[home] * voltVar.value(segment, volts);
        sums[at + 3] -= kva[home] * voltVar.slope(segment);
    }

    /** What a home's inverter forces at a voltage. */
    public double forcedKw(int home, double volts) {
        return curves[home].forcedKw(kva[home], clippedAtKw[home], volts);
    }

    /** How fast {@link #forcedKw} grows with voltage, where it is above zero. */
    public double forcedKwPerV(int home, double volts) {
        return -kva[home] * curves[home].activePerV(volts);
    }
}
