package org.fairfeeder.internal.coordination.paper;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.fairfeeder.internal.clock.Deadline;
import org.fairfeeder.internal.coordination.constraints.RoundLog;
import org.fairfeeder.internal.coordination.restoration.Candidate;
import org.fairfeeder.internal.coordination.restoration.IntervalStart;
import org.fairfeeder.internal.coordination.restoration.Restoration;
import org.fairfeeder.internal.coordination.restoration.Task;
import org.fairfeeder.internal.coordination.tuning.Tuning;
import org.fairfeeder.internal.protocol.PaperReports;
import org.fairfeeder.internal.protocol.PaperSignals;
import org.fairfeeder.internal.register.Register;
import org.fairfeeder.internal.schedule.Ending;
import org.fairfeeder.internal.schedule.Outcome;
import org.fairfeeder.internal.util.Numbers;
import org.fairfeeder.internal.util.Workers;
import org.fairfeeder.options.PaperSetting;
import org.fairfeeder.result.Iteration;
import org.fairfeeder.result.PaperFigures;

/**
 * Algorithm 1 of Gebbran et al. It is ADMM on each home's active power, curtailment and reactive power.
 *
 * <p>When the stopping rule is met, the residual may still leave a limit exceeded. Feasibility restoration then adds
 * curtailment. If only batteries can keep the limit, the iterations go on, and each aims further inside the limits.
 */
public final class PaperMethod {
    /**
     * The first and the largest distance by which iterations aim inside a limit, in multiples of the limit's
     * tolerance.
     */
    private static final double FIRST_BACK_OFF = 0.5;

    private static final double MOST_BACK_OFF = 25;

    /**
     * The most iterations after the stopping rule is first met. If a limit is still broken, the case counts as
     * infeasible.
     */
    private static final int MAX_EXTRA_ITERATIONS = 200;

    private static final int RESTORE_EVERY = 50;

    private final Register register;
    private final Task task;
    private final Deadline deadline;
    private final Map<PaperSetting, Double> settings = new EnumMap<>(PaperSetting.class);
    private final Consensus active;
    private final Consensus curtailed;
    private final Consensus reactive;
    private final List<Consensus> copies;
    private final List<NetworkProblem> problems;
    private final List<NetworkProblem.Memory> memories = new ArrayList<>();
    private final PaperSignals signals;
    private final PaperReports reports;
    private final double[][] gridKw;

    /** The curtailment that counts for the rule. A home that is not controlled has none. */
    private final double[][] sharedKw;

    private final Restoration restoration;
    private final RoundLog log;
    private Optional<PaperFigures> figures = Optional.empty();

    public PaperMethod(Task task, ToDoubleFunction<PaperSetting> chosen) {
        this.task = task;
        register = task.register();
        deadline = task.deadline();
        log = new RoundLog(register.grid);
        for (PaperSetting each : PaperSetting.values()) {
            settings.put(each, chosen.applyAsDouble(each));
        }
        int intervals = register.intervals();
        active = new Consensus(intervals, register.homes(), setting(PaperSetting.RHO_P));
        curtailed = new Consensus(intervals, register.homes(), setting(PaperSetting.RHO_Y));
        reactive = new Consensus(intervals, register.homes(), setting(PaperSetting.RHO_Q));
        copies = List.of(active, curtailed, reactive);
        problems = task.workers()
                .each(() -> new NetworkProblem(register, task.pools().rule, chosen, copies, deadline::stopping));
        signals = new PaperSignals(intervals, register.homes());
        reports = new PaperReports(intervals, register.homes());
        gridKw = new double[intervals][register.homes()];
        sharedKw = new double[intervals][register.homes()];
        restoration = new Restoration(task);
        for (int t = 0; t < intervals; t++) {
            memories.add(new NetworkProblem.Memory(register, task.pools(), t));
        }
        register.fillNoLoadVoltages(signals.voltageV);
    }

    private double setting(PaperSetting which) {
        return settings.getOrDefault(which, Double.NaN);
    }

    /**
     * Returns the first schedule that meets the stopping rule and the limits, or else the least bad.
     *
     * @param exportOnly whether the schedule leaves out any curtailment that would make a home import
     */
    public Outcome run(boolean exportOnly) {
        double backOff = 0;
        double lastIteration = setting(PaperSetting.MAX_ITERATIONS);
        while (true) {
            iterate(backOff);
            if (log.rounds.size() < RESTORE_EVERY && log.rounds.size() % Tuning.MOVE_CONTROLS_EVERY == 0) {
                restoration.moveControls(
                        memories.stream().map(memory -> memory.start).toList(), reports.common);
            }
            double distance = distanceFromStopping();
            boolean stopped = deadline.stopping();
            boolean last = stopped || log.rounds.size() + 1 >= lastIteration;
            // A run that never meets the stopping rule still returns the best schedule that was restored on the way.
            boolean restores = distance <= 1 || last || (log.rounds.size() + 1) % RESTORE_EVERY == 0;
            OptionalDouble restoredCost =
                    restores ? restore(distance <= 1 && !stopped, exportOnly) : OptionalDouble.empty();
            record(restoredCost);
            boolean converged = distance <= 1 && !stopped && restoredCost.isPresent();
            if (converged || last) {
                restoration.best().requirePowerFlow();
                Ending ending = converged ? Ending.CONVERGED : Ending.ROUND_LIMIT;
                ending = stopped ? ending.interruptedBy(deadline) : ending;
                return new Outcome(restoration.best().dispatch, ending, log.rounds, figures, OptionalDouble.empty());
            }
            if (distance <= 1) {
                backOff = Numbers.clamp(1.5 * backOff, FIRST_BACK_OFF, MOST_BACK_OFF);
                lastIteration = Math.min(lastIteration, log.rounds.size() + MAX_EXTRA_ITERATIONS);
            }
            adjustPenalties();
            deadline.progress(1 / (1 + Math.log(Math.max(1, distance))));
        }
    }

