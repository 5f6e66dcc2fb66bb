package org.fairfeeder.internal.uses.envelopes;

import java.util.function.IntToDoubleFunction;
import org.fairfeeder.internal.coordination.fairness.FairnessRule;
import org.fairfeeder.internal.register.Register;
import org.fairfeeder.internal.util.Numbers;

/**
 * One step in widening an envelope: each home's limit in one direction grows towards a goal, shared by the rule within
 * its group, and the groups grow together until each meets a limit.
 */
final class Growth {
    final double[] limitKw;
    final boolean export;

    /** For each group, whether it has stopped. */
    final boolean[] stopped;

    private final FairnessRule rule;
    private final int[] group;
    private final double[] fromKw;
    private final double[] spanKw;

    /** Under the efficient rule, the kW of a home's group that are given out before it gets any. */
    private final double[] aheadKw;

    // By group.
    private final double[] widestKw;
    private final double[] totalKw;

    /** The homes come in the order in which the efficient rule serves them. */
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
            spanKw[h] = Math.max(0, goalKw.applyAsDouble(h) - fromKw[h]);
            aheadKw[h] = totalKw[group[h]];
            totalKw[group[h]] += spanKw[h];
            widestKw[group[h]] = Math.max(widestKw[group[h]], spanKw[h]);
        }
    }

    /** Sets the limits of the groups that have not stopped, at a progress from 0 to 1. They are whole watts, as they are written. */
    void moveTo(double progress) {
        for (int h = 0; h < limitKw.length; h++) {
            if (!stopped[group[h]]) {
                limitKw[h] = Numbers.wholeWatts(fromKw[h] + gainKw(h, progress));
            }
        }
    }

    /** By how much a home's limit has grown. */
    double gainKw(int h, double progress) {
        // Under a shared rule, what a home still lacks of its goal is its share of a curtailment that is shrinking.
        double kw = rule.isShared()
                ? spanKw[h] - rule.shareKw(spanKw[h], rule.level(1 - progress, widestKw[group[h]]))
                : progress * totalKw[group[h]] - aheadKw[h];
        return Numbers.clamp(kw, 0, spanKw[h]);
    }
}
