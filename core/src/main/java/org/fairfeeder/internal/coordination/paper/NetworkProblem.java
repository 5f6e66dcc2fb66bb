package org.fairfeeder.internal.coordination.paper;

import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.ToDoubleFunction;
import org.fairfeeder.internal.coordination.constraints.DenseRows;
import org.fairfeeder.internal.coordination.constraints.NetworkRows;
import org.fairfeeder.internal.coordination.constraints.WorkingSet;
import org.fairfeeder.internal.coordination.fairness.FairnessRule;
import org.fairfeeder.internal.coordination.fairness.Pools;
import org.fairfeeder.internal.coordination.qp.RowQp;
import org.fairfeeder.internal.coordination.restoration.IntervalStart;
import org.fairfeeder.internal.network.FlowState;
import org.fairfeeder.internal.network.Loads;
import org.fairfeeder.internal.network.PowerFlow;
import org.fairfeeder.internal.protocol.Reports;
import org.fairfeeder.internal.register.Register;
import org.fairfeeder.internal.util.Numbers;
import org.fairfeeder.options.PaperSetting;

/**
 * The network's subproblem in one interval. Scratch space for one thread.
 *
 * <pre>
 * minimise grid cost + α Ψ + β |q̂ − last q̂|² + Σ over p, y and q of λ·(x̂ − x) + ½ ρ |x̂ − x|²
 * </pre>
 *
 * within the network's limits, where a home draws p̂ + ŷ − y and injects q̂. Sequential quadratic programming solves it
 * to convergence. Its steps leave out the power flow's curvature, so they are damped whenever they start to swing.
 */
final class NetworkProblem {
    private static final int MAX_STEPS = 40;
    private static final int MAX_RETREATS = 12;
    private static final int UNAVERAGED_ITERATIONS = 10;
    private static final double STEP_TOLERANCE_KW = 1e-3;
    private static final double FLOW_TOLERANCE = 1e-4;

    /** The most that a limit may add to a price, as a multiple of a typical price plus α. */
    private static final double MAX_PRICE = 1e3;

    /** What is kept about one interval between iterations. */
    static final class Memory {
        final IntervalStart start;
        final double[] depth;

        /** The running mean of what each home could export, for the uniform rule. */
        final double[] meanExportableKw;

        int iterations;
        double damping;

        Memory(Register register, Pools pools, int t) {
            start = new IntervalStart(register, pools, t);
            meanExportableKw = new double[register.homes()];
            depth = new double[register.groupNames.size()];
        }
    }

    private final Register register;
    private final int homes;
    private final Consensus active;
    private final Consensus curtailed;
    private final Consensus reactive;
    private final FairnessRule rule;
    private final double gamma;
    private final double maxPrice;
    private final BooleanSupplier stop;
    private final PowerFlow flow;
    private final Loads loads;
    private final RowQp qp;
    private final NetworkRows rows;
    private final FairnessPenalty fairness;
    private final double[] lastKvar;
    private final double[] lastStep;
    private double beta;

    NetworkProblem(
            Register register,
            FairnessRule rule,
            ToDoubleFunction<PaperSetting> setting,
            List<Consensus> copies,
            BooleanSupplier stop) {
        this.stop = stop;
        this.register = register;
        homes = register.homes();
        active = copies.get(0);
        curtailed = copies.get(1);
        reactive = copies.get(2);
        double alpha = setting.applyAsDouble(PaperSetting.ALPHA);
        this.rule = rule;
        gamma = setting.applyAsDouble(PaperSetting.GAMMA);
        beta = setting.applyAsDouble(PaperSetting.BETA);
        maxPrice = MAX_PRICE * (register.prices.scale + alpha);
        flow = register.grid.newPowerFlow();
        loads = Loads.constantPower(homes);
        qp = new RowQp(3 * homes, stop);
        rows = new DenseRows(register.grid, flow, qp, true, this::chain);
        fairness = new FairnessPenalty(register, rule, alpha, qp, homes);
        lastKvar = new double[homes];
        lastStep = new double[3 * homes];
    }

    void raiseBeta(double least) {
        beta = Math.max(beta, least);
    }

    /** The variables are the steps in each home's p̂, then ŷ, then q̂. */
    private void chain(double[] perKw, double[] perKvar, double[] coefficients) {
        for (int h = 0; h < homes; h++) {
            coefficients[h] = perKw[h];
            coefficients[homes + h] = perKw[h];
            coefficients[2 * homes + h] = -perKvar[h];
        }
    }

