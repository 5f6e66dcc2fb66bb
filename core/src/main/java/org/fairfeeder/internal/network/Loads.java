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

    /**
     * The PV power from which forced curtailment is worked out. The inverter curtails any of this power that exceeds
     * its active capacity. A value of 0 means that the inverter forces no curtailment.
     */
    public final double[] clippingKw;

    /** The reactive power that the home absorbs, without the part that the Volt-Var curve asks for. */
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
        clippingKw = new double[kva.length];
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

    /**
     * Sets the power behind a home's inverter. Only a power flow that may know the homes' private data can use this method.
     *
     * @param offeredKw what the inverter would deliver if it had the capacity
     * @param sourceKw the power on which its reactive power depends
     */
    public void setPvKw(int home, double offeredKw, double sourceKw) {
        clippingKw[home] = Numbers.max(0, offeredKw);
        spareKw[home] = curves[home].followsPv()
                ? sourceKw - InverterCurve.FULL_VARS_FROM * kva[home]
                : Double.POSITIVE_INFINITY;
    }

    @Override
    public void draw(int home, double volts, double[] into, int at) {
        Polyline voltVar = curves[home].voltVar;
        int segment = voltVar.segment(volts);
        double lostKw = curtailedKw[home];
        double lostKwPerV = 0;
        double forcedKw = clippingKw[home] > 0 ? forcedKw(home, volts) : 0;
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
        into[at] = netKw[home] + lostKw;
        into[at + 1] = demandKvar[home] - activeKva * voltVar.value(segment, volts);
        into[at + 2] = lostKwPerV;
        into[at + 3] = fadingKvarPerV - activeKva * voltVar.slope(segment);
    }

    /**
     * The PV power that a home loses at a voltage. It is the larger of the set curtailment and the forced curtailment.
     */
    public double lostKw(int home, double volts) {
        return Numbers.max(curtailedKw[home], forcedKw(home, volts));
    }

    /**
     * The extra kvar that a home absorbs for each further kW of PV that it loses. The cause is that the inverter's
     * reactive power fades at low output.
     */
    public double kvarPerLostKw(int home, double volts, double lostKw) {
        return kva[home]
                * curves[home].reactive(volts)
                * InverterCurve.varShareLostPerKw(kva[home], lostKw - spareKw[home]);
    }

    /** The curtailment that a home's inverter forces at a voltage. */
    public double forcedKw(int home, double volts) {
        return curves[home].forcedKw(kva[home], clippingKw[home], volts);
    }

    /**
     * The derivative of {@link #forcedKw} with respect to voltage. It is valid where the forced curtailment is above
     * zero.
     */
    public double forcedKwPerV(int home, double volts) {
        return -kva[home] * curves[home].activePerV(volts);
    }
}
