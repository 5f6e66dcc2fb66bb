package org.fairfeeder.internal.coordination.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import org.fairfeeder.internal.clock.Deadline;
import org.fairfeeder.internal.coordination.fairness.Pools;
import org.fairfeeder.internal.coordination.restoration.Candidate;
import org.fairfeeder.internal.coordination.restoration.IntervalStart;
import org.fairfeeder.internal.coordination.restoration.Restoration;
import org.fairfeeder.internal.protocol.Homes;
import org.fairfeeder.internal.protocol.Reports;
import org.fairfeeder.internal.protocol.Signals;
import org.fairfeeder.internal.register.Register;
import org.fairfeeder.internal.schedule.Outcome;
import org.fairfeeder.internal.util.Workers;
import org.fairfeeder.options.Rule;
import org.fairfeeder.result.Iteration;

/**
 * ADMM between the coordinator and the homes, on each home's net power before curtailment.
 *
 * <p>A round is a network step for each interval, then a plan from each home. Every few rounds the plans are settled
 * into a schedule that follows the rule exactly, and the best of those is the answer. The fair rules are not convex,
 * and with few homes one start can end well short of another, so small cases get several.
 */
public final class ExactMethod {
    /** Both residuals must fall below this share of the typical power. */
    private static final double RESIDUAL_TOLERANCE = 0.01;

    /** A convex problem stops early once its settled cost moves by less than this share of a typical total. */
    private static final double COST_TOLERANCE = 1e-4;

    /** In tolerances. */
    private static final double MAX_BACK_OFF = 5;

    /** The pull that tells whether plans can move, in typical powers and penalties. It stays below the price of breaking an import limit. */
    private static final double PROBE = 1000;

    private static final double PROBE_PENALTY = 3;

    /** A warm start joins the cooling at this round, and gives up at that. */
    private static final int WARM_ROUND = RoundSettings.ROUNDS - 39;

    private static final int LAST_WARM_ROUND = RoundSettings.ROUNDS + 100;

    private static final int MAX_STARTS = 12;
    private static final int HOMES_OVER_ALL_STARTS = 60;
    private static final int CELLS_OVER_ALL_STARTS = 20_000;

    private final Register register;
    private final Rule rule;
    private final Homes homes;
    private final Workers workers;
    private final Deadline deadline;
    private final Pools pools;
    private final Signals signals;
    private final Reports reports;
    private final Reports heldBack;
    private final Restoration restoration;
    private final double cells;
    private final List<IntervalState> states = new ArrayList<>();
    private final List<Iteration> log = new ArrayList<>();
    private double typicalKw;
    private boolean rigid;
    private boolean converged;
    private boolean stopped;

    public ExactMethod(Register register, Rule rule, Homes homes, Workers workers, Deadline deadline) {
        this.register = register;
        this.rule = rule;
        this.homes = homes;
        this.workers = workers;
        this.deadline = deadline;
        pools = new Pools(rule, register.group);
        signals = new Signals(register.intervals(), register.homes());
        reports = new Reports(register.intervals(), register.homes());
        heldBack = new Reports(register.intervals(), register.homes());
        restoration = new Restoration(register, pools, homes, workers, deadline);
        cells = (double) register.intervals() * register.homes();
    }

    /** Returns the best schedule found, or the least bad. */
    public Outcome run() {
        open(0);
        typicalKw = typicalKw(reports);
        rigid = plansAreRigid();
        // Batteries that can flatten their homes' power to nothing still move on the scale of their own ratings.
        typicalKw = Math.max(typicalKw, 0.15 * typicalKw(heldBack));
        List<NetworkStep> steps =
                workers.each(() -> new NetworkStep(register, pools, reports, signals, typicalKw, deadline));
        int affordable = Math.min(HOMES_OVER_ALL_STARTS / register.homes(), (int) (CELLS_OVER_ALL_STARTS / cells));
        int starts = rigid ? 1 : Math.max(1, Math.min(MAX_STARTS, affordable));
        iterate(steps, starts, 1, RoundSettings.LAST_ROUND);
        // The efficient rule is convex but for the ban on discharging. A start that ends early was not troubled by
        // that.
        boolean troubled = rule != Rule.EFFICIENT || log.size() > 3 * RoundSettings.ROUNDS / 4;
        boolean worthMore =
                troubled && restoration.best().feasible() && restoration.best().takenKw() > 0;
        for (int start = 1; start < starts && worthMore && !stopped; start++) {
            open(start);
            iterate(steps, starts, 1, RoundSettings.LAST_ROUND);
        }
        return outcome();
    }

