package org.fairfeeder.internal.uses.solve;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.fairfeeder.internal.clock.Deadline;
import org.fairfeeder.internal.clock.TimeBudget;
import org.fairfeeder.internal.coordination.Planner;
import org.fairfeeder.internal.home.HomePlan;
import org.fairfeeder.internal.home.LocalHomes;
import org.fairfeeder.internal.home.Premises;
import org.fairfeeder.internal.network.Grid;
import org.fairfeeder.internal.register.Register;
import org.fairfeeder.internal.schedule.CollapseException;
import org.fairfeeder.internal.schedule.Dispatch;
import org.fairfeeder.internal.schedule.Outcome;
import org.fairfeeder.internal.util.Log;
import org.fairfeeder.internal.util.Workers;
import org.fairfeeder.internal.verification.Baselines;
import org.fairfeeder.internal.verification.Verification;
import org.fairfeeder.model.Case;
import org.fairfeeder.options.Options;
import org.fairfeeder.options.Rule;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.result.NoPowerFlowException;
import org.fairfeeder.result.Result;
import org.fairfeeder.result.Search;
import org.fairfeeder.result.Status;
import org.fairfeeder.text.Text;
import org.jspecify.annotations.Nullable;

/** Solves scenarios of one case. The scenarios share threads, a grid, and any result that another scenario needs. */
public final class Session implements AutoCloseable {
    private final Case input;
    private final Options options;
    private final TimeBudget budget;
    private final Grid grid;
    private final Workers workers;
    private final Map<Scenario, Result> solved = new HashMap<>();
    private double @Nullable [] billsAlone;

    /** Each coordinated scenario takes its time from the budget. */
    public Session(Case input, Options options, TimeBudget budget) {
        this(input, Grid.of(input), options, budget);
    }

    /** A session on a grid that is already built. The grid must have the case's network, connections, source voltages and horizon. */
    public Session(Case input, Grid grid, Options options, TimeBudget budget) {
        options.ledger().check(input);
        this.budget = budget;
        this.input = input;
        this.options = options;
        this.grid = grid;
        workers = new Workers(options.threads());
    }

    /**
     * Solves a scenario. If the cost of fairness is wanted, it also solves the efficient scenario, from which that cost
     * is measured.
     */
    public Result solve(Scenario scenario, boolean costOfFairness) {
        return againstToday(priced(scenario, costOfFairness));
    }

    /** Measures a result against the scenario today, if the options ask for that and it has a power flow. */
    private Result againstToday(Result result) {
        try {
            return options.today() ? Baselines.withToday(result, solve(Scenario.TODAY)) : result;
        } catch (NoPowerFlowException collapse) {
            return result;
        }
    }

    private Result priced(Scenario scenario, boolean costOfFairness) {
        Result result = solve(scenario);
        boolean fair = scenario.maxLoss().isPresent() || scenario.rule().orElse(Rule.EFFICIENT) != Rule.EFFICIENT;
        if (!costOfFairness || !fair || !complete(result)) {
            return result;
        }
        Scenario cheapest = Scenario.coordinated(Rule.EFFICIENT).withVoltVar(scenario.voltVar());
        if (budget.spent() && !solved.containsKey(cheapest)) {
            return result;
        }
        Result efficient = solve(cheapest);
        double extraCost = result.totals().cost() - efficient.totals().cost();
        return complete(efficient) ? Baselines.withCostOfFairness(result, extraCost) : result;
    }

    private static boolean complete(Result result) {
        Search search = result.search();
        return result.status() == Status.FEASIBLE && search.converged() && !search.timedOut();
    }

    private Result solve(Scenario scenario) {
        Result known = solved.get(scenario);
        if (known != null) {
            return known;
        }
        Log.debug(() -> "solving " + Text.quoted(input.name()) + " from "
                + input.horizon().start() + " in scenario " + scenario);
        Deadline deadline = scenario.isCoordinated() ? budget.next(scenario) : budget.withoutShare(scenario);
        Register register = new Register(input, grid, scenario, options.grouping());
        try {
            return solved.computeIfAbsent(scenario, unused -> run(scenario, register, deadline));
        } catch (CollapseException collapse) {
            throw Verification.explain(input, collapse);
        } finally {
            deadline.progress(1);
        }
    }

    private Result run(Scenario scenario, Register register, Deadline deadline) {
        if (scenario.rule().isPresent()) {
            MethodCheck.require(input, scenario, options.method());
            LocalHomes homes = new LocalHomes(Premises.of(input.homes(), register), workers);
            Planner planner = new Planner(scenario, options, workers, false);
            Outcome outcome = planner.plan(register, homes, options.ledger().before(input), deadline);
            if (disconnects(register, outcome.dispatch())) {
                Uncoordinated.respondTo(homes.kept, outcome.dispatch(), register, workers, deadline);
            }
            return verify(scenario, register, outcome, homes.kept, deadline);
        }
        Uncoordinated homes = new Uncoordinated(input.homes(), register, workers);
        Outcome outcome = homes.run(deadline);
        billsAlone = scenario.equals(Scenario.A) ? homes.bills() : billsAlone;
        return verify(scenario, register, outcome, homes.plans, deadline);
    }

    /** The search does not count on inverters to disconnect. They do so only if it has left a voltage above their setting. */
    private static boolean disconnects(Register register, Dispatch dispatch) {
        return register.anyUncontrolled
                && Arrays.stream(dispatch.voltageV)
                        .anyMatch(voltageV -> IntStream.range(0, voltageV.length)
                                .anyMatch(h -> voltageV[h] > register.disconnectV[h]));
    }

    /**
     * Verifies an outcome that was found with homes in other processes.
     *
     * @param planOf gives the plan of a controlled home, by its place in the case
     */
    public Result verify(Scenario scenario, Outcome outcome, IntFunction<HomePlan> planOf, Deadline deadline) {
        Register register = new Register(input, grid, scenario, options.grouping());
        List<HomePlan> plans =
                Premises.of(input.homes(), register).stream().map(HomePlan::new).toList();
        IntStream.range(0, plans.size())
                .filter(h -> register.controlled[h])
                .forEach(h -> plans.get(h).copyFrom(planOf.apply(h)));
        if (register.anyUncontrolled) {
            Uncoordinated.respondTo(plans, outcome.dispatch(), register, workers, deadline);
        }
        return againstToday(verify(scenario, register, outcome, plans, deadline));
    }

    private Result verify(
            Scenario scenario, Register register, Outcome outcome, List<HomePlan> plans, Deadline deadline) {
        if (billsAlone == null) {
            Register alone = new Register(input, grid, Scenario.A, options.grouping());
            billsAlone = Uncoordinated.billsAlone(input.homes(), alone, workers);
        }
        Search search = outcome.asSearch(options.grouping(), deadline.elapsed());
        return new Verification(input, scenario, register, billsAlone, options.ledger())
                .ofPlanned(outcome, plans, search);
    }

    @Override
    public void close() {
        workers.close();
    }
}
