package org.fairfeeder.internal.coordination;

import java.util.List;
import java.util.Optional;
import org.fairfeeder.internal.clock.Deadline;
import org.fairfeeder.internal.coordination.exact.CappedSearch;
import org.fairfeeder.internal.coordination.exact.ExactMethod;
import org.fairfeeder.internal.coordination.fairness.FairnessRule;
import org.fairfeeder.internal.coordination.fairness.Pools;
import org.fairfeeder.internal.coordination.paper.PaperMethod;
import org.fairfeeder.internal.coordination.restoration.Task;
import org.fairfeeder.internal.protocol.Homes;
import org.fairfeeder.internal.register.Register;
import org.fairfeeder.internal.schedule.Outcome;
import org.fairfeeder.internal.util.Log;
import org.fairfeeder.internal.util.Workers;
import org.fairfeeder.model.LossTotals;
import org.fairfeeder.options.Method;
import org.fairfeeder.options.Options;
import org.fairfeeder.options.PaperSetting;
import org.fairfeeder.options.Rule;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.text.Text;
import org.jspecify.annotations.Nullable;

/** Runs the chosen method against homes in this process or across a broker. It keeps each search for a warm start. */
public final class Planner implements AutoCloseable {
    private final Rule rule;
    private final Optional<CappedSearch> capped;
    private final Options options;
    private final Workers workers;
    private final boolean byExportLimits;
    private @Nullable ExactMethod last;

    /** A planner with threads of its own, for homes that are sent export limits. Close it after use. */
    public Planner(Scenario scenario, Options options) {
        this(scenario, options, new Workers(options.threads()), true);
    }

    /**
     * A planner on the caller's threads.
     *
     * @param byExportLimits whether homes are told their curtailment as an export limit, which can only stop export
     */
    public Planner(Scenario scenario, Options options, Workers workers, boolean byExportLimits) {
        this.byExportLimits = byExportLimits;
        rule = scenario.rule().orElseThrow();
        capped = scenario.maxLoss().map(CappedSearch::new);
        this.options = options;
        this.workers = workers;
    }

    /**
     * Searches from a cold start.
     *
     * @param earlier each home's totals before the horizon. Only a cap on loss uses them
     */
    public Outcome plan(Register register, Homes homes, List<LossTotals> earlier, Deadline deadline) {
        last = null;
        capped.ifPresent(CappedSearch::forget);
        return replan(register, homes, earlier, deadline, 0);
    }

    /** Searches from where the last search ended, some intervals ago. The paper's method always makes a cold start. */
    public Outcome replan(Register register, Homes homes, List<LossTotals> earlier, Deadline deadline, int passed) {
        Log.debug(() -> "searching by the " + options.method().label() + " method and the " + rule.label()
                + " rule, over " + Text.count(register.intervals(), "interval", "intervals") + " and "
                + Text.count(register.homes(), "home", "homes"));
        // With no weight on fairness, every penalty of the paper's method vanishes.
        boolean unweighted = options.method() == Method.PAPER && options.paperSetting(PaperSetting.ALPHA, rule) == 0;
        Pools pools = new Pools(FairnessRule.of(unweighted ? Rule.EFFICIENT : rule), register.group);
        Task task = new Task(register, pools, homes, workers, deadline);
        if (ReachCheck.isExceeded(task)) {
            deadline.giveUp();
        }
        Outcome outcome = options.method() == Method.PAPER
                ? new PaperMethod(task, setting -> options.paperSetting(setting, rule)).run(byExportLimits)
                : capped.isPresent() ? capped.get().run(task, earlier, passed) : searchExactly(task, passed);
        Log.debug(() -> "the search ended after "
                + Text.count(outcome.iterations().size(), "round", "rounds") + " with status " + outcome.ending());
        return outcome;
    }

    private Outcome searchExactly(Task task, int passed) {
        ExactMethod earlier = last;
        last = null;
        ExactMethod method = new ExactMethod(task);
        Outcome outcome = earlier == null ? method.run() : method.resume(earlier, passed);
        last = method;
        return outcome;
    }

    @Override
    public void close() {
        workers.close();
    }
}
