package org.fairfeeder.internal.uses.envelopes;

/** How one limit's excess follows the homes to first order, at one solution of the power flow. */
final class Sensitivity {
    final double excess;

    private final double[] perKw;
    private final double[] perKvar;

    /** What each inverter adds by giving all that its curve asks for at this solution. */
    private final double[] ofCurve;

    Sensitivity(CornerFlow cornerFlow, int limit) {
        double[] kva = cornerFlow.loads.kva;
        double[] voltageV = cornerFlow.flow.homeVoltageV();
        excess = cornerFlow.flow.excess(limit);
        perKw = new double[kva.length];
        perKvar = new double[kva.length];
        ofCurve = new double[kva.length];
        cornerFlow.flow.excessGradient(limit, perKw, perKvar);
        for (int h = 0; h < kva.length; h++) {
            ofCurve[h] = -perKvar[h] * cornerFlow.loads.curves[h].injectedKvar(kva[h], 0, voltageV[h]);
        }
    }

    /** What one of a home's choices adds to the excess, beside drawing nothing. */
    double effect(Choices choices, int home, int choice) {
        return perKw[home] * choices.netKw[choice]
                + perKvar[home] * choices.demandKvar[choice]
                + ofCurve[home] * choices.varShare[choice];
    }

    /** What a home adds for each kW more that it draws, with so many kvar. */
    double perKw(int home, double kvarPerKw) {
        return perKw[home] + perKvar[home] * kvarPerKw;
    }

    /** The choice that adds most, or the given one if no other adds more than a margin to it. */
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
