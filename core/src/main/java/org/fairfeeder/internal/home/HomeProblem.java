package org.fairfeeder.internal.home;

import java.util.Objects;
import org.fairfeeder.internal.home.battery.BatteryPlanner;
import org.fairfeeder.internal.home.battery.MarginalCost;
import org.fairfeeder.internal.home.loads.Job;
import org.fairfeeder.internal.prices.Prices;
import org.fairfeeder.internal.util.Numbers;
import org.fairfeeder.model.Battery;
import org.fairfeeder.model.Home;
import org.jspecify.annotations.Nullable;

/**
 * The cost of power at a home's meter in each interval, and the limits on that power. The exact method and the paper's
 * method each define their own cost. Scratch space for one thread.
 *
 * <p>Each device can be planned exactly while the others stay as they are. A sweep does that for each job, and then for the
 * battery. Sweeps can stall, because a load may gain from a move only if the battery moves with it. The {@link JointProgram}
 * finds such moves. It is dearer, so a search uses it only every few rounds.
 */
public abstract class HomeProblem {
    /** The price of import beyond the connection's limit, as a multiple of the typical price. */
    static final double OVER_IMPORT_PRICE = 1e4;

    private static final int JOINT_EVERY = 6;

    /** By interval, the curtailment that the inverter is expected to force with the battery idle. The caller fills this array. */
    public final double[] forcedKw;

    final BatteryPlanner planner;
    private @Nullable JointProgram joint;
    private @Nullable HomePlan plan;

    HomeProblem(Prices prices, int maxPieces) {
        forcedKw = new double[prices.intervals()];
        // A window that wraps around the horizon may enter one interval twice.
        planner = new BatteryPlanner(prices.intervals() + 1, prices.hours, maxPieces);
    }

    /** Improves a plan, as one of many rounds. It is the best plan at once if the home has only one device. */
    final void solve(HomePlan improved) {
        sweep(improved);
        if (improved.solves++ % JOINT_EVERY == 0) {
            moveJointly(improved);
        }
    }

    /** Makes this the plan whose costs and limits the other methods give. */
    final void open(HomePlan opened) {
        plan = opened;
    }

    final void sweep(HomePlan improved) {
        open(improved);
        for (int j = 0; j < improved.jobKw.length; j++) {
            planJob(improved, premises().jobs.get(j), improved.jobKw[j]);
        }
        planBattery(improved);
    }

    /** Plans all the devices together. It must follow a sweep. */
    final void moveJointly(HomePlan improved) {
        if (improved.jobKw.length > (premises().home.battery().usable() ? 0 : 1)) {
            joint = joint == null ? new JointProgram(this) : joint;
            if (joint.planLoads(improved)) {
                planBattery(improved);
            }
        }
    }

    private void planBattery(HomePlan improved) {
        if (premises().home.battery().usable()) {
            premises().storage.plan(this, improved);
        }
    }

    /** A job is planned as a battery with no losses, which cannot discharge and must end full. */
    private void planJob(HomePlan improved, Job job, double[] kw) {
        Home home = premises().home;
        planner.begin(Battery.of(job.energyKwh, 0, 1, 0), job.energyKwh);
        for (int i = 0; i < kw.length; i++) {
            int t = job.intervals[i];
            double otherLoadsKw = improved.flexibleKw[t] - kw[i];
            double batteryKw = improved.batteryKw[t];
            double leastKw = home.battery().exports()
                    ? 0
                    : Numbers.clamp(-batteryKw - home.demandKw().get(t) - otherLoadsKw, 0, kw[i]);
            planner.interval(leastKw, 0, false);
            addCost(
                    planner,
                    t,
                    premises().idleKw[t] + otherLoadsKw + batteryKw,
                    forcedKw(t, batteryKw),
                    leastKw,
                    0,
                    job.maxKw[i]);
        }
        for (int i = 0; i < kw.length; i++) {
            improved.flexibleKw[job.intervals[i]] -= kw[i];
        }
        planner.solve(kw);
        for (int i = 0; i < kw.length; i++) {
            kw[i] = Numbers.clamp(kw[i], 0, job.maxKw[i]);
            int t = job.intervals[i];
            improved.flexibleKw[t] = Numbers.max(0, improved.flexibleKw[t] + kw[i]);
        }
    }

    final HomePlan plan() {
        return Objects.requireNonNull(plan);
    }

    /** The home that is being planned. */
    final Premises premises() {
        return plan().premises;
    }

    /** The PV beyond a hybrid inverter's capacity. The battery can take it with no effect on the meter. */
    final double storableKw(int t) {
        return premises().home.hybrid() ? forcedKw[t] : 0;
    }

    /** The curtailment that the inverter is expected to force at a battery power. */
    final double forcedKw(int t, double batteryKw) {
        return forcedKw[t] - Numbers.clamp(batteryKw, 0, storableKw(t));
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
     * Gives the marginal cost of some devices' power in one interval, from {@code leastKw} to {@code mostKw}.
     *
     * @param othersKw the power at the meter, before curtailment, while those devices are idle
     * @param lostKw the forced curtailment once they draw more than {@code freeKw}
     * @param freeKw how much of their power is PV that the inverter could not deliver
     */
    abstract void addCost(
            MarginalCost cost, int t, double othersKw, double lostKw, double leastKw, double freeKw, double mostKw);
}