    /**
     * Residual balancing never stops changing the penalties, and on some small or steep feeders the iterates then
     * circle. So it runs for a limited number of iterations. After that number, and after each multiple of it, the
     * penalties are made equal and doubled. β is raised too, so that reactive power is damped in proportion.
     */
    private void adjustPenalties() {
        long patience = (long) Math.ceil(setting(PaperSetting.BALANCE_ITERATIONS));
        if (log.rounds.size() < patience) {
            copies.forEach(each -> each.balance(this::setting));
        } else if (log.rounds.size() % patience == 0) {
            double penalty = Math.min(Consensus.MOST_PENALTY, 2 * Math.max(active.penalty, curtailed.penalty));
            copies.forEach(each -> each.penalty = penalty);
            problems.forEach(problem -> problem.raiseBeta(10 * penalty));
        }
    }

    private void iterate(double backOff) {
        Workers.Item solve = (t, worker) ->
                problems.get(worker).solve(t, memories.get(t), reports.common, backOff, signals.voltageV[t]);
        task.workers().forEach(memories.size(), solve);
        active.targets(signals.gridTargetKw);
        curtailed.targets(signals.curtailedTargetKw);
        signals.gridPenalty = active.penalty;
        signals.curtailedPenalty = curtailed.penalty;
        task.homes().plan(signals, reports);
        for (int t = 0; t < gridKw.length; t++) {
            for (int h = 0; h < register.homes(); h++) {
                gridKw[t][h] = reports.common.netKw[t][h] + reports.curtailedKw[t][h];
                sharedKw[t][h] = register.controlled[h] ? reports.curtailedKw[t][h] : 0;
            }
        }
        active.update(gridKw);
        curtailed.update(sharedKw);
        reactive.update(reports.inverterKvar);
    }

    /** The norm of the three variables, stacked. */
    private double norm(ToDoubleFunction<Consensus> squares) {
        return Math.sqrt(
                squares.applyAsDouble(active) + squares.applyAsDouble(curtailed) + squares.applyAsDouble(reactive));
    }

    private double entries() {
        return 3.0 * register.homes() * register.intervals();
    }

    /** The larger of the two residuals, each as a multiple of its tolerance. */
    private double distanceFromStopping() {
        double absolute = Math.sqrt(entries()) * setting(PaperSetting.EPS_ABS) + Double.MIN_NORMAL;
        double relative = setting(PaperSetting.EPS_REL);
        double primalTolerance =
                absolute + relative * Math.max(norm(each -> each.networkSquares), norm(each -> each.homeSquares));
        double dualTolerance = absolute + relative * norm(each -> each.multiplierSquares);
        return Math.max(
                norm(each -> each.primalSquares) / primalTolerance, norm(each -> each.dualSquares) / dualTolerance);
    }

    private Candidate restorePlans(boolean exportOnly) {
        List<IntervalStart> starts = new ArrayList<>();
        for (int t = 0; t < memories.size(); t++) {
            IntervalStart start = memories.get(t).start;
            start.relearn(register, signals.voltageV[t], reports.curtailedKw[t], reports.common, t);
            for (int h = 0; h < register.homes(); h++) {
                double mostKw = exportOnly ? Math.max(0, -reports.common.netKw[t][h]) : Double.POSITIVE_INFINITY;
                start.agreedKw[h] = register.controlled[h] ? Math.min(reports.curtailedKw[t][h], mostKw) : 0;
            }
            starts.add(start);
        }
        return restoration.restore(starts, reports.common, signals.voltageV);
    }

    private OptionalDouble restore(boolean stopping, boolean exportOnly) {
        Candidate restored = restorePlans(exportOnly);
        for (int objections = 0; restoration.isObjected() && objections < Tuning.MOST_OBJECTIONS; objections++) {
            task.homes().plan(signals, reports);
            restored = restorePlans(exportOnly);
        }
        if (stopping && restored.feasible()) {
            restoration.keep();
        } else {
            restoration.keepIfBest();
        }
        if (restored.equals(restoration.best())) {
            figures = Optional.of(new PaperFigures(
                    settings,
                    register.prices.hours * restored.takenKw(),
                    (active.residualSum + curtailed.residualSum + reactive.residualSum) / entries(),
                    active.largestResidual,
                    curtailed.largestResidual,
                    reactive.largestResidual));
        }
        return restored.feasibleCost();
    }

    private void record(OptionalDouble restoredCost) {
        double primal = norm(each -> each.primalSquares) / Math.sqrt(entries());
        double dual = norm(each -> each.dualSquares) / Math.sqrt(entries());
        OptionalDouble onCurtailed = OptionalDouble.of(curtailed.penalty);
        OptionalDouble onReactive = OptionalDouble.of(reactive.penalty);
        int number = log.rounds.size() + 1;
        log.add(
                new Iteration(number, primal, dual, active.penalty, onCurtailed, onReactive, restoredCost),
                memories.stream().map(memory -> memory.start.workingSet));
    }
}
