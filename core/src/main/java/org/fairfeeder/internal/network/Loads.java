package org.fairfeeder.internal.network;

import java.util.Arrays;
import org.fairfeeder.internal.util.Numbers;

/**
 * What each home draws in one interval, as a function of its own voltage v.
 *
 * <pre>
 * kW(v)   = netKw + max(curtailedKw, forced(v)),  forced(v) = max(0, clippedAtKw − kva × curve.active(v))
 * kvar(v) = demandKvar − kva × curve.reactive(v) × varShare(max(curtailedKw, forced(v)) − spareKw)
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

    /**
     * The PV that an inverter can lose before its reactive power starts to fade. It is negative in poor light, and
     * infinite where the reactive power does not depend on PV.
     */
    public final double[] spareKw;

    public Loads(InverterCurve[] curves, double[] kva) {
        this.curves = curves;
        this.kva = kva;
        netKw = new double[kva.length];
        curtailedKw = new double[kva.length];
        clippedAtKw = new double[kva.length];
        demandKvar = new double[kva.length];
        spareKw = new double[kva.length];
        Arrays.fill(spareKw, Double.POSITIVE_INFINITY);
    }

    /** Loads that do not respond to voltage. */
    public static Loads constantPower(int homes) {
        InverterCurve[] curves = new InverterCurve[homes];
        Arrays.fill(curves, InverterCurve.NONE);
        return new Loads(curves, new double[homes]);
    }

    /** Sets a home's available PV, for a power flow that is allowed to know it. */
    public void setPvKw(int home, double pvKw) {
        clippedAtKw[home] = pvKw;
        spareKw[home] =
                curves[home].followsPv() ? pvKw - InverterCurve.FULL_VARS_FROM * kva[home] : Double.POSITIVE_INFINITY;
    }

    @Override
    public void draw(int home, double volts, double[] into) {
        Polyline voltVar = curves[home].voltVar;
        int segment = voltVar.segment(volts);
        double lostKw = curtailedKw[home];
        double lostKwPerV = 0;
        double forcedKw = clippedAtKw[home] > 0 ? forcedKw(home, volts) : 0;
        if (forcedKw > lostKw) {
            lostKw = forcedKw;
            lostKwPerV = forcedKwPerV(home, volts);
        }
        double activeKva = kva[home];
        double fadingKvarPerV = 0;
        if (lostKw > spareKw[home]) {
            activeKva *= InverterCurve.varShare(kva[home], lostKw - spareKw[home]);
            fadingKvarPerV = kvarPerLostKw(home, volts, lostKw) * lostKwPerV;
        }
        into[0] = netKw[home] + lostKw;
        into[1] = demandKvar[home] - activeKva * voltVar.value(segment, volts);
        into[2] = lostKwPerV;
        into[3] = fadingKvarPerV - activeKva * voltVar.slope(segment);
    }

    /** The PV that a home loses at a voltage. */
    public double lostKw(int home, double volts) {
        return Numbers.max(curtailedKw[home], forcedKw(home, volts));
    }

    /** The reactive power that a home absorbs for each kW more that it loses, as its inverter's fades. */
    public double kvarPerLostKw(int home, double volts, double lostKw) {
        return kva[home]
                * curves[home].reactive(volts)
                * InverterCurve.varShareLostPerKw(kva[home], lostKw - spareKw[home]);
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
