package org.fairfeeder.internal.run;

import org.fairfeeder.internal.exact.ExactMethod;
import org.fairfeeder.internal.link.Homes;
import org.fairfeeder.internal.link.Outcome;
import org.fairfeeder.internal.link.Register;
import org.fairfeeder.internal.link.Watch;
import org.fairfeeder.internal.paper.PaperMethod;
import org.fairfeeder.internal.util.Workers;
import org.fairfeeder.options.Method;
import org.fairfeeder.options.Options;
import org.fairfeeder.options.Rule;
import org.jspecify.annotations.Nullable;

/** Runs the chosen method, in this process or across a broker, and keeps what a later search can start from. */
public final class Planner {
    private final Rule rule;
    private final Options options;
    private final Workers workers;
    private final boolean byExportLimits;
    private @Nullable ExactMethod last;

    /** The last argument says whether homes will be told their curtailment as an export limit, which can only stop export. */
    public Planner(Rule rule, Options options, Workers workers, boolean byExportLimits) {
        this.byExportLimits = byExportLimits;
        this.rule = rule;
        this.options = options;
        this.workers = workers;
    }

    /** Searches afresh. */
    public Outcome plan(Register register, Homes homes, Watch watch) {
        last = null;
        return replan(register, homes, watch, 0);
    }

    /** Searches from where the last search ended, some intervals ago. The paper's method always starts afresh. */
    public Outcome replan(Register register, Homes homes, Watch watch, int passed) {
        if (Reach.isExceeded(register, homes)) {
            watch.giveUp();
        }
        if (options.method() == Method.PAPER) {
            return new PaperMethod(register, rule, options, homes, workers, watch).run(byExportLimits);
        }
        ExactMethod earlier = last;
        last = null;
        ExactMethod method = new ExactMethod(register, rule, homes, workers, watch);
        Outcome outcome = earlier == null ? method.run() : method.resume(earlier, passed);
        last = method;
        return outcome;
    }
}
