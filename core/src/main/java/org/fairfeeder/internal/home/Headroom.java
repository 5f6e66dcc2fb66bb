package org.fairfeeder.internal.home;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.fairfeeder.internal.util.Numbers;

/**
 * The limits on a battery's power that depend on the voltage. A hybrid inverter has less room when it gives reactive
 * power, and a battery that charges only from PV has less when the inverter cuts that PV.
 *
 * <p>A home plans for the voltages that it expects, with a small margin. If the plan does not fit at the voltages that
 * result, the home objects, and its limits tighten until it expects other voltages.
 */
final class Headroom {
    private static final double FIRST_MARGIN_V = 0.05;

    /** A share of the interval that is kept as a margin for each volt, once the inverter disconnects at all. */
    private static final double SHARE_PER_V = 0.1;

    private static final double TOLERANCE_KW = 2e-4;

    // By interval, what the home expects.
    final double[] voltageV;
    final double[] connectedShare;

    final double[] chargeKw;
    final double[] dischargeKw;

    private final Premises premises;
    private double marginV;

    Headroom(Premises premises) {
        this.premises = premises;
        int intervals = premises.idleKw.length;
        voltageV = new double[intervals];
        connectedShare = new double[intervals];
        chargeKw = new double[intervals];
        dischargeKw = new double[intervals];
        expect(t -> 0, t -> 1);
    }

    void expect(IntToDoubleFunction volts, IntToDoubleFunction connected) {
        boolean same = true;
        for (int t = 0; t < voltageV.length; t++) {
            same &= voltageV[t] == volts.applyAsDouble(t) && connectedShare[t] == connected.applyAsDouble(t);
            voltageV[t] = volts.applyAsDouble(t);
            connectedShare[t] = connected.applyAsDouble(t);
        }
        if (!same) {
            marginV = FIRST_MARGIN_V;
            Arrays.fill(chargeKw, Double.POSITIVE_INFINITY);
            Arrays.fill(dischargeKw, Double.POSITIVE_INFINITY);
            tighten(volts, connected);
        }
    }

    /** Whether a battery's powers do not fit at these voltages. If so, the limits tighten. */
    boolean objects(double[] batteryKw, IntToDoubleFunction volts, IntToDoubleFunction connected) {
        for (int t = 0; t < batteryKw.length; t++) {
            double at = volts.applyAsDouble(t);
            if (batteryKw[t] > premises.chargeLimitKw(t, at, connected.applyAsDouble(t)) + TOLERANCE_KW
                    || -batteryKw[t] > premises.dischargeLimitKw(at) + TOLERANCE_KW) {
                marginV *= 2;
                tighten(volts, connected);
                return true;
            }
        }
        return false;
    }

    private void tighten(IntToDoubleFunction volts, IntToDoubleFunction connected) {
        for (int t = 0; t < chargeKw.length; t++) {
            double share = connected.applyAsDouble(t);
            double safeShare = share < 1 ? Numbers.max(0, share - SHARE_PER_V * marginV) : 1;
            for (int side = -1; side <= 1; side++) {
                double at = volts.applyAsDouble(t) + side * marginV;
                chargeKw[t] = Numbers.min(chargeKw[t], premises.chargeLimitKw(t, at, safeShare));
                dischargeKw[t] = Numbers.min(dischargeKw[t], premises.dischargeLimitKw(at));
            }
        }
    }
}
