package org.fairfeeder.internal.uses.solve;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.fairfeeder.internal.clock.Deadline;
import org.fairfeeder.internal.clock.TimeBudget;
import org.fairfeeder.internal.coordination.Planner;
import org.fairfeeder.internal.home.HomePlan;
import org.fairfeeder.internal.home.Household;
import org.fairfeeder.internal.home.LocalHomes;
import org.fairfeeder.internal.network.Grid;
import org.fairfeeder.internal.register.Register;
import org.fairfeeder.internal.schedule.CollapseException;
import org.fairfeeder.internal.schedule.Outcome;
import org.fairfeeder.internal.util.Log;
import org.fairfeeder.internal.util.Workers;
import org.fairfeeder.internal.verification.Verification;
import org.fairfeeder.model.Case;
import org.fairfeeder.options.Options;
import org.fairfeeder.options.Rule;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.result.Result;
import org.fairfeeder.result.Status;
import org.fairfeeder.text.Text;
import org.jspecify.annotations.Nullable;

/** Solves scenarios of one case, sharing its threads, its grid and what one scenario needs of another. */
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
        this.budget = budget;
        this.input = input;
        this.options = options;
        grid = Grid.of(input.network(), input.homes());
        workers = new Workers(options.threads());
    }

    /** Solves a scenario, and if asked the efficient one that its cost of fairness is measured from. */
    public Result solve(Scenario scenario, boolean costOfFairness) {
        Result result = solve(scenario);
        if (!costOfFairness || scenario.rule().orElse(Rule.EFFICIENT) == Rule.EFFICIENT || !complete(result)) {
            return result;
        }
        Scenario cheapest = Scenario.coordinated(Rule.EFFICIENT).withVoltVar(scenario.voltVar());
        if (budget.spent() && !solved.containsKey(cheapest)) {
            return result;
        }
        Result efficient = solve(cheapest);
        return complete(efficient)
                ? Verification.withCostOfFairness(
                        result, result.totals().cost() - efficient.totals().cost())
                : result;
    }

    private static boolean complete(Result result) {
        return result.status() == Status.FEASIBLE
                && result.search().converged()
                && !result.search().timedOut();
    }

    private Result solve(Scenario scenario) {
        Result known = solved.get(scenario);
        if (known != null) {
            return known;
        }
        Log.debug(() -> "solving " + Text.quoted(input.name()) + " from "
                + input.horizon().start() + " in scenario " + scenario);
        Deadline deadline = scenario.isCoordinated() ? budget.next(scenario) : budget.aside(scenario);
        Register register = new Register(input, grid, scenario, options.grouping());
        try {
            Result result = run(scenario, register, deadline);
            solved.put(scenario, result);
            return result;
        } catch (CollapseException collapse) {
            throw Verification.explain(input, collapse);
        } finally {
            deadline.progress(1);
        }
    }

    private Result run(Scenario scenario, Register register, Deadline deadline) {
        Outcome outcome;
        List<HomePlan> plans;
        if (scenario.rule().isPresent()) {
            LocalHomes homes = new LocalHomes(Household.of(input.homes(), register), workers);
            outcome = new Planner(scenario.rule().get(), options, workers, false).plan(register, homes, deadline);
            plans = homes.kept;
        } else {
            Uncoordinated homes = new Uncoordinated(input.homes(), register, workers);
            outcome = homes.run(deadline);
            plans = homes.plans;
            billsAlone = scenario.equals(Scenario.A) ? homes.bills() : billsAlone;
        }
        return new Verification(input, scenario, register, billsAlone())
                .ofPlanned(outcome, plans, outcome.asSearch(options.grouping(), deadline.elapsed()));
    }

    /** Verifies an outcome that was found with homes in other processes. */
    public Result verify(Scenario scenario, Outcome outcome, Deadline deadline) {
        Register register = new Register(input, grid, scenario, options.grouping());
        List<Household> homes = Household.of(input.homes(), register);
        List<HomePlan> plans = IntStream.range(0, homes.size())
                .mapToObj(h -> HomePlan.following(homes.get(h), t -> outcome.dispatch().netKw[t][h]))
                .toList();
        return new Verification(input, scenario, register, billsAlone())
                .ofPlanned(outcome, plans, outcome.asSearch(options.grouping(), deadline.elapsed()));
    }

    private double[] billsAlone() {
        if (billsAlone == null) {
            billsAlone = Uncoordinated.bills(
                    input.homes(), new Register(input, grid, Scenario.A, options.grouping()), workers);
        }
        return billsAlone;
    }

    @Override
    public void close() {
        workers.close();
    }
}
