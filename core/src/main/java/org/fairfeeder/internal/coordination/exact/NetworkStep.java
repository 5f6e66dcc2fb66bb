package org.fairfeeder.internal.coordination.exact;

import java.util.Arrays;
import org.fairfeeder.internal.clock.Deadline;
import org.fairfeeder.internal.coordination.constraints.DenseRows;
import org.fairfeeder.internal.coordination.constraints.NetworkRows;
import org.fairfeeder.internal.coordination.fairness.Allocation;
import org.fairfeeder.internal.coordination.fairness.Curtailment;
import org.fairfeeder.internal.coordination.fairness.Pools;
import org.fairfeeder.internal.coordination.fairness.Slopes;
import org.fairfeeder.internal.coordination.qp.CoupledQp;
import org.fairfeeder.internal.coordination.qp.RowQp;
import org.fairfeeder.internal.coordination.restoration.IntervalFlow;
import org.fairfeeder.internal.coordination.restoration.Task;
import org.fairfeeder.internal.coordination.tuning.TownTuning;
import org.fairfeeder.internal.coordination.tuning.Tuning;
import org.fairfeeder.internal.prices.Prices;
import org.fairfeeder.internal.protocol.Reports;
import org.fairfeeder.internal.protocol.Signals;
import org.fairfeeder.internal.register.Register;
import org.fairfeeder.internal.util.Numbers;

/**
 * The coordinator's half of a round, for one interval. Scratch space for one thread.
 *
 * <p>With x the homes' net powers, λ the prices and ρ the penalty, it takes one step of sequential quadratic
 * programming from its last copy z towards the minimum of
 *
 * <pre>
 * grid cost + feed-in × curtailment − λ·z + ½ ρ |z − x|²    within the network's limits
 * </pre>
 *
 * and then updates λ and the signals. The step leaves out the curvature of losses and voltages, which grows with the
 * prices, so ρ grows with them too: an interval with a high grid cost is stable without slowing the others.
 */
final class NetworkStep {
    private final Task task;
    private final Register register;
    private final Reports reports;
    private final Signals signals;
    private final double typicalKw;

    /** How far the coordinator's copy may be from a home's own net power. */
    private final double reachKw;

    private final Deadline deadline;
    private final IntervalFlow interval;
    private final Curtailment curtailment;
    private final Slopes slopes;
    private final RowQp qp;
    private final NetworkRows rows;
    private final double[] weights;
    private final double[] perKw;
    private final double[] prices;
    private Allocation allocation;

    NetworkStep(Task task, Reports reports, Signals signals, double typicalKw) {
        this.task = task;
        prices = new double[task.register().homes()];
        deadline = task.deadline();
        register = task.register();
        Pools pools = task.pools();
        this.reports = reports;
        this.signals = signals;
        this.typicalKw = typicalKw;
        reachKw = register.grid.isTown() ? TownTuning.REACH * typicalKw : Double.POSITIVE_INFINITY;
        interval = new IntervalFlow(register, pools);
        curtailment = interval.curtailment;
        slopes = new Slopes(curtailment, register.hybrid);
        qp = new RowQp(register.homes() + pools.count(), deadline::stopping);
        allocation = new Allocation(pools);
        rows = register.grid.isTown()
                ? interval.townRows(
                        qp,
                        slopes,
                        () -> allocation,
                        true,
                        new CoupledQp.Effort(
                                TownTuning.STEP_ITERATIONS, 1, TownTuning.RESIDUAL, TownTuning.STEP_GAIN_SHARE))
                : new DenseRows(register.grid, interval.flow, qp, register.anyFollowsPv, this::chain);
        weights = new double[register.homes()];
        perKw = new double[register.homes()];
    }

    private void chain(double[] gradient, double[] perKvar, double[] coefficients) {
        slopes.chain(gradient, interval.perLostKw(gradient, perKvar), allocation, coefficients);
    }