    /**
     * The same, from where a search for the same homes ended some intervals ago. The intervals that are new start from
     * those that have passed. If that finds nothing where the earlier search did, it starts afresh.
     */
    public Outcome resume(ExactMethod earlier, int passed) {
        if (earlier.rigid) {
            return run();
        }
        typicalKw = earlier.typicalKw;
        for (int t = 0; t < register.intervals(); t++) {
            int from = (t + passed) % earlier.states.size();
            states.add(new IntervalState(register, pools, t));
            states.get(t).resume(earlier.states.get(from), WARM_ROUND - 1, signals.curtailing[t]);
            signals.voltageV[t] = earlier.signals.voltageV[from].clone();
            signals.penalty[t] = Math.min(
                    earlier.signals.penalty[from],
                    RoundSettings.at(WARM_ROUND, typicalKw).relativePenalty()
                            * (register.prices.scale + states.get(t).meanPrice)
                            / typicalKw);
            for (int h = 0; h < register.homes(); h++) {
                signals.targetKw[t][h] = states.get(t).netKw[h] - states.get(t).price[h] / signals.penalty[t];
            }
        }
        homes.plan(signals, reports);
        iterate(
                workers.each(() -> new NetworkStep(register, pools, reports, signals, typicalKw, deadline)),
                1,
                WARM_ROUND,
                LAST_WARM_ROUND);
        return restoration.best().feasible()
                        || stopped
                        || !earlier.restoration.best().feasible()
                ? outcome()
                : run();
    }

    private Outcome outcome() {
        restoration.best().requirePowerFlow();
        return new Outcome(
                restoration.best().dispatch,
                converged,
                stopped && !deadline.gaveUp(),
                deadline.gaveUp(),
                log,
                Optional.empty());
    }

    /** Begins a start. In the first, homes flatten their net power; in the others they aim at seeded noise. */
    private void open(int start) {
        Random random = new Random(start);
        states.clear();
        register.fillNoLoadVoltages(signals.voltageV);
        for (int t = 0; t < register.intervals(); t++) {
            states.add(new IntervalState(register, pools, t));

            Arrays.fill(signals.curtailing[t], false);
            signals.penalty[t] = register.prices.scale / (start == 0 ? 1 : typicalKw);
            for (int h = 0; start > 0 && h < register.homes(); h++) {
                signals.targetKw[t][h] = typicalKw * random.nextGaussian();
            }
        }
        homes.plan(signals, reports);
    }

    /** Whether no home changes its plan when pulled hard one way and then the other, as when none has a battery. */
    private boolean plansAreRigid() {
        for (double pull : new double[] {PROBE, -PROBE}) {
            homes.plan(
                    Probe.alternating(register, pull * typicalKw, PROBE_PENALTY * register.prices.scale / typicalKw),
                    heldBack);
            if (!Arrays.deepEquals(heldBack.netKw, reports.netKw)) {
                return false;
            }
        }
        return true;
    }

    /** The root mean square of the homes' net powers. */
    static double typicalKw(Reports reports) {
        double squares = 0;
        for (double[] interval : reports.netKw) {
            for (double kw : interval) {
                squares += kw * kw;
            }
        }
        return Math.max(0.01, Math.sqrt(squares / reports.netKw.length / reports.netKw[0].length));
    }

