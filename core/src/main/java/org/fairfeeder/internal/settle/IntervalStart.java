package org.fairfeeder.internal.settle;

import org.fairfeeder.internal.limits.WatchList;
import org.fairfeeder.internal.link.Register;
import org.fairfeeder.internal.sharing.Allocation;
import org.fairfeeder.internal.sharing.Pools;

/** What a coordinator has learnt about one interval, from which settling starts. */
public final class IntervalStart {
    public final double[] flowState;
    public final Allocation allocation;
    public final WatchList watched = new WatchList(false);

    /** Curtailment that homes have already taken on, to which settling only adds. */
    public final double[] agreedKw;

    /** As in {@link Loads}. */
    final double[] clippedAtKw;

    public IntervalStart(Register register, Pools pools) {
        flowState = register.grid.noLoadState();
        allocation = new Allocation(pools);
        agreedKw = new double[register.homes()];
        clippedAtKw = new double[register.homes()];
    }

    /**
     * Takes in what inverters force at the given voltages. At any other voltage an inverter forces more or less by the
     * change in its active capacity, which follows from the register.
     *
     * @return whether that was news
     */
    public boolean learnForced(Register register, double[] voltageV, double[] forcedKw) {
        boolean news = false;
        for (int h = 0; h < forcedKw.length; h++) {
            if (forcedKw[h] > 0 && clippedAtKw[h] == 0) {
                clippedAtKw[h] = forcedKw[h] + register.inverterKva[h] * register.curves[h].active(voltageV[h]);
                news = true;
            }
        }
        return news;
    }
}
