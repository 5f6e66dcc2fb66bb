package org.fairfeeder.internal.uses.envelopes;

import java.util.function.IntToDoubleFunction;
import org.fairfeeder.internal.coordination.fairness.FairnessRule;
import org.fairfeeder.internal.register.Register;
import org.fairfeeder.internal.util.Numbers;

/**
 * One step in widening the envelopes, for either export or import. Each home's limit grows towards a goal. Within a
 * sharing group, the rule divides the growth among the homes. The groups grow together, and each stops when it meets a
 * network limit.
 */
final class Growth {
    final double[] limitKw;
    final boolean export;

    /** For each sharing group, whether it has stopped growing. */
    final boolean[] stopped;

    private final FairnessRule rule;
    private final int[] group;
    private final double[] fromKw;
    private final double[] spanKw;

    /** For each home under the efficient rule, the kW that other homes in its group receive before it receives any. */
    private final double[] aheadKw;

    // By sharing group, the largest and the total of its homes' distances to their goals.
    private final double[] widestKw;
    private final double[] totalKw;

    /**
     * Starts from the current limits. The array {@code order} lists the homes in the order that the efficient rule
     * serves them.
     */
    Growth(
            Register register,
            FairnessRule rule,
            int[] order,
            double[] limitKw,
            boolean export,
            IntToDoubleFunction goalKw) {
        this.rule = rule;
        this.limitKw = limitKw;
        this.export = export;
        group = register.group;
        fromKw = limitKw.clone();
        spanKw = new double[fromKw.length];
        aheadKw = new double[fromKw.length];
        stopped = new boolean[register.groupNames.size()];
        widestKw = new double[stopped.length];
        totalKw = new double[stopped.length];
        for (int h : order) {
            spanKw[h] = register.controlled[h] ? Math.max(0, goalKw.applyAsDouble(h) - fromKw[h]) : 0;
            aheadKw[h] = totalKw[group[h]];
            totalKw[group[h]] += spanKw[h];
            widestKw[group[h]] = Math.max(widestKw[group[h]], spanKw[h]);
        }
    }

    /**
     * Sets the limits of the groups that have not stopped, at a progress from 0 to 1. The limits are rounded down to
     * whole watts, because they are written in whole watts.
     */
    void moveTo(double progress) {
        for (int h = 0; h < limitKw.length; h++) {
            if (!stopped[group[h]]) {
                limitKw[h] = Numbers.wholeWatts(fromKw[h] + gainKw(h, progress));
            }
        }
    }

    /** By how much a home's limit has grown. */
    double gainKw(int h, double progress) {
        // Under a shared rule, a home's remaining distance to its goal is treated as its share of a curtailment. That
        // curtailment shrinks as the progress rises.
        double kw = rule.isShared()
                ? spanKw[h] - rule.shareKw(spanKw[h], rule.level(1 - progress, widestKw[group[h]]))
                : progress * totalKw[group[h]] - aheadKw[h];
        return Numbers.clamp(kw, 0, spanKw[h]);
    }
}
