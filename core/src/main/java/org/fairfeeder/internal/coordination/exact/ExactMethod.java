package org.fairfeeder.internal.coordination.exact;

import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import org.fairfeeder.internal.coordination.caps.Multipliers;
import org.fairfeeder.internal.coordination.restoration.Candidate;
import org.fairfeeder.internal.coordination.restoration.Task;
import org.fairfeeder.internal.coordination.tuning.CapTuning;
import org.fairfeeder.internal.coordination.tuning.Tuning;
import org.fairfeeder.internal.protocol.Reports;
import org.fairfeeder.internal.protocol.Signals;
import org.fairfeeder.internal.register.Register;
import org.fairfeeder.internal.schedule.Outcome;
import org.fairfeeder.internal.util.Log;

/**
 * Chooses where {@link Admm} starts from, and how often.
 *
 * <p>The fair rules are not convex. With few homes, one start can end at a much higher cost than another. So a small
 * case gets several starts, and the best schedule of all is the answer.
 */
public final class ExactMethod {
    private final Task task;
    private final Register register;
    private final Admm admm;

    public ExactMethod(Task task) {
        this.task = task;
        register = task.register();
        admm = new Admm(task);
    }

    /** Starts from the best schedule of a search for the same homes and horizon. */
    void inherit(ExactMethod earlier) {
        admm.restoration.inherit(earlier.admm.restoration);
        admm.ending = earlier.admm.ending;
    }

    /** The best schedule so far. */
    Candidate best() {
        return admm.restoration.best();
    }

    /** Searches from a cold start, and returns the best schedule, or the least bad one. */
    public Outcome run() {
        open(0);
        double typicalKw = Probe.typicalKw(admm.reports);
        Optional<Reports> pulled = Probe.anotherPlan(task, admm.reports, typicalKw);
        // Batteries that can flatten their homes' net power to nothing still move on the scale of their own ratings.
        double pulledKw = pulled.map(Probe::typicalKw).orElse(0.0);
        admm.scale(Math.max(typicalKw, Tuning.PROBE_SHARE * pulledKw), pulled.isEmpty());
        if (task.caps().isPresent()) {
            return runCapped(task.caps().get());
        }
        int starts = admm.inflexible ? 1 : affordableStarts(register);
        admm.run(1, Tuning.LAST_ROUND, starts);
        // The efficient rule is convex apart from the ban on discharging. If its first start ended early, the ban did
        // no harm.
        boolean nonConvex =
                task.pools().rule.isShared() || admm.log.rounds.size() > Tuning.LATE_SHARE * admm.scheduleRounds;
        Candidate first = admm.restoration.best();
        boolean worthMore = nonConvex && first.feasible() && first.takenKw() > 0;
        for (int start = 1; start < starts && worthMore && !admm.interrupted; start++) {
            open(start);
            admm.run(1, Tuning.LAST_ROUND, starts);
        }
        return admm.outcome();
    }

    /** How many starts a case is small enough for. */
    static int affordableStarts(Register register) {
        int homes = Math.min(Tuning.HOMES_OVER_ALL_STARTS, Tuning.CELLS_OVER_ALL_STARTS / register.intervals());
        return Math.max(1, Math.min(Tuning.MAX_STARTS, homes / register.homes()));
    }

    /**
     * A multiplier that is far from its value when the penalty rises leaves the plans stuck. So a start that ends with a doubtful
     * schedule is followed by another, which begins from its multipliers. The least share of a small case always gets several.
     */
    private Outcome runCapped(Multipliers caps) {
        int most = register.grid.isTown() ? 1 : Math.max(CapTuning.STARTS, affordableStarts(register) / 2);
        int sure = caps.allowances.least ? Math.min(CapTuning.STARTS, affordableStarts(register)) : 1;
        admm.run(1, CapTuning.LAST_ROUND, 1);
        for (int start = 1; start < most && !admm.interrupted && (start < sure || admm.isDoubtful(caps)); start++) {
            open(start);
            admm.run(1, CapTuning.LAST_ROUND, 1);
        }
        return admm.outcome();
    }

    /** In the first start, homes flatten their net power. In each later start, they aim at seeded random powers. */
    private void open(int start) {
        Log.debug(() -> "start " + (start + 1));
        Signals signals = admm.signals;
        Random random = new Random(start);
        admm.states.clear();
        register.fillNoLoadVoltages(signals.voltageV);
        for (int t = 0; t < register.intervals(); t++) {
            admm.states.add(new IntervalState(task, t));
            Arrays.fill(signals.curtailing[t], false);
            signals.penalty[t] = register.prices.scale / (start == 0 ? 1 : admm.typicalKw);
            for (int h = 0; start > 0 && h < register.homes(); h++) {
                signals.targetKw[t][h] = admm.typicalKw * random.nextGaussian();
            }
        }
        task.homes().plan(signals, admm.reports);
    }

    /**
     * Searches from where a search for the same homes ended, some intervals ago. The intervals that are new start from
     * the intervals that have passed. If this finds no schedule although the earlier search did, it makes a cold start.
     */
    public Outcome resume(ExactMethod method, int passed) {
        Admm earlier = method.admm;
        if (earlier.inflexible) {
            return run();
        }
        Log.debug(() -> "warm start");

        admm.scale(earlier.typicalKw, false);
        task.caps().ifPresent(caps -> {
            method.task.caps().ifPresent(caps::copyFrom);
            Arrays.setAll(admm.signals.billWeight, caps::billWeight);
        });
        Signals signals = admm.signals;
        int firstRound = admm.scheduleRounds - Math.min(Tuning.WARM_ROUNDS, admm.scheduleRounds / 3) + 1;
        RoundSettings settings = RoundSettings.at(firstRound, admm.scheduleRounds, admm.typicalKw);
        for (int t = 0; t < register.intervals(); t++) {
            int from = (t + passed) % earlier.states.size();
            IntervalState state = new IntervalState(task, t);
            state.resume(earlier.states.get(from), firstRound - 1, signals.curtailing[t]);
            admm.states.add(state);
            signals.voltageV[t] = earlier.signals.voltageV[from].clone();
            signals.penalty[t] = Math.min(
                    earlier.signals.penalty[from], state.penalty(settings, register.prices.scale, admm.typicalKw));
            for (int h = 0; h < register.homes(); h++) {
                signals.targetKw[t][h] = state.netKw[h] - state.price[h] / signals.penalty[t];
            }
        }
        task.homes().plan(signals, admm.reports);
        admm.run(firstRound, admm.scheduleRounds + Tuning.WARM_OVERTIME_ROUNDS, 1);
        boolean enough = admm.restoration.best().feasible()
                || admm.interrupted
                || !earlier.restoration.best().feasible();
        return enough ? admm.outcome() : run();
    }
}
