package org.fairfeeder.internal.home;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fairfeeder.internal.prices.Prices;

/**
 * Finds the plan with the least bill for a home whose problem is not convex.
 *
 * <p>Each set of {@link Directions} gives a convex problem. The first sets come from a {@link CoarsePlanner}, which sees the
 * battery's whole day but holds the flexible loads still. A local search then changes one interval at a time, or exchanges the
 * choices of two, so that the loads and the battery can move together. It keeps any change that lowers the true bill.
 */
final class DirectionSearch {
    /** The most trials of the local search, times the number of intervals. */
    private static final int BUDGET = 150_000;

    /** Two choices are exchanged only if at most this many other choices lie between them. */
    private static final int REACH = 12;

    private static final int MOST_PASSES = 6;

    private final HomeStep step;
    private final HomePlan plan;
    private final HomePlan best;
    private final Directions trial;
    private final Directions bestDirections;
    private final int[] open;
    private final double slight;
    private double leastCost = Double.POSITIVE_INFINITY;
    private int trialsLeft;

    DirectionSearch(HomeStep step, HomePlan plan) {
        this.step = step;
        this.plan = plan;
        Prices prices = plan.premises.prices;
        best = plan.copy();
        trial = new Directions(prices.intervals());
        bestDirections = new Directions(prices.intervals());
        open = IntStream.range(0, prices.intervals())
                .filter(t -> !prices.isConvex(t))
                .toArray();
        slight = 1e-5 * prices.scale;
        trialsLeft = BUDGET / prices.intervals();
    }

    /** Leaves the best plan and its directions in the plan. */
    void run() {
        plan.directions = trial;
        step.open(plan);
        for (boolean importing : new boolean[] {true, false}) {
            Arrays.fill(trial.importing, importing);
            Arrays.fill(trial.discharging, false);
            evaluate(true);
        }
        startCoarsely(new double[plan.flexibleKw.length]);
        boolean better = true;
        for (int pass = 0; better && pass < MOST_PASSES; pass++) {
            double before = leastCost;
            if (plan.jobKw.length > 0) {
                startCoarsely(best.flexibleKw);
            }
            changeEach(false);
            exchangePairs();
            if (leastCost >= before - slight && plan.jobKw.length > 0) {
                changeEach(true);
            }
            evaluate(true);
            better = leastCost < before - slight;
        }
    }

    private void startCoarsely(double[] flexibleKw) {
        if (plan.premises.home.battery().usable()) {
            double[] batteryKw = new CoarsePlanner(step, plan).solve(flexibleKw);
            for (int t = 0; t < batteryKw.length; t++) {
                trial.match(step, t, flexibleKw[t], batteryKw[t]);
            }
            evaluate(true);
        }
    }

    private void changeEach(boolean jointly) {
        double[] importPrice = plan.premises.prices.importPrice;
        for (int i = 0; i < open.length && trialsLeft > 0; i++) {
            reverse(open[i]);
            evaluate(jointly);
            if (importPrice[open[i]] < 0) {
                trial.discharging[open[i]] ^= true;
                evaluate(jointly);
            }
        }
    }

    private void exchangePairs() {
        for (int i = 0; i < open.length; i++) {
            for (int k = i + 1; k < Math.min(open.length, i + REACH + 2) && trialsLeft > 0; k++) {
                int one = open[i];
                int other = open[k];
                if (trial.importing[one] != trial.importing[other]) {
                    reverse(one);
                    reverse(other);
                    evaluate(false);
                } else if (trial.discharging[one] != trial.discharging[other]
                        && plan.premises.prices.importPrice[one] < 0) {
                    trial.discharging[one] ^= true;
                    trial.discharging[other] ^= true;
                    evaluate(false);
                }
            }
        }
    }

    private void reverse(int t) {
        trial.discharging[t] = trial.importing[t];
        trial.importing[t] ^= true;
    }

    /** Solves the trial's problem, and keeps it if it is the best. Then it sets the plan and the trial to the best. */
    private void evaluate(boolean jointly) {
        trialsLeft--;
        step.sweep(plan);
        if (plan.jobKw.length > 0) {
            step.sweep(plan);
        }
        boolean kept = keepIfBest();
        if (jointly) {
            step.moveJointly(plan);
            kept |= keepIfBest();
        }
        plan.copyFrom(best);
        trial.copyFrom(bestDirections);
        if (kept) {
            // The plan may have gone against its choices. The choices that are true of it can only be better.
            for (int t = 0; t < plan.batteryKw.length; t++) {
                trial.match(step, t, plan.flexibleKw[t], plan.batteryKw[t]);
            }
            bestDirections.copyFrom(trial);
        }
    }

    private boolean keepIfBest() {
        double cost = 0;
        for (int t = 0; t < plan.batteryKw.length; t++) {
            cost += step.cost(t, plan.flexibleKw[t], plan.batteryKw[t]);
        }
        boolean better = cost < leastCost - slight;
        if (better) {
            leastCost = cost;
            best.copyFrom(plan);
            bestDirections.copyFrom(trial);
        }
        return better;
    }
}
