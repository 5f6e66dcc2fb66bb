package org.fairfeeder.internal.home;

import java.util.Objects;
import org.fairfeeder.internal.home.battery.BatteryPlanner;
import org.fairfeeder.internal.prices.Prices;
import org.jspecify.annotations.Nullable;

/**
 * The cost of power at a home's meter in each interval, and the limits on that power. The exact method and the paper's
 * method each define their own cost. The devices are planned against this cost one after another. Scratch space for one
 * thread.
 */
public abstract class HomeProblem {
    /** The price of import beyond the connection's limit, as a multiple of the typical price. */
    static final double OVER_IMPORT_PRICE = 1e4;

    /** By interval, the curtailment that the inverter is expected to force. The caller fills this array. */
    public final double[] forcedKw;

    /** By interval, the power at the meter while the device that is being planned stays idle. */
    final double[] othersKw;

    final BatteryPlanner planner;
    private @Nullable Premises premises;

    HomeProblem(Prices prices, int maxPieces) {
        forcedKw = new double[prices.intervals()];
        othersKw = new double[prices.intervals()];
        planner = new BatteryPlanner(prices.intervals(), prices.hours, maxPieces);
    }

    /** Writes each device's schedule into a plan. Each device sees the schedules of the devices before it. */
    final void solve(HomePlan plan) {
        premises = plan.premises;
        System.arraycopy(plan.premises.idleKw, 0, othersKw, 0, othersKw.length);
        for (int d = 0; d < plan.kw.length; d++) {
            for (int t = 0; d > 0 && t < othersKw.length; t++) {
                othersKw[t] += plan.kw[d - 1][t];
            }
            plan.premises.controllable.get(d).plan(this, plan.kw[d]);
        }
    }

    /** The home that is being planned. */
    final Premises premises() {
        return Objects.requireNonNull(premises);
    }

    double exportLimitKw(int t) {
        return premises().prices.exportLimitKw(t, premises().maxExportKw);
    }

    double importLimitKw(int t) {
        return premises().home.maxImportKw();
    }

    boolean mayDischarge(int t) {
        return true;
    }

    /**
     * Gives the planner the marginal cost of a device's power in one interval. The cost is given as linear pieces that
     * run from {@code leastKw} to {@code mostKw}.
     */
    abstract void addCost(int t, double leastKw, double mostKw);
}
