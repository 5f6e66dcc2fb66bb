package org.fairfeeder.internal.coordination.restoration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.fairfeeder.circuit.FlowFailure;
import org.fairfeeder.internal.coordination.caps.Allowances;
import org.fairfeeder.internal.coordination.tuning.CapTuning;
import org.fairfeeder.internal.schedule.CollapseException;
import org.fairfeeder.internal.schedule.Dispatch;
import org.fairfeeder.internal.util.Numbers;

/** A restored schedule, with its cost and how far it breaks the limits. A new candidate is worse than any other. */
public final class Candidate {
    /** The share of a limit's tolerance that a schedule may use. The rest is left for rounding in files. */
    private static final double USABLE_TOLERANCE = 0.5;

    /** The excess counted for an interval with no power flow. */
    private static final double COLLAPSE = 1e100;

    public final Dispatch dispatch;

    /** By interval, then home: what the rule and the export limits take. */
    final double[][] curtailedKw;

    private final double[] takenKw;
    private final double[] cost;
    private final double[] tieBreak;
    private final double[] excess;

    private final List<Optional<FlowFailure>> failures;
    private double wearCost;

    /** By interval, then home: what the inverters force. */
    final double[][] forcedKw;

    Candidate(int intervals, int homes) {
        dispatch = new Dispatch(intervals, homes);
        curtailedKw = new double[intervals][homes];
        forcedKw = new double[intervals][homes];
        takenKw = new double[intervals];
        cost = new double[intervals];
        tieBreak = new double[intervals];
        excess = new double[intervals];
        failures = new ArrayList<>(Collections.nCopies(intervals, Optional.empty()));
        Arrays.fill(excess, Double.POSITIVE_INFINITY);
    }

    /** The part of an excess that counts against a schedule. Both are in multiples of the limit's tolerance. */
    static double unacceptable(double excess) {
        return Numbers.max(0, excess - USABLE_TOLERANCE);
    }

    /** Records an interval. The tie-break is added to the cost when candidates are compared, but nobody pays it. */
    void record(int t, double intervalCost, double ruleKw, double intervalTieBreak, double intervalExcess) {
        takenKw[t] = ruleKw;
        cost[t] = intervalCost;
        tieBreak[t] = intervalTieBreak;
        excess[t] = intervalExcess;
    }

    void recordWear(double[] homeCosts) {
        wearCost = sum(homeCosts);
    }

    void recordCollapse(int t, Optional<FlowFailure> failure) {
        failures.set(t, failure);
        record(t, 0, 0, 0, COLLAPSE);
        Arrays.fill(dispatch.shareKw[t], 0);
    }

    boolean collapsed(int t) {
        return excess[t] >= COLLAPSE;
    }

    public void requirePowerFlow() {
        for (int t = 0; t < excess.length; t++) {
            if (collapsed(t)) {
                throw new CollapseException(t, failures.get(t));
            }
        }
    }

    public double cost() {
        return sum(cost) + wearCost;
    }

    /** How far it breaks the limits, summed over the intervals, in multiples of their tolerances. */
    public double excess() {
        return sum(excess);
    }

    public boolean feasible() {
        return sum(excess) == 0;
    }

    /** What each home loses, in the measure of a cap. */
    public double[] losses(Allowances cap) {
        return cap.losses(dispatch.netKw, curtailedKw, forcedKw);
    }

    /** The cost, if the limits hold. */
    public OptionalDouble feasibleCost() {
        return feasible() ? OptionalDouble.of(cost()) : OptionalDouble.empty();
    }

    /** The curtailment that the rule takes, summed over the intervals. */
    public double takenKw() {
        return sum(takenKw);
    }

    /** Keeping the limits comes first, then keeping any cap on loss, and then the cost. Excesses within a thousandth of each other count as the same. */
    boolean betterThan(Candidate other, Optional<Allowances> cap) {
        double mine = sum(excess);
        double theirs = sum(other.excess);
        if (Math.abs(mine - theirs) > 1e-3 * Math.min(mine, theirs)) {
            return mine < theirs;
        }
        if (cap.isPresent()) {
            double above = cap.get().excess(losses(cap.get()));
            double otherAbove = cap.get().excess(other.losses(cap.get()));
            boolean kept = above <= CapTuning.TOLERANCE;
            if (kept != (otherAbove <= CapTuning.TOLERANCE)
                    || (!kept && Math.abs(above - otherAbove) > CapTuning.TOLERANCE)) {
                return above < otherAbove;
            }
        }
        return cost() + sum(tieBreak) < other.cost() + sum(other.tieBreak);
    }

    private static double sum(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum;
    }
}