    /** Takes the step. Once the search is stopping it does nothing, so that the interval keeps its last signals. */
    void run(int t, IntervalState state, RoundSettings settings) {
        if (deadline.stopping()) {
            return;
        }
        allocation = state.start.allocation;
        boolean[] surplus = reports.surplus[t];
        state.start.relearn(register, signals.voltageV[t], reports.forcedKw[t], reports, t);
        interval.open(t, state.start, reports.demandKvar[t]);
        if (state.quietSteps > 0) {
            state.quietSteps--;
            followHomes(t, state, settings);
            return;
        }
        if (!solveFlow(t, state, surplus, signals.voltageV[t])) {
            return;
        }
        interval.forceAt(signals.voltageV[t]);
        curtailment.measure(state.netKw, surplus, allocation);
        slopes.find(reports.netKw[t], surplus, allocation, Tuning.EDGE_SMOOTHING * typicalKw, settings.smoothingKw());

        double penalty = state.penalty(settings, task.typicalPrice(), typicalKw);
        qp.reset(register.homes() + curtailment.variables());
        rows.addLimits(state.start.workingSet, state.backOff, Tuning.MAX_PRICE * register.prices.scale);
        rows.addGridCost(
                state.start.workingSet,
                register.prices.gridCost,
                Tuning.GRID_COST_REACH * typicalKw * register.homes());
        boolean forcing = setForcedCost(t);
        setHomeTerms(t, state, penalty);
        setPoolTerms(t, state, settings.round(), penalty);
        if (!rows.solve()) {
            return;
        }
        rows.remember(state.start.workingSet);

        advanceHomes(t, state, penalty);
        for (int v = 0; v < curtailment.variables(); v++) {
            if (qp.gainAboveHigh(register.homes() + v) > Tuning.WORTHWHILE_GAIN * register.prices.scale) {
                state.curtailing.wanted(curtailment.firstHome(v), settings.round());
            }
            curtailment.move(v, qp.solution[register.homes() + v], allocation);
        }
        curtailment.allocate(state.netKw, surplus, allocation);
        state.curtailing.update(allocation.shareKw, settings.round(), signals.curtailing[t]);
        boolean quiet = register.grid.isTown()
                && !forcing
                && state.start.workingSet.isSlack(TownTuning.QUIET_SHARE)
                && allocation.isEmpty();
        state.quietSteps = quiet ? TownTuning.QUIET_STEPS : 0;
    }

    /** The step of an interval in which the network has no effect on the cost. It needs no power flow. */
    private void followHomes(int t, IntervalState state, RoundSettings settings) {
        double penalty = state.penalty(settings, task.typicalPrice(), typicalKw);
        qp.reset(register.homes());
        Arrays.fill(qp.cost, 0);
        setHomeTerms(t, state, penalty);
        if (qp.solve()) {
            advanceHomes(t, state, penalty);
            state.curtailing.update(allocation.shareKw, settings.round(), signals.curtailing[t]);
        }
    }

    /**
     * Solves the power flow at the coordinator's copy. If that fails, it moves the copy towards the last one that was
     * solved.
     */
    private boolean solveFlow(int t, IntervalState state, boolean[] surplus, double[] voltageV) {
        for (int retreats = 0; retreats <= Tuning.MAX_RETREATS; retreats++) {
            interval.moveHybrids(state.start, reports.netKw[t], state.netKw);
            interval.load(state.netKw, surplus, allocation);
            if (interval.flow.solveNear(
                    interval.loads,
                    state.start.flowState,
                    (register.grid.isTown() ? TownTuning.FLOW_TOLERANCE : Tuning.FLOW_TOLERANCE)
                            * register.grid.noLoadVoltageV(t))) {
                System.arraycopy(state.netKw, 0, state.solvedNetKw, 0, voltageV.length);
                System.arraycopy(interval.flow.homeVoltageV(), 0, voltageV, 0, voltageV.length);
                return true;
            }
            boolean afresh = retreats == Tuning.MAX_RETREATS - 1;
            for (int h = 0; h < voltageV.length; h++) {
                state.netKw[h] = afresh ? 0 : (state.netKw[h] + state.solvedNetKw[h]) / 2;
            }
            if (afresh) {
                state.start.flowState.guessFrom(register.grid.noLoadState(t));
            }
            interval.forceAt(voltageV);
            curtailment.allocate(state.netKw, surplus, allocation);
        }
        return false;
    }

