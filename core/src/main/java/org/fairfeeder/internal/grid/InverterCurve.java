package org.fairfeeder.internal.grid;

import org.fairfeeder.internal.util.Numbers;
import org.fairfeeder.model.VoltVarCurve;

/** A Volt-Var curve for an inverter of 1 kVA, with the room that it leaves for active power. */
public final class InverterCurve {
    // Segment i lies below corner i, and the last one above all corners. On it, kvar = intercept + slope × volts.
    private final double[] cornerV;
    private final double[] intercept;
    private final double[] slope;
    private final double leastActive;

    public InverterCurve(VoltVarCurve curve) {
        int corners = curve.voltageV().size();
        cornerV = new double[corners];
        intercept = new double[corners + 1];
        slope = new double[corners + 1];
        double largest = 0;
        for (int i = 0; i < corners; i++) {
            double fraction = curve.reactiveFraction().get(i);
            cornerV[i] = curve.voltageV().get(i);
            if (i > 0 && cornerV[i] > cornerV[i - 1]) {
                slope[i] = (fraction - curve.reactiveFraction().get(i - 1)) / (cornerV[i] - cornerV[i - 1]);
            }
            intercept[i] = fraction - slope[i] * cornerV[i];
            intercept[i + 1] = fraction;
            largest = Math.max(largest, Math.abs(fraction));
        }
        leastActive = room(largest);
    }

    /** Whether there is reactive power at any voltage. */
    public boolean reacts() {
        return leastActive < 1;
    }

    /** The straight piece of the curve that a voltage lies on. */
    int segment(double volts) {
        int segment = 0;
        while (segment < cornerV.length && volts > cornerV[segment]) {
            segment++;
        }
        return segment;
    }

    double reactive(int segment, double volts) {
        return intercept[segment] + slope[segment] * volts;
    }

    double reactivePerV(int segment) {
        return slope[segment];
    }

    /** Reactive power injected at a voltage. */
    public double reactive(double volts) {
        return reactive(segment(volts), volts);
    }

    /** The most active power at a voltage. Reactive power comes first. */
    public double active(double volts) {
        return room(reactive(volts));
    }

    /** The derivative of {@link #active}, kept finite where the curve takes the whole rating. */
    public double activePerV(double volts) {
        int segment = segment(volts);
        double reactive = reactive(segment, volts);
        return -reactive * slope[segment] / Numbers.max(room(reactive), 1e-3);
    }

    /** The PV that an inverter of this rating must give up at a voltage. */
    public double forcedKw(double kva, double pvKw, double volts) {
        return pvKw <= kva * leastActive ? 0 : Numbers.max(0, pvKw - kva * active(volts));
    }

    private static double room(double reactive) {
        return Math.sqrt(Numbers.max(0, 1 - reactive * reactive));
    }
}
