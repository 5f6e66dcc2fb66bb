package org.fairfeeder.internal.uses.solve;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.fairfeeder.internal.clock.Deadline;
import org.fairfeeder.internal.coordination.tuning.Tuning;
import org.fairfeeder.internal.home.Habits;
import org.fairfeeder.internal.home.HomePlan;
import org.fairfeeder.internal.home.HomeStep;
import org.fairfeeder.internal.home.Premises;
import org.fairfeeder.internal.register.Register;
import org.fairfeeder.internal.schedule.CollapseException;
import org.fairfeeder.internal.schedule.Dispatch;
import org.fairfeeder.internal.schedule.Ending;
import org.fairfeeder.internal.schedule.Outcome;
import org.fairfeeder.internal.util.Log;
import org.fairfeeder.internal.util.Workers;
import org.fairfeeder.internal.verification.Playback;
import org.fairfeeder.model.Home;
import org.fairfeeder.options.Options;
import org.fairfeeder.options.Scenario;

/**
 * Homes with no coordinator to keep the network's limits. Each minimises its own bill, or follows its habits.
 *
 * <p>What an inverter delivers depends on the voltage, and so on the neighbours. A home sees its own voltage. So each home plans
 * again at its latest voltages, until that power stops changing or some rounds have passed.
 */
public final class Uncoordinated {
    private static final int MAX_ROUNDS = 8;

    /** Habits need more rounds, because a battery and a disconnecting inverter respond to each other. */
    private static final int MAX_ROUNDS_OF_HABITS = 40;

    private static final double STEADY_KW = 1e-3;
    private static final double STEADY_HABITS_KW = 0.02;

    /** Each home's last plan. */
    public final List<HomePlan> plans;

    private final Register register;
    private final Workers workers;
    private final Dispatch dispatch;

    /** Whether the controlled homes keep their plans. */
    private final boolean ordered;

    /** By home and interval, the PV that the inverter is expected to lose with the battery idle. */
    private final double[][] expectedLostKw;

    /** By interval, whether the dispatch holds the power flow of its net powers. */
    private final boolean[] solved;

    public Uncoordinated(List<Home> homes, Register register, Workers workers) {
        this(
                Premises.of(homes, register).stream().map(HomePlan::new).toList(),
                noLoad(register),
                false,
                register,
                workers);
    }

    private Uncoordinated(
            List<HomePlan> plans, Dispatch dispatch, boolean ordered, Register register, Workers workers) {
        this.plans = plans;
        this.dispatch = dispatch;
        this.ordered = ordered;
        this.register = register;
        this.workers = workers;
        expectedLostKw = new double[plans.size()][register.intervals()];
        solved = new boolean[register.intervals()];
        expect();
        plan();
    }

    private static Dispatch noLoad(Register register) {
        Dispatch dispatch = new Dispatch(register.intervals(), register.homes());
        register.fillNoLoadVoltages(dispatch.voltageV);
        return dispatch;
    }

    /** Lets the homes that are not controlled respond to a coordinated schedule. It changes their plans, and the dispatch. */
    static void respondTo(
            List<HomePlan> plans, Dispatch dispatch, Register register, Workers workers, Deadline deadline) {
        new Uncoordinated(plans, dispatch, true, register, workers).run(deadline);
    }

    /** Solves the power flow of the plans. The homes plan again for as long as their inverters' losses change. */
    public Outcome run(Deadline deadline) {
        int most = register.anyUncontrolled ? MAX_ROUNDS_OF_HABITS : MAX_ROUNDS;
        int round = 1;
        solveFlows();
        boolean steady = expect();
        for (; !steady && round < most && !deadline.stopping(); round++) {
            plan();
            solveFlows();
            steady = expect();
        }
        for (int objections = 0; objections < Tuning.MOST_OBJECTIONS && isObjected(); objections++) {
            planAgain();
            solveFlows();
        }
        Ending ending = steady ? Ending.CONVERGED : round < most ? Ending.TIMED_OUT : Ending.ROUND_LIMIT;
        return new Outcome(dispatch, ending, List.of(), Optional.empty(), OptionalDouble.empty());
    }

