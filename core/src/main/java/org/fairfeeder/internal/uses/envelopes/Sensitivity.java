package org.fairfeeder.internal.uses.envelopes;

/** The first-order effect of each home's power on one limit's excess, at one solution of the power flow. */
final class Sensitivity {
    final double excess;

    private final double[] perKw;
    private final double[] perKvar;

    /**
     * What each inverter adds to the excess by giving the full reactive power of its curve, at this solution's voltage.
     */
    private final double[] curveEffect;

    Sensitivity(CornerFlow cornerFlow, int limit) {
        double[] kva = cornerFlow.loads.kva;
        double[] voltageV = cornerFlow.flow.homeVoltageV();
        excess = cornerFlow.flow.excess(limit);
        perKw = new double[kva.length];
        perKvar = new double[kva.length];
        curveEffect = new double[kva.length];
        cornerFlow.flow.excessGradient(limit, perKw, perKvar);
        for (int h = 0; h < kva.length; h++) {
            curveEffect[h] = -perKvar[h] * cornerFlow.loads.curves[h].injectedKvar(kva[h], 0, voltageV[h]);
        }
    }

    /** What one of a home's choices adds to the excess, compared with a home that draws nothing. */
    double effect(Choices choices, int home, int choice) {
        return perKw[home] * choices.netKw[choice]
                + perKvar[home] * choices.demandKvar[choice]
                + curveEffect[home] * choices.varShare[choice];
    }

    /** Writes each home's worst choice, and returns the excess if all make it. The solution must be one at almost no load. */
    double worstOfAll(Choices choices, int[] usual, int[] chosen) {
        double sum = excess;
        for (int h = 0; h < chosen.length; h++) {
            chosen[h] = choices.first[h + 1] - choices.first[h] == 1 ? usual[h] : worst(choices, h, usual[h], 0);
            sum += effect(choices, h, chosen[h]);
        }
        return sum;
    }

    /** What a home adds to the excess for each extra kW that it draws, if each kW comes with {@code kvarPerKw} kvar. */
    double perKw(int home, double kvarPerKw) {
        return perKw[home] + perKvar[home] * kvarPerKw;
    }

    /**
     * Returns the home's choice that adds most to the excess. Returns {@code given} unless another choice is worse by
     * more than the margin.
     */
    int worst(Choices choices, int home, int given, double margin) {
        int worst = given;
        double most = effect(choices, home, given) + margin;
        for (int choice = choices.first[home]; choice < choices.first[home + 1]; choice++) {
            double effect = effect(choices, home, choice);
            if (effect > most) {
                worst = choice;
                most = effect;
            }
        }
        return worst;
    }
}
