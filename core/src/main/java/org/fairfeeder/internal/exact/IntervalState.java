package org.fairfeeder.internal.exact;

import org.fairfeeder.internal.limits.WatchList;
import org.fairfeeder.internal.link.Register;
import org.fairfeeder.internal.sharing.Allocation;
import org.fairfeeder.internal.sharing.Pools;

/** What the coordinator keeps about one interval from round to round. */
final class IntervalState {
    /** Its own copy of the homes' net powers before curtailment. */
    final double[] netKw;

    /** The multipliers on the two copies' difference: the network's price for each home. */
    final double[] price;

    /** The last copy that had a power flow. */
    final double[] solvedNetKw;

    /** What curtailing a kW at each home last cost, net of its help to the network. */
    final double[] curtailingCost;

    /** As in {@link org.fairfeeder.internal.grid.Loads}. */
    final double[] clippedAtKw;

    final double[] flowState;
    final Allocation allocation;
    final WatchList watched = new WatchList();

    /** For each sharing group, the round until which it counts as being curtailed. */
    final int[] curtailingUntil;

    /** The sum of squares of the distance between the two copies. */
    double apartSquares;

    /** The sum of squares of the last step in the coordinator's copy. */
    double movedSquares;

    double meanPrice;

    /** A factor on the penalty, above 1 while this interval's prices are still far from where they belong. */
    double urgency = 1;

    IntervalState(Register register, Pools pools) {
        netKw = new double[register.homes()];
        price = new double[register.homes()];
        solvedNetKw = new double[register.homes()];
        curtailingCost = new double[register.homes()];
        clippedAtKw = new double[register.homes()];
        flowState = register.grid.noLoadState();
        allocation = new Allocation(pools);
        curtailingUntil = new int[register.groupNames.size()];
    }

    /** Flags the homes whose group is being curtailed, or lately was. */
    void flagCurtailing(int[] group, int round, boolean[] flags) {
        for (int h = 0; h < group.length; h++) {
            if (allocation.shareKw[h] > 0) {
                curtailingUntil[group[h]] = Math.max(curtailingUntil[group[h]], round + Cooling.CURTAILING_ROUNDS);
            }
        }
        for (int h = 0; h < group.length; h++) {
            flags[h] = curtailingUntil[group[h]] > round;
        }
    }

    /**
     * Takes in what inverters force at the given voltages. At any other voltage an inverter forces more or less by the
     * change in its active capacity, which follows from the register.
     *
     * @return whether that was news
     */
    boolean learnForced(Register register, double[] voltageV, double[] forcedKw) {
        boolean news = false;
        for (int h = 0; h < forcedKw.length; h++) {
            if (forcedKw[h] > 0 && clippedAtKw[h] == 0) {
                clippedAtKw[h] = forcedKw[h] + register.inverterKva[h] * register.curve.active(voltageV[h]);
                news = true;
            }
        }
        return news;
    }
}