    /**
     * Each home's bill in scenario A. A controlled home has no Volt-Var there, so its first plan is final. Only the other homes need
     * a power flow. If there is none, their bills are those at the voltages last found.
     */
    public static double[] billsAlone(List<Home> homes, Register alone, Workers workers) {
        Uncoordinated run = new Uncoordinated(homes, alone, workers);
        try {
            if (alone.anyUncontrolled) {
                run.run(Deadline.of(Scenario.A, Options.defaults()));
            }
        } catch (CollapseException collapse) {
            Log.debug(() -> "scenario A has no power flow in interval " + collapse.interval);
        }
        return run.bills();
    }

    /** Each home's bill under its last plan. */
    double[] bills() {
        double[] bills = new double[plans.size()];
        for (int h = 0; h < bills.length; h++) {
            HomePlan plan = plans.get(h);
            for (int t = 0; t < register.intervals(); t++) {
                double gridKw = plan.gridKw(t, dispatch.voltageV[t][h], register.exportLimitKw[t][h]);
                double offKw = plan.disconnectedKw(t, gridKw - plan.netKw(t), dispatch.connectedShare(t, h));
                bills[h] += register.homePrices[h].bill(t, gridKw + offKw);
            }
        }
        return bills;
    }

    private boolean responds(int home) {
        return !(ordered && register.controlled[home]);
    }

    private void plan() {
        for (int each = 0; each < plans.size(); each++) {
            int h = each;
            plans.get(h).expect(t -> dispatch.voltageV[t][h], t -> dispatch.connectedShare(t, h));
        }
        planAgain();
    }

    private void planAgain() {
        List<HomeStep> steps = workers.each(() -> new HomeStep(register.prices));
        workers.forEach(plans.size(), (h, worker) -> {
            if (!register.controlled[h]) {
                Habits.follow(plans.get(h));
            } else if (!ordered) {
                HomeStep step = steps.get(worker);
                System.arraycopy(expectedLostKw[h], 0, step.forcedKw, 0, register.intervals());
                step.planAlone(plans.get(h));
            }
        });
    }

    private boolean isObjected() {
        boolean any = false;
        for (int each = 0; each < plans.size(); each++) {
            int h = each;
            any |= responds(h)
                    && plans.get(h).objects(t -> dispatch.voltageV[t][h], t -> dispatch.connectedShare(t, h));
        }
        return any;
    }

    private void solveFlows() {
        List<Playback> playbacks = workers.each(() -> new Playback(register));
        boolean inOrder = register.grid.hasControls();
        workers.forEach(
                solved.length,
                (t, worker) -> solved[t] =
                        !inOrder && (isCurrent(t) || playbacks.get(worker).solve(t, plans, dispatch)));
        for (int t = 0; t < solved.length; t++) {
            // Controls need the intervals in order. Solving again here also gives the details of the earliest failure.
            if (!solved[t] && !playbacks.get(0).solve(t, plans, dispatch)) {
                throw new CollapseException(t, playbacks.get(0).flow.failure());
            }
        }
    }

    /** A hybrid's flexible loads and battery may trade power, so its net power does not show every change. */
    private boolean isCurrent(int t) {
        return solved[t]
                && IntStream.range(0, plans.size())
                        .allMatch(h -> plans.get(h).netKw(t) == dispatch.netKw[t][h]
                                && !(register.hybrid[h] && register.controlled[h]));
    }

    /** Updates the losses that each home expects, and returns whether they were steady. */
    private boolean expect() {
        boolean steady = true;
        for (int h = 0; h < plans.size(); h++) {
            Premises home = plans.get(h).premises;
            boolean storing = home.home.battery().usable();
            double toleranceKw =
                    register.controlled[h] ? STEADY_KW : storing ? STEADY_HABITS_KW : Double.POSITIVE_INFINITY;
            for (int t = 0; responds(h) && t < register.intervals(); t++) {
                double lostKw = home.solar.forcedKw(t, dispatch.voltageV[t][h]);
                lostKw +=
                        (1 - dispatch.connectedShare(t, h)) * (home.home.pvKw().get(t) - lostKw);
                steady &= Math.abs(lostKw - expectedLostKw[h][t]) <= toleranceKw;
                expectedLostKw[h][t] = lostKw;
            }
        }
        return steady;
    }
}
