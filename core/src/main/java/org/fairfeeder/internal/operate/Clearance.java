package org.fairfeeder.internal.operate;

import java.util.Arrays;
import java.util.Optional;
import org.fairfeeder.internal.link.CollapseException;
import org.fairfeeder.internal.link.Dispatch;
import org.fairfeeder.internal.link.Register;
import org.fairfeeder.internal.util.Numbers;
import org.fairfeeder.model.ClockTime;
import org.fairfeeder.result.Reading;

/**
 * Checks a plan with only what a coordinator knows, and turns it into export limits. Scratch space for one thread.
 *
 * <p>A home held to exactly its planned export would lose whatever sun its forecast missed. So any room that the plan
 * leaves is shared out, as the same share of each inverter's rating. A limit still relies on the planned demand of the
 * neighbours.
 */
public final class Clearance {
    private static final int HALVINGS = 8;

    private final Register register;
    private final Corner corner;

    public Clearance(Register register) {
        this.register = register;
        corner = new Corner(register);
    }

    /** What each home draws in one interval of a dispatch, given what its inverter forces. */
    public static double[] gridKw(Register register, Dispatch dispatch, int t, double[] forcedKw) {
        double[] gridKw = new double[forcedKw.length];
        Arrays.setAll(
                gridKw,
                h -> dispatch.netKw[t][h]
                        + Math.max(
                                Math.max(forcedKw[h], dispatch.shareKw[t][h]),
                                register.overLimitKw(t, h, dispatch.netKw[t][h])));
        return gridKw;
    }

    /**
     * The limit that a fresh power flow finds most broken, if any is.
     *
     * @throws CollapseException if there is no power flow
     */
    public Optional<Reading> violation(int t, ClockTime time, double[] gridKw, double[] demandKvar) {
        load(gridKw, demandKvar, new double[gridKw.length], 0);
        if (!corner.solveAfresh()) {
            throw new CollapseException(t);
        }
        return corner.excess(limit -> true) > 1
                ? Optional.of(corner.reading(corner.tightest(limit -> true), time))
                : Optional.empty();
    }

    /** Each home's export limit. Those that have no room to gain, by {@code sharedKw}, are held to their plans. */
    public double[] exportLimitsKw(int t, double[] gridKw, double[] demandKvar, double[] sharedKw) {
        double[] roomKw = new double[gridKw.length];
        Arrays.setAll(roomKw, h -> Numbers.clamp(register.exportLimitKw[t][h] + gridKw[h], 0, sharedKw[h]));
        double share = largestShare(gridKw, demandKvar, roomKw);
        double[] limitsKw = new double[gridKw.length];
        Arrays.setAll(limitsKw, h -> Math.max(0, share * roomKw[h] - gridKw[h]));
        return limitsKw;
    }

    /** The most, up to a bound, that every home could export at once. */
    public double commonExportKw(double mostKw) {
        double[] none = new double[register.homes()];
        double share = largestShare(
                none,
                none,
                Arrays.stream(register.maxExportKw)
                        .map(kw -> Math.min(kw, mostKw))
                        .toArray());
        return Math.floor(1000 * share * mostKw + 1e-6) / 1000;
    }

    private double largestShare(double[] gridKw, double[] demandKvar, double[] roomKw) {
        double low = passes(gridKw, demandKvar, roomKw, 1) ? 1 : 0;
        for (int halving = 1; halving <= HALVINGS && low < 1; halving++) {
            double share = low + Math.scalb(1.0, -halving);
            low = passes(gridKw, demandKvar, roomKw, share) ? share : low;
        }
        return low;
    }

    private boolean passes(double[] gridKw, double[] demandKvar, double[] roomKw, double share) {
        load(gridKw, demandKvar, roomKw, share);
        return corner.solve() && corner.excess(limit -> !limit.fixed()) <= 0;
    }

    private void load(double[] gridKw, double[] demandKvar, double[] roomKw, double share) {
        Arrays.setAll(corner.loads.netKw, h -> gridKw[h] - share * roomKw[h]);
        System.arraycopy(demandKvar, 0, corner.loads.demandKvar, 0, demandKvar.length);
    }
}
