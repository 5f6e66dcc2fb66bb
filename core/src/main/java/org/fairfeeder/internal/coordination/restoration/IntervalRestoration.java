package org.fairfeeder.internal.coordination.restoration;

import java.util.Arrays;
import org.fairfeeder.internal.clock.Deadline;
import org.fairfeeder.internal.coordination.constraints.DenseRows;
import org.fairfeeder.internal.coordination.constraints.NetworkRows;
import org.fairfeeder.internal.coordination.constraints.WorkingSet;
import org.fairfeeder.internal.coordination.fairness.Allocation;
import org.fairfeeder.internal.coordination.fairness.Curtailment;
import org.fairfeeder.internal.coordination.fairness.Pools;
import org.fairfeeder.internal.coordination.fairness.Slopes;
import org.fairfeeder.internal.coordination.qp.CoupledQp;
import org.fairfeeder.internal.coordination.qp.RowQp;
import org.fairfeeder.internal.coordination.tuning.CapTuning;
import org.fairfeeder.internal.coordination.tuning.TownTuning;
import org.fairfeeder.internal.coordination.tuning.Tuning;
import org.fairfeeder.internal.network.FlowState;
import org.fairfeeder.internal.network.Limit;
import org.fairfeeder.internal.network.PowerFlow;
import org.fairfeeder.internal.prices.Prices;
import org.fairfeeder.internal.protocol.Reports;
import org.fairfeeder.internal.register.Register;
import org.fairfeeder.internal.util.Numbers;

/**
 * Restores feasibility in one interval. With the batteries fixed, it finds the least curtailment that follows the rule
 * exactly and passes the exact power flow. Scratch space for one thread.
 *
 * <p>It solves a sequence of linear programs in the pools' depths, so it does not assume that more curtailment always
 * helps. Each pool's step has a trust region. The region is halved whenever the step changes direction, so it closes
 * in on a breakpoint as bisection would. If no depths keep the limits, it keeps the least bad ones.
 */
final class IntervalRestoration {
    private final Task task;
    private final Register register;
    private final Deadline deadline;
    private final IntervalFlow interval;
    private final Curtailment curtailment;
    private final Slopes slopes;
    private final RowQp qp;
    private final NetworkRows rows;
    private final WorkingSet workingSet;
    private final boolean town;

    /** Whether a trial takes so long that a search which makes no progress should stop early. */
    private final boolean costly;

    private final Allocation trial;
    private final Allocation best;
    private final FlowState flowState;
    private final double[] weight;
    private final double[] trustRegion;
    private final double[] lastStepKw;
    private double[] netKw = new double[0];
    private boolean[] surplus = new boolean[0];
    private int[] positionsBefore = new int[0];
    private double bestExcess;

    // The best trial's curtailment under the rule: first weighted by each home's price, and then as a plain sum.
    private double bestKw;
    private double bestTakenKw;

    private double trialExcess;
    private double trialKw;
    private double backOff;

    /** Whether to stay near the coordinator's own curtailment, and to stop as soon as the limits hold. */
    private boolean near;

    IntervalRestoration(Task task) {
        this.task = task;
        deadline = task.deadline();
        register = task.register();
        Pools pools = task.pools();
        interval = new IntervalFlow(register, pools);
        curtailment = interval.curtailment;
        slopes = new Slopes(curtailment, register.hybrid);
        qp = new RowQp(pools.count(), deadline::hurried);
        workingSet = WorkingSet.forRestoration(register.grid);
        trial = new Allocation(pools);
        best = new Allocation(pools);
        town = register.grid.isTown();
        costly = town || register.grid.hasControls();
        DenseRows.Chain chain = (perKw, perKvar, row) -> slopes.chainPools(interval.perLostKw(perKw, perKvar), row, 0);
        CoupledQp.Effort effort = new CoupledQp.Effort(
                TownTuning.RESTORATION_ITERATIONS,
                TownTuning.RESTORATION_BLOCK_STEPS,
                TownTuning.RESIDUAL,
                TownTuning.RESTORATION_GAIN_SHARE);
        rows = town
                ? interval.townRows(qp, slopes, () -> trial, false, effort)
                : new DenseRows(register.grid, interval.flow, qp, register.anyFollowsPv, chain);
        flowState = register.grid.noLoadState(0);
        weight = new double[register.homes()];
        trustRegion = new double[pools.count()];
        lastStepKw = new double[pools.count()];
    }

