package org.fairfeeder.internal.coordination.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.fairfeeder.internal.clock.Deadline;
import org.fairfeeder.internal.coordination.caps.Multipliers;
import org.fairfeeder.internal.coordination.constraints.RoundLog;
import org.fairfeeder.internal.coordination.restoration.Candidate;
import org.fairfeeder.internal.coordination.restoration.IntervalStart;
import org.fairfeeder.internal.coordination.restoration.Restoration;
import org.fairfeeder.internal.coordination.restoration.Task;
import org.fairfeeder.internal.coordination.tuning.CapTuning;
import org.fairfeeder.internal.coordination.tuning.TownTuning;
import org.fairfeeder.internal.coordination.tuning.Tuning;
import org.fairfeeder.internal.prices.Prices;
import org.fairfeeder.internal.protocol.Reports;
import org.fairfeeder.internal.protocol.Signals;
import org.fairfeeder.internal.register.Register;
import org.fairfeeder.internal.schedule.Ending;
import org.fairfeeder.internal.schedule.Outcome;
import org.fairfeeder.result.Iteration;

/**
 * The main loop: ADMM between the coordinator and the homes, on each home's net power before curtailment.
 *
 * <p>In each round the coordinator takes a network step and updates its prices, and then the homes plan again. Every
 * few rounds, feasibility restoration turns their plans into a safe schedule that follows the rule exactly. The best of
 * those schedules is the answer.
 */
final class Admm {
    /** The root mean square over all homes and intervals of each residual, and of the last step. */
    private record Residuals(double primalKw, double dual, double stepKw) {}

    final Signals signals;
    final Reports reports;
    final List<IntervalState> states = new ArrayList<>();
    final Restoration restoration;
    final RoundLog log;

    /** The length of the penalty schedule. */
    final int scheduleRounds;

    /** The scale of the homes' net powers. Every penalty and tolerance on power is a multiple of it. */
    double typicalKw;

    /** Whether no home's plan responds to a price, as when no home has a battery. */
    boolean inflexible;

    /** Whether the deadline has stopped a start. */
    boolean interrupted;

    /** How the start with the best schedule so far ended. */
    Ending ending = Ending.ROUND_LIMIT;

    private final Task task;
    private final Deadline deadline;
    private final Reports heldBack;
    private final double cells;
    private final boolean town;

    /** A change in the total cost that is too small to matter. */
    private double costTolerance;

    private List<NetworkStep> steps = List.of();

    // The state of the start that is running.
    private double lastCost;
    private boolean holdsBest;
    private boolean convex;
    private double markedExcess;
    private int markedRound;

    Admm(Task task) {
        this.task = task;
        deadline = task.deadline();
        Register register = task.register();
        signals = new Signals(register.intervals(), register.homes());
        reports = task.newReports();
        heldBack = task.newReports();
        restoration = new Restoration(task);
        town = register.grid.isTown();
        scheduleRounds = scheduleRounds(task);
        log = new RoundLog(register.grid);
        cells = (double) register.intervals() * register.homes();
    }

    private static int scheduleRounds(Task task) {
        if (task.caps().isPresent()) {
            return CapTuning.ROUNDS;
        }
        boolean shared = task.pools().rule.isShared();
        if (task.register().grid.isTown() || (shared && task.register().homes() > Tuning.HOMES_OVER_ALL_STARTS / 2)) {
            return Tuning.SHORT_ROUNDS;
        }
        return shared ? Tuning.FAIR_ROUNDS : Tuning.EFFICIENT_ROUNDS;
    }

    /** Takes in what is known of the homes' plans. It must be called before {@link #run}. */
    void scale(double typicalNetKw, boolean plansAreFixed) {
        typicalKw = typicalNetKw;
        inflexible = plansAreFixed;
        steps = task.workers().each(() -> new NetworkStep(task, reports, signals, typicalKw));
        Prices prices = task.register().prices;
        costTolerance = (town ? TownTuning.COST_TOLERANCE : Tuning.COST_TOLERANCE)
                * prices.scale
                * typicalKw
                * prices.hours
                * cells;
    }

