package org.fairfeeder.internal.uses.envelopes;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.fairfeeder.internal.coordination.fairness.FairnessRule;
import org.fairfeeder.internal.register.Register;
import org.fairfeeder.internal.util.Numbers;
import org.fairfeeder.result.Reading;

/**
 * One step in widening one side of the envelopes. Each home's limit grows towards a goal. Within a sharing group, the rule divides the
 * growth among the homes. The groups grow together, and each stops when it meets a network limit.
 */
final class Growth {
    final Side side;

    /** The homes whose goals are above their limits. */
    final int[] growing;

    /** The rule. It is empty if the limits rise to one common level. */
    private final Optional<FairnessRule> rule;

    private final int[] group;
    private final double[] fromKw;
    private final double[] spanKw;
    private final double[] speed;

    /** For each home under the efficient rule, the kW that other homes in its group receive before it receives any. */
    private final double[] aheadKw;

    // By sharing group: the largest and the total of its homes' distances to their goals, the highest goal, and where
    // it stopped.
    private final double[] widestKw;
    private final double[] totalKw;
    private final double[] highestKw;
    private final double[] stoppedAt;

    private Growth(
            Setting setting, Side side, Optional<FairnessRule> rule, boolean byPriority, IntToDoubleFunction goalKw) {
        Register register = setting.register;
        this.side = side;
        this.rule = rule;
        group = register.group;
        fromKw = side.limitKw.clone();
        spanKw = new double[fromKw.length];
        aheadKw = new double[fromKw.length];
        speed = Numbers.array(fromKw.length, h -> byPriority ? setting.priority[h] : 1);
        widestKw = new double[register.groupNames.size()];
        totalKw = new double[widestKw.length];
        highestKw = new double[widestKw.length];
        for (int h : setting.order) {
            spanKw[h] = register.controlled[h] ? Math.max(0, goalKw.applyAsDouble(h) - fromKw[h]) : 0;
            aheadKw[h] = totalKw[group[h]];
            totalKw[group[h]] += spanKw[h];
            widestKw[group[h]] = Math.max(widestKw[group[h]], spanKw[h]);
            highestKw[group[h]] = Math.max(highestKw[group[h]], spanKw[h] > 0 ? fromKw[h] + spanKw[h] : 0);
        }
        growing = IntStream.range(0, fromKw.length)
                .filter(h -> Numbers.wholeWatts(fromKw[h] + spanKw[h]) > fromKw[h])
                .toArray();
        stoppedAt = Numbers.array(widestKw.length, g -> totalKw[g] > 0 ? Double.POSITIVE_INFINITY : 0);
    }

    /** Starts from the present limits, and shares the growth by a rule. */
    static Growth byRule(Setting setting, Side side, FairnessRule rule, IntToDoubleFunction goalKw) {
        return new Growth(setting, side, Optional.of(rule), side.export, goalKw);
    }

    /** Starts from the present limits, and raises one common limit in each group. A home that is above it keeps what it has. */
    static Growth toLevel(Setting setting, Side side, boolean byPriority, IntToDoubleFunction goalKw) {
        return new Growth(setting, side, Optional.empty(), byPriority, goalKw);
    }

    /** Sets the limits at a progress from 0 to 1. They are rounded down to whole watts, because they are written in whole watts. */
    void moveTo(double progress) {
        for (int h : growing) {
            side.limitKw[h] = Numbers.wholeWatts(limitAt(h, progress));
        }
    }

    /** A home's limit at a progress, or where its group stopped. */
    double limitAt(int h, double progress) {
        int g = group[h];
        double common = Numbers.min(progress, stoppedAt[g]);
        double own = Numbers.min(1, speed[h] * common);
        double kw;
        if (rule.isEmpty()) {
            kw = own * highestKw[g] - fromKw[h];
        } else if (rule.get().isShared()) {
            // A home's remaining distance to its goal is treated as its share of a curtailment, which shrinks as the
            // progress rises.
            kw = spanKw[h] - rule.get().shareKw(spanKw[h], rule.get().level(1 - own, widestKw[g]));
        } else {
            kw = common * totalKw[g] - aheadKw[h];
        }
        return fromKw[h] + (common >= 1 ? spanKw[h] : Numbers.clamp(kw, 0, spanKw[h]));
    }

    /** Stops a group, unless it has stopped already. */
    void stop(int g, double progress, Optional<Reading> bound) {
        if (stoppedAt[g] > 1) {
            stoppedAt[g] = progress;
            side.bounds.set(g, bound.or(() -> side.bounds.get(g)));
        }
    }

    boolean goesOn() {
        return Arrays.stream(stoppedAt).anyMatch(progress -> progress > 1);
    }
}
