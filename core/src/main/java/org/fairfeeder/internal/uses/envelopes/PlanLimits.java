package org.fairfeeder.internal.uses.envelopes;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.fairfeeder.internal.register.Register;
import org.fairfeeder.internal.schedule.CollapseException;
import org.fairfeeder.internal.util.Numbers;
import org.fairfeeder.model.ClockTime;
import org.fairfeeder.result.Reading;

/**
 * Checks a plan with only what a coordinator knows, and turns the plan into export limits. Scratch space for one
 * thread.
 *
 * <p>If a home were held to exactly its planned export, it would lose any PV that its forecast missed. So the network
 * capacity that the plan leaves spare is shared out. Each home gets the same share of its inverter's rating, as far as
 * its connection allows. The limits are safe whichever homes use their extra export. They still rely on the planned
 * demand of the neighbours.
 */
public final class PlanLimits {
    private static final double SHARE_RESOLUTION = 1.0 / 256;

    private final Register register;
    private final BitSet silent;
    private final PlanRanges ranges;
    private final CornerSearch search;

    /** The set {@code silent} marks the silent homes, which take no orders from the coordinator. */
    public PlanLimits(Register register, BitSet silent) {
        this.register = register;
        this.silent = silent;
        ranges = new PlanRanges(register, silent);
        search = new CornerSearch(register, ranges);
    }

    /** Sets the positions from which the controls act in every later check. */
    public void startControlsFrom(int[] positions) {
        search.cornerFlow.positions = positions;
    }

    /**
     * Runs a fresh power flow of the plan, and returns the limit that is broken by most, if any is broken.
     *
     * @throws CollapseException if the power flow has no solution
     */
    public Optional<Reading> violation(int t, ClockTime time, PlannedInterval plan) {
        CornerFlow cornerFlow = search.cornerFlow;
        Arrays.setAll(cornerFlow.loads.netKw, h -> plan.gridKw[h]);
        Arrays.setAll(cornerFlow.loads.demandKvar, h -> plan.demandKvar[h]);
        Arrays.setAll(cornerFlow.loads.spareKw, h -> -plan.shortfallKw[h]);
        cornerFlow.moveTo(t);
        cornerFlow.solveAfresh();
        int tightest = cornerFlow.tightest(limit -> true);
        return cornerFlow.flow.excess(tightest) > 1
                ? Optional.of(cornerFlow.reading(tightest, time))
                : Optional.empty();
    }

    /** Returns the plan with the silent homes at the worst corner that a search finds. */
    public PlannedInterval withWorstSilence(int t, PlannedInterval plan) {
        search.cornerFlow.moveTo(t);
        ranges.plan = plan;
        Arrays.fill(ranges.extraKw, 0);
        List<Extreme> corner = search.search().corner();
        return new PlannedInterval(
                Numbers.array(corner.size(), h -> ranges.netKw(h, corner.get(h))),
                plan.demandKvar,
                Numbers.array(corner.size(), h -> ranges.shortfallKw(h, corner.get(h))));
    }

    /**
     * Returns each home's export limit in kW, rounded down to whole watts.
     *
     * @param holdToPlan whether to stop searching for spare capacity. Once it is true, every home is held to its planned
     *     export, which needs no search
     */
    public double[] exportLimitsKw(int t, PlannedInterval plan, BooleanSupplier holdToPlan) {
        search.cornerFlow.moveTo(t);
        double[] roomKw = Numbers.array(
                register.homes(),
                h -> Numbers.clamp(register.exportLimitKw[t][h] + plan.gridKw[h], 0, register.inverterKva[h]));
        Arrays.setAll(roomKw, h -> silent.get(h) || !register.controlled[h] ? 0 : roomKw[h]);
        ranges.plan = plan;
        double share = search.largest(
                1, SHARE_RESOLUTION, size -> Arrays.setAll(ranges.extraKw, h -> size * roomKw[h]), holdToPlan);
        return Numbers.array(roomKw.length, h -> Numbers.wholeWatts(Math.max(0, share * roomKw[h] - plan.gridKw[h])));
    }
}