    /**
     * Updates the network's copies, and writes the voltages that they give.
     *
     * @param backOff how far inside each limit to aim, in multiples of the limit's tolerance
     */
    void solve(int t, Memory memory, Reports reports, double backOff, double[] voltageV) {
        System.arraycopy(reactive.network[t], 0, lastKvar, 0, homes);
        setShares(t, memory, reports.forcedKw[t]);
        Arrays.fill(lastStep, 0);
        memory.damping /= 2;
        boolean steady = false;
        for (int steps = 0;
                !stop.getAsBoolean() && solveFlow(t, memory.start.flowState, reports.demandKvar[t]);
                steps++) {
            System.arraycopy(flow.homeVoltageV(), 0, voltageV, 0, homes);
            if (steady || steps == MAX_STEPS) {
                return;
            }
            WorkingSet workingSet = memory.start.workingSet;
            qp.reset(3 * homes);
            rows.addLimits(workingSet, backOff, maxPrice);
            rows.addGridCost(workingSet, register.prices.gridCost, Double.POSITIVE_INFINITY);
            setObjective(t, memory.damping);
            fairness.solve(curtailed.network[t], curtailed.home[t], memory.depth);
            if (stop.getAsBoolean()) {
                return;
            }
            rows.remember(workingSet);
            steady = takeStep(t, memory);
        }
    }

    /**
     * Sets the exports from which shares are worked out. They come from the homes' last reports. After a few
     * iterations, the uniform rule uses their running mean. Otherwise a home that charges its battery would lose the
     * same amount from its share, and the charging and the share would oscillate.
     */
    private void setShares(int t, Memory memory, double[] forcedKw) {
        double weight = 1.0 / Math.max(1, ++memory.iterations - UNAVERAGED_ITERATIONS);
        for (int h = 0; h < homes; h++) {
            double exportableKw =
                    register.controlled[h] ? Numbers.max(0, -active.home[t][h]) + curtailed.home[t][h] : 0;
            fairness.exportableKw[h] = exportableKw;
            fairness.basisKw[h] = exportableKw + (rule.levelIsFraction() && register.controlled[h] ? gamma : 0);
            if (rule.levelIsExportLimit()) {
                memory.meanExportableKw[h] += weight * (exportableKw - memory.meanExportableKw[h]);
                fairness.basisKw[h] = memory.meanExportableKw[h];
                fairness.floorKw[h] = Numbers.max(forcedKw[h], register.overLimitKw(t, h, -exportableKw));
            }
        }
    }

    /** Solves the power flow at the copies. If that fails, it moves the copies towards no load. */
    private boolean solveFlow(int t, FlowState state, double[] demandKvar) {
        for (int retreats = 0; retreats <= MAX_RETREATS; retreats++) {
            for (int h = 0; h < homes; h++) {
                loads.netKw[h] = active.network[t][h] + curtailed.network[t][h] - curtailed.home[t][h];
                loads.demandKvar[h] = demandKvar[h] - reactive.network[t][h];
            }
            if (flow.solveNear(loads, state, FLOW_TOLERANCE * register.grid.noLoadVoltageV(t))
                    || flow.solve(loads, state)) {
                return true;
            }
            for (int h = 0; h < homes; h++) {
                active.network[t][h] -= loads.netKw[h] / 2;
                reactive.network[t][h] /= 2;
            }
        }
        return false;
    }

    private void setObjective(int t, double damping) {
        for (int h = 0; h < homes; h++) {
            int y = homes + h;
            int q = 2 * homes + h;
            double reachKvar = register.reacts(h) ? Double.POSITIVE_INFINITY : 0;
            qp.hessian[h] = active.penalty + damping;
            qp.cost[h] = active.gradient(t, h);
            qp.low[h] = Double.NEGATIVE_INFINITY;
            qp.high[h] = Double.POSITIVE_INFINITY;
            qp.hessian[y] = curtailed.penalty + damping;
            qp.cost[y] = curtailed.gradient(t, h);
            qp.hessian[q] = reactive.penalty + 2 * beta + damping;
            qp.cost[q] = reactive.gradient(t, h) + 2 * beta * (reactive.network[t][h] - lastKvar[h]);
            qp.low[q] = -reachKvar;
            qp.high[q] = reachKvar;
        }
    }

    /** Moves the copies by the solved step, and says whether that step was negligible. */
    private boolean takeStep(int t, Memory memory) {
        double[] step = qp.solution;
        double largest = 0;
        double along = 0;
        double lastSquares = 0;
        for (int j = 0; j < 3 * homes; j++) {
            largest = Numbers.max(largest, Math.abs(step[j]));
            along += step[j] * lastStep[j];
            lastSquares += lastStep[j] * lastStep[j];
            lastStep[j] = step[j];
        }
        if (along < -0.5 * lastSquares) {
            memory.damping = 2 * memory.damping + 0.5 * Numbers.min(active.penalty, curtailed.penalty);
        }
        for (int h = 0; h < homes; h++) {
            active.network[t][h] += step[h];
            curtailed.network[t][h] += step[homes + h];
            reactive.network[t][h] += step[2 * homes + h];
        }
        return largest < STEP_TOLERANCE_KW;
    }
}
