package org.fairfeeder.internal.home;

import java.util.Arrays;
import java.util.List;
import org.fairfeeder.internal.home.loads.Job;
import org.fairfeeder.internal.home.qp.BandedQp;
import org.fairfeeder.internal.util.Numbers;
import org.fairfeeder.model.Battery;

/**
 * A home's flexible loads and battery as one quadratic program. Only the loads are taken from its answer, because the battery
 * is then planned exactly against them. Scratch space for one thread.
 *
 * <pre>
 * meter     the pieces of the marginal cost sum to: loads + charge − discharge
 * battery   stored(t) = stored(t − 1) + hours × (η × charge − discharge / η)
 * export    discharge − loads ≤ what the battery may give with no loads
 * job       hours × Σ load = the job's energy
 * </pre>
 */
final class JointProgram {
    /** Below this value of stored energy, as a multiple of the typical price, it would pay to charge and discharge at once. */
    private static final double WASTING_VALUE = -1e-3;

    private final HomeProblem problem;
    private final BandedQp qp = new BandedQp();

    // By interval: the rows of the program, and what the loads can draw.
    private final int[] meterRow;
    private final int[] exportRow;
    private final int[] batteryRow;
    private final int[] jobsEnding;
    private final double[] mostLoadKw;

    JointProgram(HomeProblem problem) {
        this.problem = problem;
        int intervals = problem.forcedKw.length;
        meterRow = new int[intervals];
        exportRow = new int[intervals];
        batteryRow = new int[intervals];
        jobsEnding = new int[intervals];
        mostLoadKw = new double[intervals];
    }

    /** Moves the plan's loads, and says whether it could. The plan's battery must have been planned last. */
    boolean planLoads(HomePlan plan) {
        List<Job> jobs = plan.premises.jobs;
        Arrays.fill(mostLoadKw, 0);
        Arrays.fill(jobsEnding, 0);
        int[] lastInterval = new int[jobs.size()];
        for (int j = 0; j < jobs.size(); j++) {
            Job job = jobs.get(j);
            for (int i = 0; i < job.intervals.length; i++) {
                mostLoadKw[job.intervals[i]] += job.maxKw[i];
                lastInterval[j] = Math.max(lastInterval[j], job.intervals[i]);
            }
            jobsEnding[lastInterval[j]]++;
        }
        int[] nextJobRow = addRows(plan);
        int[] firstVariable = new int[jobs.size()];
        for (int j = 0; j < jobs.size(); j++) {
            firstVariable[j] = qp.variables();
            addJob(jobs.get(j), nextJobRow[lastInterval[j]]++, plan.premises.prices.hours);
        }
        for (int t = 0; t < meterRow.length; t++) {
            addInterval(plan, t);
        }
        if (!qp.solve(plan.premises.prices.scale)) {
            return false;
        }
        for (int j = 0; j < jobs.size(); j++) {
            int first = firstVariable[j];
            Arrays.setAll(plan.jobKw[j], i -> qp.value(first + i));
        }
        plan.sumJobs();
        return true;
    }

    /** Numbers the rows in the order of time, so that the matrix is banded. Returns each interval's first row for jobs. */
    private int[] addRows(HomePlan plan) {
        Storage storage = plan.premises.storage;
        boolean stores = storage.battery().usable();
        int[] jobRow = new int[meterRow.length];
        int rows = 0;
        for (int t = 0; t < meterRow.length; t++) {
            boolean needsLoads =
                    stores && storage.leastKw(problem, plan, t, mostLoadKw[t]) < storage.leastKw(problem, plan, t, 0);
            exportRow[t] = needsLoads ? rows++ : -1;
            meterRow[t] = rows++;
            batteryRow[t] = stores ? rows++ : -1;
            jobRow[t] = rows;
            rows += jobsEnding[t];
        }
        qp.reset(rows);
        return jobRow;
    }

    private void addJob(Job job, int row, double hours) {
        qp.addToRight(row, job.energyKwh / hours);
        for (int i = 0; i < job.intervals.length; i++) {
            int t = job.intervals[i];
            qp.variable(0, job.maxKw[i], 0, 0)
                    .in(exportRow[t], -1)
                    .in(meterRow[t], -1)
                    .in(row, 1);
        }
    }

    private void addInterval(HomePlan plan, int t) {
        double leastKw = 0;
        double mostKw = 0;
        double storedKw = Numbers.clamp(plan.batteryKw[t], 0, problem.storableKw(t));
        if (batteryRow[t] >= 0) {
            boolean oneWay = problem.planner.valuePerKwh(t) < WASTING_VALUE * plan.premises.prices.scale;
            boolean discharges = plan.batteryKw[t] < 0
                    || (plan.batteryKw[t] == 0 && plan.directions != null && plan.directions.discharging[t]);
            double freeKw = Numbers.min(problem.storableKw(t), plan.chargeLimitKw(t));
            leastKw = oneWay && !discharges ? 0 : plan.premises.storage.leastKw(problem, plan, t, mostLoadKw[t]);
            mostKw = oneWay && discharges ? 0 : plan.chargeLimitKw(t) - freeKw;
            addBattery(plan, t, -leastKw, freeKw, mostKw);
        }
        int row = meterRow[t];
        qp.addToRight(row, -leastKw);
        problem.addCost(
                (fromKw, toKw, price, perKw) ->
                        qp.variable(0, toKw - fromKw, price, perKw).in(row, 1),
                t,
                plan.premises.idleKw[t] + storedKw,
                problem.forcedKw[t] - storedKw,
                leastKw,
                0,
                mostKw + mostLoadKw[t]);
    }

    /** The charge is counted in kW, as the energy divided by the length of an interval. */
    private void addBattery(HomePlan plan, int t, double dischargeKw, double freeKw, double chargeKw) {
        Storage storage = plan.premises.storage;
        Battery battery = storage.battery();
        double eta = battery.efficiency();
        double hours = plan.premises.prices.hours;
        int row = batteryRow[t];
        qp.variable(0, chargeKw, 0, 0).in(meterRow[t], -1).in(row, -eta);
        qp.variable(0, freeKw, 0, 0).in(row, -eta);
        qp.variable(0, dischargeKw, battery.wearPerKwh(), 0)
                .in(exportRow[t], 1)
                .in(meterRow[t], 1)
                .in(row, 1 / eta);
        qp.variable(problem.planner.floorKwh(t) / hours, problem.planner.ceilingKwh(t) / hours, 0, 0)
                .in(row, 1)
                .in(t + 1 < batteryRow.length ? batteryRow[t + 1] : -1, -1);
        if (t == 0) {
            qp.addToRight(row, battery.initialKwh() / hours);
        }
        if (exportRow[t] >= 0) {
            double aloneKw = -storage.leastKw(problem, plan, t, 0);
            qp.addToRight(exportRow[t], aloneKw);
            qp.variable(0, aloneKw + mostLoadKw[t], 0, 0).in(exportRow[t], 1);
        }
    }
}
