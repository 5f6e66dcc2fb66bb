package org.fairfeeder.internal.operate;

import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.fairfeeder.internal.home.LocalHomes;
import org.fairfeeder.internal.link.Budget;
import org.fairfeeder.internal.link.Dispatch;
import org.fairfeeder.internal.link.Homes;
import org.fairfeeder.internal.link.Outcome;
import org.fairfeeder.internal.link.Register;
import org.fairfeeder.internal.link.Watch;
import org.fairfeeder.internal.run.Planner;
import org.fairfeeder.internal.util.Workers;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.Home;
import org.fairfeeder.options.Method;
import org.fairfeeder.options.Options;
import org.fairfeeder.options.Progress;
import org.fairfeeder.options.Scenario;

/** Orders from a coordinated plan that is made again in every interval. */
final class PlanControl {
    /** One plan in this many is also solved afresh, to count what warm starts save. It is a prime, so as to fall at all times of day. */
    private static final int SAMPLE_EVERY = 23;

    long iterations;
    boolean timedOut;
    final DoubleSummaryStatistics warm = new DoubleSummaryStatistics();
    final DoubleSummaryStatistics cold = new DoubleSummaryStatistics();

    private final Case forecast;
    private final Scenario scenario;
    private final Options options;
    private final Budget budget;
    private final Workers workers;
    private final Planner planner;
    private final Clearance clearance;

    PlanControl(Case forecast, Register register, Scenario scenario, Options options, Budget budget, Workers workers) {
        this.budget = budget;
        this.forecast = forecast;
        this.scenario = scenario;
        this.options = options.withProgress(Progress.NONE);
        this.workers = workers;
        planner = newPlanner();
        clearance = new Clearance(register, new BitSet());
    }

    private Planner newPlanner() {
        return new Planner(scenario.rule().orElseThrow(), options, workers, true);
    }

    Orders next(int now, Register window, List<Home> planned) {
        Homes homes = new LocalHomes(
                planned,
                forecast.homes().stream()
                        .mapToDouble(home -> home.battery().initialKwh())
                        .toArray(),
                window,
                workers);
        Outcome outcome = planner.replan(window, homes, budget.next(scenario), 1);
        timedOut |= outcome.timedOut();
        iterations += outcome.iterations().size();
        if (now % SAMPLE_EVERY == 1
                && options.method() == Method.EXACT
                && options.timeLimit().isEmpty()) {
            warm.accept(outcome.iterations().size());
            cold.accept(newPlanner()
                    .plan(window, homes, Watch.of(scenario, options))
                    .iterations()
                    .size());
        }
        Dispatch dispatch = outcome.dispatch();
        PlannedInterval plan = PlannedInterval.of(window, homes, dispatch, new double[][] {
                    each(planned, h -> planned.get(h).demandKvar(0))
                })
                .get(0);
        return new Orders(
                each(
                        planned,
                        h -> dispatch.netKw[0][h]
                                - planned.get(h).demandKw().get(0)
                                + planned.get(h).pvKw().get(0)),
                each(planned, h -> plan.gridKw[h] - dispatch.netKw[0][h]),
                clearance.exportLimitsKw(now, plan, budget::spent),
                each(planned, h -> planned.get(h).maxImportKw()),
                clearance.violation(0, forecast.horizon().time(now), plan).isEmpty());
    }

    static double[] each(List<?> homes, IntToDoubleFunction value) {
        return IntStream.range(0, homes.size()).mapToDouble(value).toArray();
    }
}
