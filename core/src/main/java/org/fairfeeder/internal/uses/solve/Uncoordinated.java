package org.fairfeeder.internal.uses.solve;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.fairfeeder.internal.clock.Deadline;
import org.fairfeeder.internal.home.HomePlan;
import org.fairfeeder.internal.home.HomeStep;
import org.fairfeeder.internal.home.Premises;
import org.fairfeeder.internal.network.Loads;
import org.fairfeeder.internal.network.PowerFlow;
import org.fairfeeder.internal.register.Register;
import org.fairfeeder.internal.schedule.CollapseException;
import org.fairfeeder.internal.schedule.Dispatch;
import org.fairfeeder.internal.schedule.Ending;
import org.fairfeeder.internal.schedule.Outcome;
import org.fairfeeder.internal.util.Workers;
import org.fairfeeder.internal.verification.Playback;
import org.fairfeeder.model.Home;

/**
 * Homes that each minimise their own bill, with no coordinator to keep the network's limits.
 *
 * <p>The curtailment that an inverter forces depends on the voltage, and so on the neighbours. A home sees its own
 * voltage. So each home plans again at its latest voltages, until the forced curtailment stops changing or a few rounds
 * have passed.
 */
public final class Uncoordinated {
    private static final int MAX_ROUNDS = 8;
    private static final double STEADY_KW = 1e-3;

    /** Each home's last plan. */
    public final List<HomePlan> plans;

    private final List<Premises> homes;
    private final Register register;
    private final Workers workers;
    private final Dispatch dispatch;
    private final double[][] expectedForcedKw;

    public Uncoordinated(List<Home> homes, Register register, Workers workers) {
        this.homes = Premises.of(homes, register);
        plans = Arrays.asList(new HomePlan[homes.size()]);
        this.register = register;
        this.workers = workers;
        dispatch = new Dispatch(register.intervals(), homes.size());
        expectedForcedKw = new double[homes.size()][register.intervals()];
        register.fillNoLoadVoltages(dispatch.voltageV);
        expectForced();
        plan();
    }

    /** Solves the power flow of the plans. The homes plan again for as long as the forced curtailment changes. */
    public Outcome run(Deadline deadline) {
        int round = 1;
        solveFlows();
        boolean steady = expectForced() <= STEADY_KW;
        for (; !steady && round < MAX_ROUNDS && !deadline.stopping(); round++) {
            plan();
            solveFlows();
            steady = expectForced() <= STEADY_KW;
        }
        Ending ending = steady ? Ending.CONVERGED : round < MAX_ROUNDS ? Ending.TIMED_OUT : Ending.ROUND_LIMIT;
        return new Outcome(dispatch, ending, List.of(), Optional.empty());
    }

    /** Each home's bill under its last plan. With no Volt-Var, as in scenario A, the first plans are already final. */
    public double[] bills() {
        double[] bills = new double[homes.size()];
        for (int h = 0; h < bills.length; h++) {
            for (int t = 0; t < register.intervals(); t++) {
                double netKw = plans.get(h).netKw(t);
                double lostKw = Math.max(expectedForcedKw[h][t], register.overLimitKw(t, h, netKw));
                bills[h] += register.homePrices[h].bill(t, netKw + lostKw);
            }
        }
        return bills;
    }

    private void plan() {
        List<HomeStep> steps = workers.each(() -> new HomeStep(register.prices));
        workers.forEach(homes.size(), (h, worker) -> {
            HomeStep step = steps.get(worker);
            System.arraycopy(expectedForcedKw[h], 0, step.forcedKw, 0, register.intervals());
            plans.set(h, step.planAlone(homes.get(h)));
        });
    }

    private void solveFlows() {
        List<PowerFlow> flows = workers.each(register.grid::newPowerFlow);
        List<Loads> scratch = workers.each(register::newLoads);
        boolean[] solved = new boolean[register.intervals()];
        if (!register.grid.hasControls()) {
            workers.forEach(
                    solved.length, (t, worker) -> solved[t] = solveFlow(t, flows.get(worker), scratch.get(worker)));
        }
        for (int t = 0; t < solved.length; t++) {
            // Controls need the intervals in order. Solving again here also gives the details of the earliest failure.
            if (!solved[t] && !solveFlow(t, flows.get(0), scratch.get(0))) {
                throw new CollapseException(t, flows.get(0).failure());
            }
        }
    }

    private boolean solveFlow(int t, PowerFlow flow, Loads loads) {
        return Playback.solve(t, plans, register, dispatch, flow, loads);
    }

    /** Updates the forced curtailment that each home expects, and returns the largest change in kW. */
    private double expectForced() {
        double largest = 0;
        for (int h = 0; h < homes.size(); h++) {
            for (int t = 0; t < register.intervals(); t++) {
                double forcedKw = homes.get(h).solar.forcedKw(t, dispatch.voltageV[t][h]);
                largest = Math.max(largest, Math.abs(forcedKw - expectedForcedKw[h][t]));
                expectedForcedKw[h][t] = forcedKw;
            }
        }
        return largest;
    }
}
