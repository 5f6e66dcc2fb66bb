package org.fairfeeder.internal.coordination;

import org.fairfeeder.internal.clock.Deadline;
import org.fairfeeder.internal.coordination.constraints.RoundLog;
import org.fairfeeder.internal.coordination.exact.ExactMethod;
import org.fairfeeder.internal.coordination.fairness.FairnessRule;
import org.fairfeeder.internal.coordination.paper.PaperMethod;
import org.fairfeeder.internal.protocol.Homes;
import org.fairfeeder.internal.register.Register;
import org.fairfeeder.internal.schedule.Outcome;
import org.fairfeeder.internal.util.Workers;
import org.fairfeeder.options.Method;
import org.fairfeeder.options.Options;
import org.fairfeeder.options.Rule;
import org.fairfeeder.text.Text;
import org.jspecify.annotations.Nullable;

/** Runs the chosen method, in this process or across a broker, and keeps what a later search can start from. */
public final class Planner implements AutoCloseable {
    private final Rule rule;
    private final Options options;
    private final Workers workers;
    private final boolean byExportLimits;
    private @Nullable ExactMethod last;

    /** A planner with threads of its own, for homes that are sent export limits. Close it after use. */
    public Planner(Rule rule, Options options) {
        this(rule, options, new Workers(options.threads()), true);
    }

    /**
     * A planner on the caller's threads.
     *
     * @param byExportLimits whether homes are told their curtailment as an export limit, which can only stop export
     */
    public Planner(Rule rule, Options options, Workers workers, boolean byExportLimits) {
        this.byExportLimits = byExportLimits;
        this.rule = rule;
        this.options = options;
        this.workers = workers;
    }

    /** Searches afresh. */
    public Outcome plan(Register register, Homes homes, Deadline deadline) {
        last = null;
        return replan(register, homes, deadline, 0);
    }

    /** Searches from where the last search ended, some intervals ago. The paper's method always starts afresh. */
    public Outcome replan(Register register, Homes homes, Deadline deadline, int passed) {
        RoundLog.note(() -> "searching by the " + options.method().label() + " method and the " + rule.label()
                + " rule, over " + Text.count(register.intervals(), "interval", "intervals") + " and "
                + Text.count(register.homes(), "home", "homes"));
        if (ReachCheck.isExceeded(register, homes)) {
            deadline.giveUp();
        }
        Outcome outcome = search(register, homes, deadline, passed);
        RoundLog.note(() -> "the search ended after "
                + Text.count(outcome.iterations().size(), "round", "rounds") + " with status " + outcome.ending());
        return outcome;
    }

    private Outcome search(Register register, Homes homes, Deadline deadline, int passed) {
        if (options.method() == Method.PAPER) {
            return new PaperMethod(register, rule, options, homes, workers, deadline).run(byExportLimits);
        }
        ExactMethod earlier = last;
        last = null;
        ExactMethod method = new ExactMethod(register, FairnessRule.of(rule), homes, workers, deadline);
        Outcome outcome = earlier == null ? method.run() : method.resume(earlier, passed);
        last = method;
        return outcome;
    }

    @Override
    public void close() {
        workers.close();
    }
}
