package org.fairfeeder.internal.coordination.exact;

import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import org.fairfeeder.internal.clock.Deadline;
import org.fairfeeder.internal.coordination.constraints.RoundLog;
import org.fairfeeder.internal.coordination.fairness.FairnessRule;
import org.fairfeeder.internal.coordination.fairness.Pools;
import org.fairfeeder.internal.coordination.restoration.Candidate;
import org.fairfeeder.internal.coordination.tuning.Tuning;
import org.fairfeeder.internal.protocol.Homes;
import org.fairfeeder.internal.protocol.Reports;
import org.fairfeeder.internal.protocol.Signals;
import org.fairfeeder.internal.register.Register;
import org.fairfeeder.internal.schedule.Outcome;
import org.fairfeeder.internal.util.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Chooses where {@link Admm} starts from, and how often.
 *
 * <p>The fair rules are not convex. With few homes, one start can end at a much higher cost than another. So a small
 * case gets several starts, and the best schedule of all is the answer.
 */
public final class ExactMethod {
    private final Register register;
    private final Pools pools;
    private final Homes homes;
    private final Workers workers;
    private final Deadline deadline;

    /** The last search, from which a later one can make a warm start. */
    private @Nullable Admm last;

    public ExactMethod(Register register, FairnessRule rule, Homes homes, Workers workers, Deadline deadline) {
        this.register = register;
        this.homes = homes;
        this.workers = workers;
        this.deadline = deadline;
        pools = new Pools(rule, register.group);
    }

    /** Searches from a cold start, and returns the best schedule, or the least bad one. */
    public Outcome run() {
        return outcome(searchCold(new Admm(register, pools, homes, workers, deadline)));
    }

    private Admm searchCold(Admm admm) {
        open(admm, 0);
        double typicalKw = Probe.typicalKw(admm.reports);
        Optional<Reports> pulled = Probe.anotherPlan(register, homes, admm.reports, typicalKw);
        // Batteries that can flatten their homes' net power to nothing still move on the scale of their own ratings.
        admm.scale(
                Math.max(
                        typicalKw,
                        Tuning.PROBE_SHARE * pulled.map(Probe::typicalKw).orElse(0.0)),
                pulled.isEmpty());
        int affordable =
                (int) Math.min(Tuning.HOMES_OVER_ALL_STARTS, Tuning.CELLS_OVER_ALL_STARTS / register.intervals())
                        / register.homes();
        int starts = admm.inflexible ? 1 : Math.max(1, Math.min(Tuning.MAX_STARTS, affordable));
        admm.run(1, Tuning.LAST_ROUND, starts);
        // The efficient rule is convex apart from the ban on discharging. If its first start ended early, the ban did
        // no harm.
        boolean nonConvex = pools.rule.isShared() || admm.log.rounds.size() > Tuning.LATE_ROUND;
        Candidate first = admm.restoration.best();
        boolean worthMore = nonConvex && first.feasible() && first.takenKw() > 0;
        for (int start = 1; start < starts && worthMore && !admm.interrupted; start++) {
            open(admm, start);
            admm.run(1, Tuning.LAST_ROUND, starts);
        }
        return admm;
    }

    /** In the first start, homes flatten their net power. In each later start, they aim at seeded random powers. */
    private void open(Admm admm, int start) {
        RoundLog.note(() -> "start " + (start + 1));
        Signals signals = admm.signals;
        Random random = new Random(start);
        admm.states.clear();
        register.fillNoLoadVoltages(signals.voltageV);
        for (int t = 0; t < register.intervals(); t++) {
            admm.states.add(new IntervalState(register, pools, t));
            Arrays.fill(signals.curtailing[t], false);
            signals.penalty[t] = register.prices.scale / (start == 0 ? 1 : admm.typicalKw);
            for (int h = 0; start > 0 && h < register.homes(); h++) {
                signals.targetKw[t][h] = admm.typicalKw * random.nextGaussian();
            }
        }
        homes.plan(signals, admm.reports);
    }

    /**
     * Searches from where a search for the same homes ended, some intervals ago. The intervals that are new start from
     * the intervals that have passed. If this finds no schedule although the earlier search did, it makes a cold start.
     */
    public Outcome resume(ExactMethod method, int passed) {
        Admm earlier = method.last;
        if (earlier == null || earlier.inflexible) {
            return run();
        }
        RoundLog.note(() -> "warm start");
        Admm admm = new Admm(register, pools, homes, workers, deadline);
        admm.scale(earlier.typicalKw, false);
        Signals signals = admm.signals;
        RoundSettings settings = RoundSettings.at(Tuning.WARM_ROUND, admm.typicalKw);
        for (int t = 0; t < register.intervals(); t++) {
            int from = (t + passed) % earlier.states.size();
            IntervalState state = new IntervalState(register, pools, t);
            state.resume(earlier.states.get(from), Tuning.WARM_ROUND - 1, signals.curtailing[t]);
            admm.states.add(state);
            signals.voltageV[t] = earlier.signals.voltageV[from].clone();
            signals.penalty[t] = Math.min(
                    earlier.signals.penalty[from], state.penalty(settings, register.prices.scale, admm.typicalKw));
            for (int h = 0; h < register.homes(); h++) {
                signals.targetKw[t][h] = state.netKw[h] - state.price[h] / signals.penalty[t];
            }
        }
        homes.plan(signals, admm.reports);
        admm.run(Tuning.WARM_ROUND, Tuning.LAST_WARM_ROUND, 1);
        boolean enough = admm.restoration.best().feasible()
                || admm.interrupted
                || !earlier.restoration.best().feasible();
        return outcome(enough ? admm : searchCold(admm));
    }

    private Outcome outcome(Admm admm) {
        last = admm;
        Candidate best = admm.restoration.best();
        best.requirePowerFlow();
        return new Outcome(
                best.dispatch,
                admm.interrupted ? admm.ending.interruptedBy(deadline) : admm.ending,
                admm.log.rounds,
                Optional.empty());
    }
}