    /**
     * Restores interval t of the reports, starting from the coordinator's own state. Writes the answer into a
     * candidate.
     *
     * @param before the positions from which the controls act in every trial
     */
    void restore(int t, IntervalStart start, int[] before, Reports reports, double[] expectedV, Candidate candidate) {
        positionsBefore = before;
        netKw = reports.netKw[t];
        surplus = reports.surplus[t];
        near = task.caps().filter(caps -> !caps.areZero()).isPresent();
        double dearest = weigh(task.curtailmentPrice(t, weight));
        interval.open(t, start, reports.demandKvar[t]);
        interval.forceAt(expectedV);
        flowState.copyFrom(start.flowState);
        workingSet.copyFrom(start.workingSet, town ? 1 / dearest : 0);
        trial.copyFrom(start.allocation);
        boolean solved = findBest();
        for (int again = 0;
                solved && town && !isHopeless() && again < TownTuning.RECHECKS && workingSet.searchAll(interval.flow);
                again++) {
            trial.copyFrom(best);
            solved = findBest();
        }
        if (solved && town) {
            // A town's next restoration is then only a short step away.
            start.allocation.copyFrom(best);
        }
        System.arraycopy(netKw, 0, candidate.dispatch.netKw[t], 0, netKw.length);
        if (solved) {
            record(t, candidate);
            candidate.dispatch.positions[t] = flowState.positions();
        } else {
            candidate.dispatch.positions[t] = before;
            candidate.recordCollapse(t, interval.flow.failure());
        }
    }

    private boolean isHopeless() {
        return costly && bestExcess > Tuning.HOPELESS_EXCESS;
    }

    /** Searches from the trial's depths, and solves the power flow exactly at the best. Returns whether it has a solution. */
    private boolean findBest() {
        bestExcess = Double.POSITIVE_INFINITY;
        if (evaluate() || evaluateAt(1) || evaluateAt(0)) {
            search();
        }
        if (bestExcess > 0 && bestExcess < Double.POSITIVE_INFINITY && curtailment.variables() > 0 && !isHopeless()) {
            scan();
        }
        interval.load(netKw, surplus, best);
        return bestExcess < Double.POSITIVE_INFINITY && solveExactly();
    }

    /** Lets the controls act on an interval as the coordinator sees it, and returns where they rest. */
    int[] moveControls(int t, IntervalStart start, int[] before, Reports reports) {
        positionsBefore = before;
        interval.open(t, start, reports.demandKvar[t]);
        interval.load(reports.netKw[t], reports.surplus[t], start.allocation);
        flowState.copyFrom(start.flowState);
        if (solveExactly()) {
            start.flowState.copyFrom(flowState);
        }
        return start.flowState.positions();
    }

    private boolean solveExactly() {
        return interval.flow.solveWithControls(interval.loads, flowState.moveTo(positionsBefore));
    }

    /** Weights each home's curtailment by its price, so that the least curtailment is also the cheapest. Returns the price of weight 1. */
    private double weigh(double[] price) {
        double dearest = 0;
        for (double each : price) {
            dearest = Numbers.max(dearest, each);
        }
        for (int h = 0; h < price.length; h++) {
            weight[h] = price[h] / dearest;
        }
        return dearest;
    }