    private void iterate(List<NetworkStep> steps, int starts, int firstRound, int lastRound) {
        double typicalCost = register.prices.scale * typicalKw * register.prices.hours * cells;
        double lastCost = Double.NaN;
        boolean holdsBest = false;
        boolean done = false;
        for (int round = firstRound; round <= lastRound && !done && !stopped; round++) {
            RoundSettings settings = RoundSettings.at(round, typicalKw);
            workers.forEach(states.size(), (t, worker) -> steps.get(worker).run(t, states.get(t), settings));
            homes.plan(signals, reports);
            deadline.progress((log.size() + 1.0) / (starts * RoundSettings.ROUNDS));
            stopped = deadline.stopping();
            if (!settings.restores() && !stopped) {
                record(OptionalDouble.empty());
                continue;
            }
            List<IntervalStart> from = states.stream().map(state -> state.start).toList();
            Candidate restored = restoration.restore(from, reports, signals.voltageV);
            double plannedCost = restored.cost();
            restored = holdBackBatteries(restored, from);
            holdsBest |= restoration.keepIfBest();
            boolean agreed =
                    record(restored.feasibleCost()) && restored.cost() - plannedCost < COST_TOLERANCE * typicalCost;
            boolean convex = rule == Rule.EFFICIENT || restored.takenKw() == 0;
            boolean level = Math.abs(restored.cost() - lastCost) < COST_TOLERANCE * typicalCost;
            boolean steady = level && states.stream().noneMatch(state -> state.curtailing.lingering(settings.round()));
            lastCost = restored.cost();
            // With rigid plans settling is the whole answer, and further rounds only give it another start.
            done = rigid
                    ? level || round >= RoundSettings.ROUNDS
                    : agreed && restored.feasible() && (round >= RoundSettings.ROUNDS || (convex && steady));
        }
        // Settling that ran past the limit may have been cut short.
        stopped |= deadline.hurried();
        converged =
                holdsBest ? done && !deadline.hurried() && restoration.best().feasible() : converged;
    }

    /**
     * Settling may curtail a group whose homes were not told so, and one of them may be discharging. They then plan
     * again for this schedule alone. Where that changes anything, later rounds aim further inside the limits.
     */
    private Candidate holdBackBatteries(Candidate planned, List<IntervalStart> from) {
        Candidate restored = planned;
        for (BitSet told = tell(restored); !told.isEmpty(); told = tell(restored)) {
            homes.plan(signals, heldBack);
            for (int t = told.nextSetBit(0); t >= 0; t = told.nextSetBit(t + 1)) {
                if (!Arrays.equals(heldBack.netKw[t], reports.netKw[t])) {
                    states.get(t).backOff = Math.min(MAX_BACK_OFF, 2 * states.get(t).backOff);
                }
            }
            restored = restoration.restoreChanged(from, heldBack, signals.voltageV);
        }
        return restored;
    }

    /** Flags the groups that a schedule curtails, and returns the intervals in which that is news. */
    private BitSet tell(Candidate restored) {
        BitSet told = new BitSet();
        for (int t = 0; t < states.size(); t++) {
            told.set(t, states.get(t).curtailing.flagOnce(restored.dispatch.shareKw[t], signals.curtailing[t]));
        }
        return told;
    }

    /** Logs a round, and says whether the two sides agree and have stopped moving. */
    private boolean record(OptionalDouble settledCost) {
        double apart = 0;
        double moved = 0;
        double dual = 0;
        double penalty = 0;
        for (int t = 0; t < states.size(); t++) {
            apart += states.get(t).primalSquares;
            moved += states.get(t).stepSquares;
            dual += states.get(t).stepSquares * signals.penalty[t] * signals.penalty[t];
            penalty += signals.penalty[t] / states.size();
        }
        OptionalDouble none = OptionalDouble.empty();
        log.add(new Iteration(
                log.size() + 1, Math.sqrt(apart / cells), Math.sqrt(dual / cells), penalty, none, none, settledCost));
        return Math.sqrt(Math.max(apart, moved) / cells) < RESIDUAL_TOLERANCE * typicalKw;
    }
}
