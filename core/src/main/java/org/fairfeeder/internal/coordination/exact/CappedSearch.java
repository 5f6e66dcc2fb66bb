package org.fairfeeder.internal.coordination.exact;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.fairfeeder.internal.coordination.caps.Allowances;
import org.fairfeeder.internal.coordination.restoration.Candidate;
import org.fairfeeder.internal.coordination.restoration.Task;
import org.fairfeeder.internal.coordination.tuning.CapTuning;
import org.fairfeeder.internal.protocol.Stakes;
import org.fairfeeder.internal.schedule.Outcome;
import org.fairfeeder.model.LossMeasure;
import org.fairfeeder.model.LossTotals;
import org.fairfeeder.options.MaxLoss;
import org.fairfeeder.result.Iteration;
import org.jspecify.annotations.Nullable;

/**
 * The searches behind a cap on each home's loss. They share one best schedule, and each ranks it by its own cap.
 *
 * <ol>
 *   <li>If the cap follows from the least share, a first search finds that share.
 *   <li>A small case is searched with no cap, from all its starts. If that schedule keeps the cap, it is the answer.
 *   <li>The search under the cap follows.
 *   <li>The limits come first. So if they are still broken, the case is searched with no cap.
 *   <li>If a given cap is missed, a search for the least share has the last word.
 * </ol>
 *
 * In a rolling horizon, the search under the cap makes a warm start. The least share is found again once a day.
 */
public final class CappedSearch {
    private final MaxLoss maxLoss;

    /** The last search under the cap, if it can give a warm start. */
    private @Nullable ExactMethod last;

    private double cap;
    private double hoursAtCap;

    // The state of the run.
    private final List<Iteration> rounds = new ArrayList<>();
    private @Nullable ExactMethod latest;
    private double leastShare;

    public CappedSearch(MaxLoss maxLoss) {
        this.maxLoss = maxLoss;
    }

    /** Makes the next search a cold start. */
    public void forget() {
        last = null;
    }

    /**
     * Returns the cheapest schedule that keeps the limits and the cap, or else the one that comes nearest.
     *
     * @param earlier each home's totals before the horizon
     * @param passed the number of intervals since the last run
     */
    public Outcome run(Task task, List<LossTotals> earlier, int passed) {
        ExactMethod warm = last;
        last = null;
        latest = null;
        rounds.clear();
        Stakes stakes = newStakes(task);
        task.homes().reportStakes(stakes);
        Allowances least = Allowances.least(task.register(), stakes, earlier);
        hoursAtCap += passed * task.register().prices.hours;
        if (maxLoss.share().isPresent()) {
            cap = maxLoss.share().getAsDouble();
        } else if (warm == null || hoursAtCap > CapTuning.HOURS_BETWEEN_LEAST - 1e-9) {
            Outcome found = searchLeast(
                    task, least); // H must have room, so it follows only a share that a schedule has reached.
            cap = capFrom(least.cap, maxLoss.timesLeast() > 1 ? least.worstShare(best().losses(least)) : leastShare);
            hoursAtCap = 0;
            warm = null;
            if (task.deadline().stopping()) {
                return ended(found, least.at(cap));
            }
        }
        Allowances allowances = least.at(cap);
        Outcome outcome = searchUnder(task, allowances, warm, passed);
        boolean missed =
                best().feasible() && allowances.worstShare(best().losses(allowances)) > cap + CapTuning.TOLERANCE;
        if (missed
                && warm == null
                && maxLoss.share().isPresent()
                && allowances.areCommon()
                && !task.deadline().stopping()) {
            outcome = searchLeast(task, least);
            double reachable = Math.max(cap, leastShare);
            if (allowances.worstShare(best().losses(allowances)) > reachable + CapTuning.LEVEL_GAP
                    && !task.deadline().stopping()) {
                outcome = search(task.under(least.at(reachable)), ExactMethod::run);
            }
        }
        return ended(outcome, allowances);
    }

    private Outcome searchLeast(Task task, Allowances least) {
        Task capped = task.under(least);
        Outcome found = search(capped, ExactMethod::run);
        leastShare = capped.caps().orElseThrow().leastShare(best().losses(least));
        return found;
    }

    private Stakes newStakes(Task task) {
        return new Stakes(task.register().homes(), maxLoss.measure() == LossMeasure.SOLAR);
    }

    /** Only the rise above the earlier days' worst share is multiplied. Otherwise that share would grow from day to day. */
    private double capFrom(double floor, double share) {
        double rise = share - floor;
        return share
                + Math.max(
                        (maxLoss.timesLeast() - 1) * rise,
                        Math.min(CapTuning.LEAST_MARGIN, CapTuning.LEAST_MARGIN_SHARE * rise));
    }

    private Outcome searchUnder(Task task, Allowances allowances, @Nullable ExactMethod warm, int passed) {
        boolean freeFirst = warm == null
                && (allowances.cannotBind() || (latest == null && ExactMethod.affordableStarts(task.register()) > 1));
        if (freeFirst) {
            Outcome free = search(task, ExactMethod::run);
            if (task.deadline().stopping()
                    || (best().feasible() && allowances.excess(best().losses(allowances)) <= CapTuning.TOLERANCE)) {
                last = latest;
                return free;
            }
        }
        Outcome outcome =
                search(task.under(allowances), method -> warm == null ? method.run() : method.resume(warm, passed));
        last = latest;
        return best().feasible() || freeFirst || warm != null || task.deadline().stopping()
                ? outcome
                : search(task, ExactMethod::run);
    }

    private Outcome search(Task task, Function<ExactMethod, Outcome> how) {
        ExactMethod method = new ExactMethod(task);
        if (latest != null) {
            method.inherit(latest);
            task.homes().reportStakes(newStakes(task));
        }
        latest = method;
        Outcome outcome = how.apply(method);
        outcome.iterations()
                .forEach(each -> rounds.add(new Iteration(
                        rounds.size() + 1,
                        each.primalResidualKw(),
                        each.dualResidual(),
                        each.penalty(),
                        each.curtailmentPenalty(),
                        each.reactivePenalty(),
                        each.settledCost())));
        return outcome;
    }

    private Candidate best() {
        return Objects.requireNonNull(latest).best();
    }

    /** A cap that follows from the least share gives way to the best schedule, if that could not keep it. */
    private double promised(Allowances allowances) {
        double reached = allowances.promised(best().losses(allowances));
        return reached > cap + CapTuning.TOLERANCE ? reached : cap;
    }

    private Outcome ended(Outcome outcome, Allowances allowances) {
        double promised = maxLoss.share().isPresent() ? cap : promised(allowances);
        return new Outcome(
                outcome.dispatch(),
                outcome.ending(),
                List.copyOf(rounds),
                Optional.empty(),
                OptionalDouble.of(promised));
    }
}
