package org.fairfeeder.internal.uses.simulation;

import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.fairfeeder.internal.clock.Deadline;
import org.fairfeeder.internal.clock.TimeBudget;
import org.fairfeeder.internal.coordination.Planner;
import org.fairfeeder.internal.home.LocalHomes;
import org.fairfeeder.internal.home.Premises;
import org.fairfeeder.internal.protocol.Homes;
import org.fairfeeder.internal.register.Register;
import org.fairfeeder.internal.schedule.CollapseException;
import org.fairfeeder.internal.schedule.Dispatch;
import org.fairfeeder.internal.schedule.Outcome;
import org.fairfeeder.internal.uses.envelopes.PlanLimits;
import org.fairfeeder.internal.uses.envelopes.PlannedInterval;
import org.fairfeeder.internal.util.Numbers;
import org.fairfeeder.internal.util.Workers;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.model.LossTotals;
import org.fairfeeder.options.Method;
import org.fairfeeder.options.Options;
import org.fairfeeder.options.Progress;
import org.fairfeeder.options.Scenario;

/** Makes the orders from a coordinated plan, which is made again in every interval. */
final class PlanControl {
    /**
     * One plan in this many is sampled, to compare warm starts with cold starts. The number is prime, so that the
     * sample covers all times of day.
     */
    private static final int SAMPLE_EVERY = 23;

    long iterations;
    boolean timedOut;

    /** The cap on loss under which the last plan was made. */
    OptionalDouble maxLoss = OptionalDouble.empty();

    final DoubleSummaryStatistics warm = new DoubleSummaryStatistics();
    final DoubleSummaryStatistics cold = new DoubleSummaryStatistics();

    private final Horizon horizon;
    private final Scenario scenario;
    private final Options options;
    private final TimeBudget budget;
    private final Workers workers;
    private final Planner planner;
    private final PlanLimits planLimits;

    PlanControl(
            Horizon horizon,
            Register register,
            Scenario scenario,
            Options options,
            TimeBudget budget,
            Workers workers) {
        this.budget = budget;

        this.horizon = horizon;
        this.scenario = scenario;
        this.options = options.withProgress(Progress.NONE);
        this.workers = workers;
        planner = newPlanner();
        planLimits = new PlanLimits(register, new BitSet());
    }

    private Planner newPlanner() {
        return new Planner(scenario, options, workers, true);
    }

    Orders next(int now, Register window, List<Premises> planned, Optional<PlayedLosses> losses, boolean coldStarts) {

        List<LossTotals> earlier =
                losses.map(each -> each.before(now, window, planned)).orElse(List.of());
        LocalHomes homes = new LocalHomes(planned, workers);
        Outcome outcome;
        try {
            outcome = planner.replan(window, homes, earlier, budget.next(scenario), 1);
        } catch (CollapseException collapse) {
            throw new CollapseException(now + collapse.interval, collapse.failure);
        }
        maxLoss = outcome.maxLoss();
        timedOut |= outcome.ending().timedOut();
        iterations += outcome.iterations().size();
        boolean comparable =
                options.method() == Method.EXACT && options.timeLimit().isEmpty();
        if (comparable && now % SAMPLE_EVERY == 1) {
            warm.accept(outcome.iterations().size());
            if (coldStarts) {
                Homes again = new LocalHomes(planned, workers);
                Outcome fresh = newPlanner().plan(window, again, earlier, Deadline.of(scenario, options));
                cold.accept(fresh.iterations().size());
            }
        }
        planLimits.startControlsFrom(window.grid.startPositions());
        Dispatch dispatch = outcome.dispatch();
        double[][] kvar = {Numbers.array(planned.size(), h -> planned.get(h).kvar[0])};
        PlannedInterval plan = PlannedInterval.of(window, homes, dispatch, kvar).get(0);
        return new Orders(
                homes.kept,
                Numbers.array(planned.size(), h -> plan.gridKw[h] - dispatch.netKw[0][h]),
                planLimits.exportLimitsKw(now, plan, budget::spent),
                Numbers.array(planned.size(), h -> planned.get(h).home.maxImportKw()),
                planLimits.violation(now, horizon.time(now), plan).isEmpty());
    }
}
