package org.fairfeeder.internal.coordination.exact;

import org.fairfeeder.internal.coordination.restoration.IntervalStart;
import org.fairfeeder.internal.coordination.restoration.Task;
import org.fairfeeder.internal.coordination.tuning.Tuning;
import org.fairfeeder.internal.register.Register;

/** What the coordinator keeps about one interval from round to round. */
final class IntervalState {
    /** The coordinator's own copy of the homes' net powers before curtailment. */
    final double[] netKw;

    /**
     * The network's price for each home. It is the multiplier on the difference between the two copies of net power.
     */
    final double[] price;

    /** The last value of {@link #netKw} for which the power flow had a solution. */
    final double[] solvedNetKw;

    final IntervalStart start;
    final CurtailingGroups curtailing;

    /** The sum of squares of the primal residual, which is the distance between the two copies. */
    double primalSquares;

    /** The sum of squares of the last step in the coordinator's copy. */
    double stepSquares;

    double meanPrice;

    /** The number of coming steps that need no power flow, because every limit was slack in the last one. */
    int quietSteps;

    /** A factor on the penalty. It is above 1 while the prices are still far from their final values. */
    double penaltyBoost = 1;

    /**
     * How far inside each limit to aim, in multiples of its tolerance. Plans then pass before the residual is quite
     * zero.
     */
    double backOff = Tuning.FIRST_BACK_OFF;

    IntervalState(Task task, int t) {
        Register register = task.register();
        netKw = new double[register.homes()];
        price = new double[register.homes()];
        solvedNetKw = new double[register.homes()];

        start = new IntervalStart(register, task.pools(), t);
        curtailing = new CurtailingGroups(register);
    }

    /** The penalty in this interval, in price a kWh for each kW of distance. */
    double penalty(RoundSettings settings, double typicalPrice, double typicalKw) {
        return settings.relativePenalty() * penaltyBoost * (typicalPrice + meanPrice) / typicalKw;
    }

    /**
     * Takes over an earlier search's powers, prices and limits, as if a round had just ended. Flags the curtailed
     * homes.
     */
    void resume(IntervalState earlier, int round, boolean[] flags) {
        System.arraycopy(earlier.netKw, 0, netKw, 0, netKw.length);
        System.arraycopy(earlier.price, 0, price, 0, netKw.length);
        System.arraycopy(earlier.solvedNetKw, 0, solvedNetKw, 0, netKw.length);

        start.flowState.guessFrom(earlier.start.flowState);
        start.allocation.copyFrom(earlier.start.allocation);
        start.workingSet.copyFrom(earlier.start.workingSet, 0);
        meanPrice = earlier.meanPrice;
        curtailing.update(start.allocation.shareKw, round, flags);
    }
}
