package org.fairfeeder.internal.coordination.paper;

import java.util.function.ToDoubleFunction;
import org.fairfeeder.internal.util.Numbers;
import org.fairfeeder.options.PaperSetting;

/**
 * One of the three quantities on which the network and the homes must agree: both copies, the multipliers and the
 * penalty. Arrays are by interval, then home.
 */
final class Consensus {
    /** Bounds on the penalty. Without them, balancing would never stop if one residual stayed at zero. */
    private static final double LEAST_PENALTY = 1e-6;

    static final double MOST_PENALTY = 1e6;

    final double[][] network;
    final double[][] home;
    final double[][] multiplier;
    double penalty;

    // Sums of squares after the last update.
    double primalSquares;
    double dualSquares;
    double networkSquares;
    double homeSquares;
    double multiplierSquares;

    double largestResidual;
    double residualSum;

    Consensus(int intervals, int homes, double firstPenalty) {
        network = new double[intervals][homes];
        home = new double[intervals][homes];
        multiplier = new double[intervals][homes];
        penalty = firstPenalty;
    }

    /** Writes the targets towards which the homes are pulled. */
    void targets(double[][] targets) {
        for (int t = 0; t < network.length; t++) {
            for (int h = 0; h < network[t].length; h++) {
                targets[t][h] = network[t][h] + multiplier[t][h] / penalty;
            }
        }
    }

    /** The derivative of the Lagrangian's terms by the network's copy. */
    double gradient(int t, int h) {
        return multiplier[t][h] + penalty * (network[t][h] - home[t][h]);
    }

    /** Takes the homes' new copy, updates the multipliers and measures the residuals. */
    void update(double[][] reported) {
        primalSquares = 0;
        dualSquares = 0;
        networkSquares = 0;
        homeSquares = 0;
        multiplierSquares = 0;
        largestResidual = 0;
        residualSum = 0;
        for (int t = 0; t < network.length; t++) {
            update(network[t], home[t], multiplier[t], reported[t]);
        }
    }

    private void update(double[] ours, double[] theirs, double[] prices, double[] reported) {
        for (int h = 0; h < ours.length; h++) {
            double dual = penalty * (reported[h] - theirs[h]);
            double primal = ours[h] - reported[h];
            theirs[h] = reported[h];
            prices[h] += penalty * primal;
            primalSquares += primal * primal;
            dualSquares += dual * dual;
            networkSquares += ours[h] * ours[h];
            homeSquares += theirs[h] * theirs[h];
            multiplierSquares += prices[h] * prices[h];
            largestResidual = Numbers.max(largestResidual, Math.abs(primal));
            residualSum += Math.abs(primal);
        }
    }

    /** Applies residual balancing. The paper's two conditions overlap, so the first that holds is used. */
    void balance(ToDoubleFunction<PaperSetting> setting) {
        double primal = Math.sqrt(primalSquares);
        double dual = Math.sqrt(dualSquares);
        if (primal > setting.applyAsDouble(PaperSetting.MU_INCR) * dual) {
            penalty = Math.min(MOST_PENALTY, penalty * (1 + setting.applyAsDouble(PaperSetting.TAU_INCR)));
        } else if (dual > setting.applyAsDouble(PaperSetting.MU_DECR) * primal) {
            penalty = Math.max(LEAST_PENALTY, penalty / (1 + setting.applyAsDouble(PaperSetting.TAU_DECR)));
        }
    }
}
