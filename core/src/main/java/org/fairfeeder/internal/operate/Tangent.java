package org.fairfeeder.internal.operate;

import org.fairfeeder.internal.grid.PowerFlow;

/** How one limit's excess follows the homes to first order, at one solution of the power flow. */
final class Tangent {
    final double excess;

    private final Ranges ranges;
    private final double[] perKw;
    private final double[] perKvar;

    Tangent(PowerFlow flow, int limit, Ranges ranges) {
        this.ranges = ranges;
        excess = flow.excess(limit);
        perKw = new double[ranges.homes()];
        perKvar = new double[ranges.homes()];
        flow.excessGradient(limit, perKw, perKvar);
    }

    /** What a home adds to the excess, beside drawing nothing. */
    double effect(int home, Stance stance) {
        return perKw[home] * ranges.netKw(home, stance) + perKvar[home] * ranges.demandKvar(home, stance);
    }

    /** What a home at its export or import limit adds for each kW by which that limit grows. */
    double perKw(int home, Stance stance) {
        return stance == Stance.EXPORTING ? -perKw[home] : perKw[home] + perKvar[home] * ranges.kvarPerKw[home];
    }

    /** The stance that adds most, or the given one if no other adds more than a margin to it. */
    Stance worst(int home, Stance given, double margin) {
        Stance worst = given;
        double most = effect(home, given) + margin;
        for (Stance stance : Stance.ALL) {
            if (effect(home, stance) > most) {
                worst = stance;
                most = effect(home, stance);
            }
        }
        return worst;
    }
}
