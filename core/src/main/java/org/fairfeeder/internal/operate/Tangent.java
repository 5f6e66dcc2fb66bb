package org.fairfeeder.internal.operate;

import java.util.Arrays;
import java.util.List;
import org.fairfeeder.internal.grid.InverterCurve;

/** How one limit's excess follows the homes to first order, at one solution of the power flow. */
final class Tangent {
    final double excess;

    private final Ranges ranges;
    private final double[] kva;
    private final double[] perKw;
    private final double[] perKvar;

    /** What each inverter's curve asks it to inject at this solution. */
    private final double[] curveKvar;

    Tangent(Corner corner, int limit, Ranges ranges) {
        this.ranges = ranges;
        kva = corner.loads.kva;
        excess = corner.flow.excess(limit);
        perKw = new double[kva.length];
        perKvar = new double[kva.length];
        curveKvar = new double[kva.length];
        corner.flow.excessGradient(limit, perKw, perKvar);
        Arrays.setAll(
                curveKvar,
                h -> corner.loads.curves[h].injectedKvar(kva[h], 0, corner.flow.homeVoltageV()[h]));
    }

    /** What a home adds to the excess, beside drawing nothing. */
    double effect(int home, Stance stance) {
        double injectedKvar = curveKvar[home] == 0
                ? 0
                : curveKvar[home] * InverterCurve.varShare(kva[home], ranges.shortfallKw(home, stance));
        return perKw[home] * ranges.netKw(home, stance)
                + perKvar[home] * (ranges.demandKvar(home, stance) - injectedKvar);
    }

    /** What a home adds for each kW more that it draws, with so many kvar. */
    double perKw(int home, double kvarPerKw) {
        return perKw[home] + perKvar[home] * kvarPerKw;
    }

    /** The choice that adds most, or the given stance if none adds more than a margin to it. */
    Stance worst(int home, List<Stance> choices, Stance given, double margin) {
        Stance worst = given;
        double most = effect(home, given) + margin;
        for (Stance stance : choices) {
            double effect = effect(home, stance);
            if (effect > most) {
                worst = stance;
                most = effect;
            }
        }
        return worst;
    }
}