    /** Runs one start from the states and reports as they are. The number of starts is only for the progress. */
    void run(int firstRound, int lastRound, int starts) {
        lastCost = Double.NaN;
        holdsBest = false;
        convex = false;
        markedExcess = Double.POSITIVE_INFINITY;
        Optional<Ending> end = Optional.empty();
        for (int round = firstRound; end.isEmpty() && round <= lastRound && !interrupted; round++) {
            RoundSettings settings = RoundSettings.at(round, scheduleRounds, typicalKw)
                    .atLeast(task.caps().isPresent() ? CapTuning.LOW_PENALTY : 0);
            if (round == firstRound
                    || (round < Tuning.LATE_SHARE * scheduleRounds && round % Tuning.MOVE_CONTROLS_EVERY == 0)) {
                restoration.moveControls(intervalStarts(), reports);
            }
            task.workers()
                    .forEach(states.size(), (t, worker) -> steps.get(worker).run(t, states.get(t), settings));
            task.homes().plan(signals, reports);
            task.caps().ifPresent(this::priceLosses);
            Residuals residuals = residuals();
            deadline.progress((log.rounds.size() + 1.0) / (starts * scheduleRounds));
            interrupted = deadline.stopping();
            if ((town ? isTimeToRestoreTown(round, residuals) : isTimeToRestore(round))
                    || round == lastRound
                    || interrupted) {
                end = restoreAndTest(round, residuals);
            } else {
                record(residuals, OptionalDouble.empty());
            }
        }
        // A restoration that ran past the time limit may have been cut short, so it proves nothing.
        interrupted |= deadline.hurried();
        if (holdsBest) {
            ending = deadline.hurried() ? Ending.TIMED_OUT : end.orElse(Ending.ROUND_LIMIT);
        }
    }

    private void priceLosses(Multipliers caps) {
        for (int t = 0; t < states.size(); t++) {
            IntervalState state = states.get(t);
            caps.measure(t, reports, state.start.allocation.depth, state.price, signals.penalty[t]);
        }
        caps.update();
        Arrays.setAll(signals.billWeight, caps::billWeight);
    }

    private List<IntervalStart> intervalStarts() {
        return states.stream().map(state -> state.start).toList();
    }

    /** Restoration is costly, so it is done often only when the start may be about to end. */
    private boolean isTimeToRestore(int round) {
        int usual = convex || inflexible ? Tuning.RESTORE_EVERY : 2 * Tuning.RESTORE_EVERY;
        int every = round > Tuning.LATE_SHARE * scheduleRounds ? Tuning.RESTORE_EVERY / 2 : usual;
        return round >= Tuning.RESTORE_EVERY && (round - Tuning.RESTORE_EVERY) % every == 0;
    }

    /** In a town, one restoration costs as much as many rounds. So it waits until it could end the start. */
    private boolean isTimeToRestoreTown(int round, Residuals residuals) {
        boolean mayEndEarly = areSmall(residuals)
                && (!task.pools().rule.isShared()
                        || states.stream().allMatch(state -> state.start.allocation.isEmpty()));
        return round >= TownTuning.FIRST_END
                && round % (Tuning.RESTORE_EVERY / 2) == 0
                && (round >= scheduleRounds || inflexible || mayEndEarly);
    }

    private boolean areSmall(Residuals residuals) {
        return Math.max(residuals.primalKw, residuals.stepKw) < Tuning.RESIDUAL_TOLERANCE * typicalKw;
    }

    /** Restores feasibility, keeps the schedule if it is the best so far, and says whether the start has ended. */
    private Optional<Ending> restoreAndTest(int round, Residuals residuals) {
        List<IntervalStart> from = intervalStarts();
        relearnHybrids(reports);
        double plannedCost =
                restoration.restore(from, reports, signals.voltageV).cost();
        Candidate restored = holdBackBatteries(from);
        holdsBest |= restoration.keepIfBest();
        record(residuals, restored.feasibleCost());

        if (round >= CapTuning.AIMING_ROUND) {
            task.caps().ifPresent(caps -> caps.aimInside(restored.losses(caps.allowances)));
        }

        boolean costIsSteady = Math.abs(restored.cost() - lastCost) < costTolerance;
        lastCost = restored.cost();
        if (inflexible
                && task.caps()
                        .isEmpty()) { // Restoration is then the whole answer. More rounds only give it another point to
            // start from.
            Ending end = restoration.best().feasible() ? Ending.CONVERGED : Ending.NO_FLEXIBILITY;
            return Optional.of(end).filter(unused -> costIsSteady || round >= scheduleRounds);
        }
        if (isStalled(round, residuals)) {
            return Optional.of(Ending.STALLED);
        }
        boolean agreed = areSmall(residuals) && restored.cost() - plannedCost < costTolerance && keepsLevel(restored);
        convex = !task.pools().rule.isShared() || restored.takenKw() == 0;
        boolean mayEndEarly = convex
                && task.caps()
                        .map(caps -> caps.slackCost(restored.losses(caps.allowances))
                                < CapTuning.EARLY_SLACK * costTolerance)
                        .orElse(true)
                && (town || (costIsSteady && states.stream().noneMatch(state -> state.curtailing.lingering(round))));
        return Optional.of(Ending.CONVERGED)
                .filter(unused -> agreed && restored.feasible() && (round >= scheduleRounds || mayEndEarly));
    }

