package org.fairfeeder.internal.coordination.fairness;

import org.fairfeeder.internal.util.Numbers;
import org.fairfeeder.options.Rule;

/**
 * The rules, exactly. With e what a home could export, its share at a level L is
 *
 * <pre>
 * egalitarian   min(e, L)        L from 0 up
 * proportional  L × e            L from 0 to 1
 * uniform       max(0, e + L)    L up to 0: the export limit is −L
 * </pre>
 *
 * A home's own equipment may already take a floor, and the rule adds only what the share has above that. As L grows,
 * that extra is a ramp, so a pool's total is a rising, piecewise-linear function of L.
 */
public final class Shares {
    private Shares() {}

    /** A home's share at a level. */
    public static double shareKw(Rule rule, double exportableKw, double level) {
        if (rule == Rule.EGALITARIAN) {
            return Numbers.min(exportableKw, level);
        }
        return rule == Rule.UNIFORM ? Numbers.max(0, exportableKw + level) : level * exportableKw;
    }

    /**
     * The level at which the rule takes a given fraction of all that it could take from a pool, by Newton's method
     * within a bracket. With no room in the pool, it is a level that takes nothing.
     */
    static double level(Pools pools, int pool, double[] exportableKw, double[] floorKw, double depth, double guess) {
        Rule rule = pools.rule;
        double mostKw = 0;
        double roomKw = 0;
        for (int i = pools.start[pool]; i < pools.start[pool + 1]; i++) {
            int h = pools.member[i];
            roomKw += Numbers.max(0, exportableKw[h] - floorKw[h]);
            mostKw = Numbers.max(mostKw, exportableKw[h]);
        }
        double low = rule == Rule.UNIFORM ? -mostKw : 0;
        double high = rule == Rule.UNIFORM ? 0 : rule == Rule.EGALITARIAN ? mostKw : 1;
        if (roomKw == 0 || depth >= 1) {
            return roomKw == 0 ? low : high;
        }
        double level = guess > low && guess < high ? guess : low + depth * (high - low);
        for (int steps = 0; steps < 100; steps++) {
            double surplusKw = -depth * roomKw;
            double slope = 0;
            for (int i = pools.start[pool]; i < pools.start[pool + 1]; i++) {
                int h = pools.member[i];
                double extraKw = shareKw(rule, exportableKw[h], level) - floorKw[h];
                if (extraKw > 0) {
                    surplusKw += extraKw;
                    slope += rule == Rule.PROPORTIONAL ? exportableKw[h] : level < exportableKw[h] ? 1 : 0;
                }
            }
            if (Math.abs(surplusKw) <= 1e-11 * roomKw) {
                break;
            }
            if (surplusKw > 0) {
                high = level;
            } else {
                low = level;
            }
            double next = level - surplusKw / slope;
            level = next > low && next < high ? next : (low + high) / 2;
        }
        return level;
    }
}
