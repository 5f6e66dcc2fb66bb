package org.fairfeeder.internal.home;

import org.fairfeeder.internal.prices.Prices;
import org.fairfeeder.model.Battery;

/**
 * Plans a battery against its true bill, by dynamic programming on a grid of charges. The bill need not be convex. The
 * answer is only as fine as the grid, so it serves to choose {@link Directions}.
 *
 * <p>The value of a charge between two levels is interpolated. From each level, the battery may move to any level that it
 * can reach, or to a power at which its bill has a breakpoint.
 */
final class CoarsePlanner {
    private static final int LEVELS = 64;

    /** The price of each kWh by which the battery ends too low, as a multiple of the largest price. */
    private static final double SHORT_PRICE = 4;

    private final HomeStep step;
    private final HomePlan plan;
    private final Battery battery;
    private final double hours;
    private final double lowestKwh;
    private final double stepKwh;

    /** By interval and level, the least cost from the start of that interval to the end. */
    private final double[][] value;

    // One interval's moves: the change in charge, and its cost. The moves between levels come first.
    private final double[] moveKwh = new double[2 * LEVELS + 9];
    private final double[] moveCost = new double[moveKwh.length];
    private int moves;
    private double bestKwh;

    CoarsePlanner(HomeStep step, HomePlan plan) {
        this.step = step;
        this.plan = plan;
        battery = plan.premises.home.battery();
        hours = plan.premises.prices.hours;
        lowestKwh = battery.minKwh();
        stepKwh = (battery.capacityKwh() - lowestKwh) / LEVELS;
        value = new double[plan.batteryKw.length + 1][LEVELS + 1];
    }

    /** Returns the battery's power in each interval, given what the flexible loads draw. */
    double[] solve(double[] flexibleKw) {
        Prices prices = plan.premises.prices;
        int intervals = flexibleKw.length;
        double dearest = prices.scale;
        for (int t = 0; t < intervals; t++) {
            dearest = Math.max(dearest, Math.max(prices.importPrice[t], prices.feedIn[t]));
        }
        double finalKwh = Math.min(plan.premises.storage.finalKwh(), battery.initialKwh());
        for (int level = 0; level <= LEVELS; level++) {
            value[intervals][level] = SHORT_PRICE * dearest * Math.max(0, finalKwh - lowestKwh - level * stepKwh);
        }
        for (int t = intervals - 1; t > 0; t--) {
            listMoves(t, flexibleKw[t]);
            for (int level = 0; level <= LEVELS; level++) {
                value[t][level] = best(value[t + 1], lowestKwh + level * stepKwh);
            }
        }
        double[] batteryKw = new double[intervals];
        double kwh = Math.min(battery.initialKwh(), battery.capacityKwh());
        for (int t = 0; t < intervals; t++) {
            if (kwh < lowestKwh) {
                batteryKw[t] = plan.premises.storage.recoveryKw(plan, t);
                double storedKwh = kwh + hours * battery.storingKw(batteryKw[t]);
                if (storedKwh < lowestKwh) {
                    kwh = storedKwh;
                    continue;
                }
            }
            listMoves(t, flexibleKw[t]);
            best(value[t + 1], kwh);
            batteryKw[t] = powerKw(bestKwh);
            kwh = Math.max(lowestKwh, kwh + bestKwh);
        }
        return batteryKw;
    }

    private void listMoves(int t, double flexibleKw) {
        double leastKw = plan.premises.storage.leastKw(step, plan, t, flexibleKw);
        double mostKw = plan.chargeLimitKw(t);
        moves = 0;
        for (int levels = -LEVELS; levels <= LEVELS; levels++) {
            double kw = powerKw(levels * stepKwh);
            if (kw >= leastKw && kw <= mostKw) {
                addMove(t, flexibleKw, kw);
            }
        }
        double balancedKw = step.storableKw(t) - step.meterKw(t, flexibleKw, 0);
        for (double kw : new double[] {
            leastKw,
            mostKw,
            step.storableKw(t),
            balancedKw,
            balancedKw - step.exportLimitKw(t),
            balancedKw + step.importLimitKw(t)
        }) {
            if (kw >= leastKw && kw <= mostKw) {
                addMove(t, flexibleKw, kw);
            }
        }
    }

    private void addMove(int t, double flexibleKw, double kw) {
        moveKwh[moves] = hours * battery.storingKw(kw);
        moveCost[moves++] = step.cost(t, flexibleKw, kw);
    }

    private double powerKw(double storedKwh) {
        return (storedKwh > 0 ? storedKwh / battery.efficiency() : storedKwh * battery.efficiency()) / hours;
    }

    /** The least cost from a charge, over the listed moves. It leaves the best move in {@link #bestKwh}. */
    private double best(double[] next, double kwh) {
        double least = Double.POSITIVE_INFINITY;
        double perKwh = 1 / stepKwh;
        bestKwh = 0;
        for (int m = 0; m < moves; m++) {
            double level = (kwh + moveKwh[m] - lowestKwh) * perKwh;
            if (level > -1e-9 && level < LEVELS + 1e-9) {
                int below = Math.min((int) level, LEVELS - 1);
                double cost = moveCost[m] + next[below] + (level - below) * (next[below + 1] - next[below]);
                if (cost < least) {
                    least = cost;
                    bestKwh = moveKwh[m];
                }
            }
        }
        return least;
    }
}