    private void search() {
        Arrays.fill(trustRegion, Tuning.FIRST_TRUST_REGION);
        Arrays.fill(lastStepKw, 0);
        int fruitless = 0;
        backOff = town ? TownTuning.BACK_OFF : Tuning.RESTORATION_BACK_OFF;
        for (int steps = 0; steps < Tuning.RESTORATION_STEPS && curtailment.variables() > 0; steps++) {

            double excessBefore = bestExcess;
            if ((trialExcess == 0 && (trialKw == 0 || near)) || deadline.hurried() || !step() || !evaluate()) {
                return;
            }
            boolean progress = bestExcess < excessBefore - Tuning.PROGRESS_SHARE * excessBefore;
            fruitless = progress || bestExcess == 0 ? 0 : fruitless + 1;
            if ((town && bestExcess == 0)
                    || fruitless >= (isHopeless() ? 2 : costly ? Tuning.FRUITLESS_STEPS : Integer.MAX_VALUE)) {
                return;
            } else if (town) {
                backOff = Math.min(TownTuning.MOST_BACK_OFF, TownTuning.BACK_OFF_GROWTH * backOff);
            }
        }
    }

    /** Moves the trial's depths, and says whether that was worth doing. */
    private boolean step() {
        slopes.find(netKw, surplus, trial, Slopes.SHARP_KW, Slopes.SHARP_KW);
        int variables = curtailment.variables();
        qp.reset(variables);
        for (int v = 0; v < variables; v++) {
            double roomKw = curtailment.roomKw(v);
            double reachKw = trustRegion[curtailment.pool(v)] * roomKw;
            // A slight curvature divides the curtailment by room, among pools that have the same effect on a limit.
            qp.cost[v] = slopes.price(v, weight);
            qp.hessian[v] = (town ? TownTuning.CURVATURE : Tuning.RESTORATION_CURVATURE)
                    * qp.cost[v]
                    / Numbers.max(roomKw, 1e-7);
            if (near && !town) {
                qp.hessian[v] *= CapTuning.RESTORATION_STIFFNESS;
            }
            qp.low[v] = -Numbers.min(reachKw, curtailment.takenKw(v));
            qp.high[v] = Numbers.clamp(roomKw - curtailment.takenKw(v), 0, reachKw);
        }
        rows.addLimits(workingSet, backOff, Tuning.RESTORATION_MAX_PRICE);
        if (!rows.solve()) {
            return false;
        }
        rows.remember(workingSet);
        double changeKw = 0;
        double movedKw = 0;
        for (int v = 0; v < variables; v++) {
            int pool = curtailment.pool(v);
            double stepKw = qp.solution[v];
            if (stepKw * lastStepKw[pool] < 0) {
                trustRegion[pool] = Numbers.max(
                        1e-9, Numbers.min(trustRegion[pool], 0.5 * Math.abs(lastStepKw[pool]) / curtailment.roomKw(v)));
            }
            lastStepKw[pool] = stepKw;
            curtailment.move(v, stepKw, trial);
            changeKw += qp.cost[v] * stepKw;
            movedKw += Math.abs(stepKw);
        }
        if (trialExcess > 0) {
            return movedKw > 1e-9;
        }
        return -changeKw > Tuning.RESTORATION_TOLERANCE * trialKw || (-changeKw > 1e-6 && !town && !meetsALimit());
    }

    private boolean meetsALimit() {
        for (int family = 0; family < register.grid.familyCount(); family++) {
            int tightest = interval.flow.tightest(family);
            if (!register.grid.limits().get(tightest).fixed() && interval.flow.excess(tightest) > -1) {
                return true;
            }
        }
        return false;
    }

    /**
     * A last resort, if the gradients found no depths that keep the limits. Curtailing one phase can raise the voltage
     * of another, so the feasible depths may lie in the middle of their range. This scans from the best depths so far
     * towards full curtailment, and then towards none. When time is short, it tries only full curtailment.
     */
    private void scan() {
        double[] from = best.depth.clone();
        for (int end = 1; end >= 0; end--) {
            for (int step = 1; step <= Tuning.SCAN_STEPS; step++) {
                if (deadline.hurried()) {
                    if (passes(from, 1, 1)) {
                        bisect(from, 1, 0, 1);
                    }
                    return;
                } else if (passes(from, end, (double) step / Tuning.SCAN_STEPS)) {
                    search();
                    bisect(from, end, (step - 1.0) / Tuning.SCAN_STEPS, (double) step / Tuning.SCAN_STEPS);
                    return;
                }
            }
        }
    }

