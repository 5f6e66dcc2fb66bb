package org.fairfeeder.internal.coordination.paper;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fairfeeder.internal.coordination.fairness.FairnessRule;
import org.fairfeeder.internal.coordination.qp.RowQp;
import org.fairfeeder.internal.register.Register;
import org.fairfeeder.internal.util.Numbers;

/**
 * The paper's three penalties, in one interval. Scratch space for one thread.
 *
 * <p>Each bounds a home's curtailment by its share at a level, and charges α for each unit of level: the largest
 * curtailment, the largest share of export, or minus the export limit. At given levels the bounds are a box, which the
 * quadratic program takes as it is. Its minimum falls with a level by what the homes at their bounds would gain, so
 * the best level is where that gain equals the charge.
 *
 * <p>Under the uniform rule a home below the limit may not be curtailed, yet its gain counts too. Counting only the
 * homes above the limit makes the gain rise as the limit falls, and the iterations then jump between no curtailment
 * and too much.
 */
final class FairnessPenalty {
    private static final int MAX_TRIALS = 60;
    private static final double LEAST_KW = 1e-5;
    private static final double LEVEL_TOLERANCE = 1e-7;

    /** What each home could export, by its last report. The caller fills it. */
    final double[] exportableKw;

    /** The export from which each home's share is worked out. The caller fills it. */
    final double[] basisKw;

    /** What each home may lose whatever the level. The caller fills it. */
    final double[] floorKw;

    private final FairnessRule rule;
    private final int[][] members;
    private final double alpha;
    private final RowQp qp;

    /** The program's variable for the step in home 0's curtailment. The other homes follow. */
    private final int first;

    private double[] curtailedKw = new double[0];

    FairnessPenalty(Register register, FairnessRule rule, double alpha, RowQp qp, int first) {
        this.rule = rule;
        this.alpha = alpha;
        this.qp = qp;
        this.first = first;
        exportableKw = new double[register.homes()];
        basisKw = new double[register.homes()];
        floorKw = new double[register.homes()];
        members = new int[register.groupNames.size()][];
        Arrays.setAll(
                members,
                g -> IntStream.range(0, register.homes())
                        .filter(h -> register.group[h] == g)
                        .toArray());
    }

    /**
     * Solves the program for the steps from the network's curtailment, with the best levels.
     *
     * @param reportedKw the homes' own last curtailment
     * @param depth for each group, how far its level is from no curtailment to all; a guess that is replaced
     */
    void solve(double[] networkKw, double[] reportedKw, double[] depth) {
        curtailedKw = networkKw;
        for (int g = 0; g < members.length; g++) {
            bound(members[g], rule.isShared() ? depth[g] : 1);
        }
        qp.solve();
        for (int g = 0; rule.isShared() && g < members.length; g++) {
            depth[g] = search(members[g], charge(members[g], reportedKw), depth[g]);
        }
    }

    /** The penalty for each unit of level. The proportional one grows with the share that was last curtailed. */
    private double charge(int[] homes, double[] reportedKw) {
        double curtailed = 0;
        double exportable = 0;
        for (int h : homes) {
            curtailed += reportedKw[h];
            exportable += exportableKw[h];
        }
        return rule.levelIsFraction() && exportable > 0 ? alpha * curtailed / exportable : alpha;
    }

    private double level(int[] homes, double depth) {
        double mostKw = 0;
        for (int h : homes) {
            mostKw = Numbers.max(mostKw, basisKw[h]);
        }
        return rule.level(depth, mostKw);
    }

    private void bound(int[] homes, double depth) {
        double level = level(homes, depth);
        for (int h : homes) {
            double shareKw = Numbers.max(floorKw[h], rule.shareKw(basisKw[h], level));
            qp.low[first + h] = -curtailedKw[h];
            qp.high[first + h] = Numbers.min(shareKw, exportableKw[h]) - curtailedKw[h];
        }
    }

    /** The gain in the solved program from one more unit of level, less the charge for that unit. */
    private double netGain(int[] homes, double charge, double depth) {
        double level = level(homes, depth);
        double gain = -charge;
        for (int h : homes) {
            if (basisKw[h] > LEAST_KW) {
                gain += rule.sharePerLevel(basisKw[h], level) * qp.gainAboveHigh(first + h);
            }
        }
        return gain;
    }

    private double tryDepth(int[] homes, double charge, double depth) {
        bound(homes, depth);
        return qp.solve() ? netGain(homes, charge, depth) : 0;
    }

    /** Steps away from the guess until the net gain changes sign. Then finds the root by the Illinois method. */
    private double search(int[] homes, double charge, double guess) {
        double near = guess;
        double nearGain = netGain(homes, charge, guess);
        double far = near;
        double farGain = nearGain;
        for (double step = nearGain > 0 ? 0.01 : -0.01; farGain * nearGain > 0; step *= 4) {
            if (far == (step > 0 ? 1 : 0)) {
                return far;
            }
            near = far;
            nearGain = farGain;
            far = Numbers.clamp(near + step, 0, 1);
            farGain = tryDepth(homes, charge, far);
        }
        for (int trials = 0; trials < MAX_TRIALS; trials++) {
            if (Math.abs(far - near) < LEVEL_TOLERANCE || Math.abs(farGain) <= LEVEL_TOLERANCE * charge) {
                break;
            }
            // The gain jumps where a home has nothing more to give. Only bisection makes progress there.
            double next = trials % 3 == 2 ? (near + far) / 2 : far - farGain * (far - near) / (farGain - nearGain);
            double nextGain = tryDepth(homes, charge, next);
            if (nextGain * farGain < 0) {
                near = far;
                nearGain = farGain;
            } else {
                nearGain /= 2;
            }
            far = next;
            farGain = nextGain;
        }
        return far;
    }
}