    /** Starts the linear cost with the value of the PV that inverters would give up as the voltage rises. Returns whether there is any. */
    private boolean setForcedCost(int t) {
        boolean any = false;
        for (int h = 0; h < weights.length; h++) {
            weights[h] = 0;
            if (curtailment.forcedKw[h] > interval.loads.curtailedKw[h]) {
                boolean importing = reports.netKw[t][h] + reports.forcedKw[t][h] > 1e-6;
                Prices own = register.homePrices[h];
                double price = Numbers.max(0, importing ? own.importPrice[t] : own.feedIn[t]);
                if (task.caps().isPresent()) {
                    price = task.caps().get().billWeight(h) * price
                            + task.caps().get().lostKwhPrice(t, h);
                }
                weights[h] = price * interval.loads.forcedKwPerV(h, signals.voltageV[t][h]);
                any |= weights[h] != 0;
            }
        }
        if (any) {
            interval.flow.voltageGradient(weights, perKw);
            slopes.chain(perKw, perKw, allocation, qp.cost);
        } else {
            Arrays.fill(qp.cost, 0);
        }
        return any;
    }

    private void setHomeTerms(int t, IntervalState state, double penalty) {
        double[] plannedKw = reports.netKw[t];
        for (int h = 0; h < plannedKw.length; h++) {
            qp.hessian[h] = penalty;
            qp.cost[h] += penalty * Tuning.OVER_RELAXATION * (state.netKw[h] - plannedKw[h]) - state.price[h];
            double ownReachKw = register.controlled[h] ? reachKw : 0;
            qp.low[h] = plannedKw[h] - state.netKw[h] - ownReachKw;
            qp.high[h] = plannedKw[h] - state.netKw[h] + ownReachKw;
        }
    }

    private void setPoolTerms(int t, IntervalState state, int round, double penalty) {
        for (int v = 0, j = register.homes(); v < curtailment.variables(); v++, j++) {

            qp.hessian[j] = Tuning.POOL_DAMPING * penalty / curtailment.homes(v);
            // A pool with no room may still take a tiny step down. Such a step shows that its depth should return to
            // zero.
            qp.low[j] = -Numbers.max(curtailment.takenKw(v), 1e-12);
            boolean open = state.curtailing.open(curtailment.firstHome(v), round);
            qp.high[j] = open ? Numbers.max(0, curtailment.roomKw(v) - curtailment.takenKw(v)) : 0;
        }
        slopes.addCost(task.curtailmentPrice(t, prices), allocation, qp.cost);
        for (int h = 0; task.caps().isPresent() && h < prices.length; h++) {
            qp.cost[h] += task.caps().get().lostKwhPrice(t, h) * slopes.floorSlope(h);
        }
    }

    private void advanceHomes(int t, IntervalState state, double penalty) {
        double[] plannedKw = reports.netKw[t];
        double[] stepKw = qp.solution;
        double primalSquares = 0;
        double stepSquares = 0;
        double prices = 0;
        for (int h = 0; h < plannedKw.length; h++) {
            double gapKw = plannedKw[h] - state.netKw[h];
            double residualKw = gapKw - stepKw[h];
            if (register.controlled[h]) {
                state.price[h] += penalty * (Tuning.OVER_RELAXATION * gapKw - stepKw[h]);
            }
            state.netKw[h] += stepKw[h];
            primalSquares += residualKw * residualKw;
            stepSquares += stepKw[h] * stepKw[h];
            prices += Math.abs(state.price[h]);
        }
        state.primalSquares = primalSquares;
        state.stepSquares = stepSquares;
        state.meanPrice = prices / plannedKw.length;
        // A large primal residual with a small step means that a price is still rising, at a rate that the penalty
        // sets.
        double leastKw = Math.max(
                Tuning.BOOST_RATIO * Math.sqrt(stepSquares / plannedKw.length), Tuning.RESIDUAL_TOLERANCE * typicalKw);
        double growth =
                Math.sqrt(primalSquares / plannedKw.length) > leastKw ? Tuning.BOOST_GROWTH : 1 / Tuning.BOOST_GROWTH;
        state.penaltyBoost = Numbers.clamp(state.penaltyBoost * growth, 1, Tuning.MAX_BOOST);
        double momentum = stepSquares > 0
                ? Tuning.MOMENTUM * stepSquares / (stepSquares + Tuning.MOMENTUM_FADE * primalSquares)
                : 0;
        double[] targetKw = signals.targetKw[t];
        double perPrice = 1 / penalty;
        for (int h = 0; h < plannedKw.length; h++) {
            targetKw[h] = state.netKw[h] + momentum * stepKw[h] - state.price[h] * perPrice;
        }
        signals.penalty[t] = penalty;
    }
}