    private void bisect(double[] from, int end, double fails, double holds) {
        double failing = fails;
        double passing = holds;
        for (int steps = 0;
                steps < (deadline.hurried() ? Tuning.HURRIED_HALVINGS : Tuning.HALVINGS) && !deadline.overdue();
                steps++) {
            double middle = (failing + passing) / 2;
            if (passes(from, end, middle)) {
                passing = middle;
            } else {
                failing = middle;
            }
        }
    }

    private boolean passes(double[] from, int end, double along) {
        for (int pool = 0; pool < from.length; pool++) {
            trial.depth[pool] = from[pool] + along * (end - from[pool]);
        }
        return evaluate() && trialExcess == 0;
    }

    /** A limit's excess. A limit that no home can affect counts as 0, and is left to the verification. */
    private double excess(int limit) {
        return register.grid.limits().get(limit).fixed() ? 0 : interval.flow.excess(limit);
    }

    private boolean evaluateAt(double depth) {
        Arrays.fill(trial.depth, depth);
        return evaluate();
    }

    /** Solves the power flow at the trial's depths, and keeps the trial if it is the best so far. */
    private boolean evaluate() {
        curtailment.allocate(netKw, surplus, trial);
        interval.load(netKw, surplus, trial);
        PowerFlow flow = interval.flow;
        boolean solved = !register.grid.hasControls()
                && flow.solveNear(interval.loads, flowState, Tuning.RESTORATION_FLOW_TOLERANCE_V);
        if (!solved && !solveExactly()) {
            return false;
        }
        interval.forceAt(flow.homeVoltageV());
        double takenKw = curtailment.measure(netKw, surplus, trial);
        trialKw = curtailment.takenAt(weight, trial);
        trialExcess = 0;
        for (int family = 0; family < register.grid.familyCount(); family++) {
            trialExcess += Numbers.max(0, excess(workingSet.tightest(interval.flow, family)));
        }
        if (trialExcess < bestExcess || (trialExcess == bestExcess && trialKw < bestKw)) {
            bestExcess = trialExcess;
            bestKw = trialKw;
            bestTakenKw = takenKw;
            best.copyFrom(trial);
        }
        return true;
    }

    private void record(int t, Candidate candidate) {
        PowerFlow flow = interval.flow;
        interval.forceAt(flow.homeVoltageV());
        System.arraycopy(flow.homeVoltageV(), 0, candidate.dispatch.voltageV[t], 0, netKw.length);

        Prices prices = register.prices;
        double cost = prices.hours * prices.gridCost.perHour(flow.sourceKw());
        double tieBreak = 0;
        double excess = 0;
        for (int family = 0; family < register.grid.familyCount(); family++) {
            excess += Candidate.unacceptable(excess(interval.flow.tightest(family)));
        }
        for (int h = 0; h < netKw.length; h++) {
            candidate.curtailedKw[t][h] = interval.loads.curtailedKw[h];
            candidate.dispatch.shareKw[t][h] = Numbers.max(best.shareKw[h], interval.agreedKw[h]);
            Prices own = register.homePrices[h];
            cost += own.bill(t, interval.gridKw(h));
            tieBreak += own.feedIn[t] < 0 ? 0 : (own.curtailment(t) - own.feedIn[t]) * curtailment.extraKw(h, best);
            Limit limit = register.importLimits.get(h);
            excess += interval.gridKw(h) > limit.bound() ? Candidate.unacceptable(limit.excess(interval.gridKw(h))) : 0;
        }
        candidate.record(t, cost, bestTakenKw, prices.hours * tieBreak, excess);
    }
}