    /** Whether a schedule keeps the cap on loss, or else the least share that the multipliers can reach. */
    private boolean keepsLevel(Candidate restored) {

        return task.caps()
                .map(caps -> caps.areSettled(restored.losses(caps.allowances)))
                .orElse(true);
    }

    /** Whether the best schedule narrowly misses a given cap, or leaves a valuable part of the allowances unused. */
    boolean isDoubtful(Multipliers caps) {
        Candidate best = restoration.best();
        if (!best.feasible() || caps.allowances.least) {
            return false;
        }
        double[] losses = best.losses(caps.allowances);
        double excess = caps.allowances.excess(losses);
        return excess > CapTuning.TOLERANCE
                ? excess < CapTuning.NARROW_MISS
                : !ending.converged() || caps.slackCost(losses) > CapTuning.DOUBTFUL_SLACK * costTolerance;
    }

    /** Whether the schedule is over, and the least bad excess is large and has stopped falling. */
    private boolean isStalled(int round, Residuals residuals) {
        double excess = restoration.best().excess();
        if (round < scheduleRounds || excess < (1 - Tuning.STALLED_SHARE) * markedExcess) {
            markedExcess = excess;
            markedRound = round;
        }
        boolean farApart = residuals.primalKw > TownTuning.STALLED_RESIDUAL * typicalKw;
        int patience = !town ? Tuning.STALLED_ROUNDS : farApart ? 0 : TownTuning.STALLED_ROUNDS;
        return excess > Tuning.STALLED_EXCESS && round >= Math.max(scheduleRounds, markedRound) + patience;
    }

    private void relearnHybrids(Reports plans) {
        for (int t = 0; task.register().anyHybrid && t < states.size(); t++) {
            states.get(t).start.relearn(task.register(), signals.voltageV[t], plans.forcedKw[t], plans, t);
        }
    }

    /**
     * Restoration may curtail a group whose homes were not told so, and one of those homes may be discharging. A home may also
     * object to the restored voltages. The homes then plan again, for this schedule alone. Where curtailment changes a plan,
     * later rounds aim further inside the limits.
     */
    private Candidate holdBackBatteries(List<IntervalStart> from) {
        int objections = 0;
        for (BitSet told = tellCurtailed();
                !told.isEmpty() || (restoration.isObjected() && objections++ < Tuning.MOST_OBJECTIONS);
                told = tellCurtailed()) {
            task.homes().plan(signals, heldBack);
            for (int t = told.nextSetBit(0); t >= 0; t = told.nextSetBit(t + 1)) {
                if (!Arrays.equals(heldBack.netKw[t], reports.netKw[t])) {
                    states.get(t).backOff = Math.min(Tuning.MAX_BACK_OFF, 2 * states.get(t).backOff);
                }
            }
            relearnHybrids(heldBack);
            restoration.restoreChanged(from, heldBack, signals.voltageV);
        }
        return restoration.latest();
    }

    /** Flags the groups that the latest schedule curtails, and returns the intervals in which a flag is new. */
    private BitSet tellCurtailed() {
        BitSet told = new BitSet();
        double[][] shareKw = restoration.latest().dispatch.shareKw;
        for (int t = 0; t < states.size(); t++) {
            told.set(t, states.get(t).curtailing.flagOnce(shareKw[t], signals.curtailing[t]));
        }
        return told;
    }

    /** The best schedule of all the starts, or the least bad one. */
    Outcome outcome() {
        restoration.best().requirePowerFlow();
        Ending end = interrupted ? ending.interruptedBy(deadline) : ending;
        return new Outcome(restoration.best().dispatch, end, log.rounds, Optional.empty(), OptionalDouble.empty());
    }

    private Residuals residuals() {
        double primal = 0;
        double step = 0;
        double dual = 0;
        for (int t = 0; t < states.size(); t++) {
            primal += states.get(t).primalSquares;
            step += states.get(t).stepSquares;
            dual += states.get(t).stepSquares * signals.penalty[t] * signals.penalty[t];
        }
        return new Residuals(Math.sqrt(primal / cells), Math.sqrt(dual / cells), Math.sqrt(step / cells));
    }

    private void record(Residuals residuals, OptionalDouble restoredCost) {
        double penalty = Arrays.stream(signals.penalty).sum() / states.size();
        OptionalDouble none = OptionalDouble.empty();
        log.add(
                new Iteration(
                        log.rounds.size() + 1, residuals.primalKw, residuals.dual, penalty, none, none, restoredCost),
                states.stream().map(state -> state.start.workingSet));
    }
}
