package org.fairfeeder.live;

import org.fairfeeder.internal.prices.Prices;
import org.fairfeeder.internal.protocol.Stakes;
import org.fairfeeder.internal.register.Register;
import org.fairfeeder.model.LossMeasure;
import org.fairfeeder.model.LossTotals;

/**
 * The question of what a home has to lose. It is sent as a question for a plan, with almost no penalty. An agent of an earlier release
 * ignores the rest, and answers with the plan that it would follow alone. That plan's export then stands for its stake, which errs in
 * the home's favour.
 */
record StakeQuestion(Register register, Stakes stakes) {
    /** The penalty, as a multiple of the typical price. */
    private static final double PENALTY = 1e-6;

    void write(Draft draft) {
        int count = register.intervals();
        String penalty = Draft.penalty(PENALTY * register.prices.scale);
        draft.text("stake", (stakes.solar ? LossMeasure.SOLAR : LossMeasure.MONEY).label())
                .numbers("target_kw", count, t -> 0)
                .rounded("penalty", count, t -> penalty)
                .flags("curtailing", count, t -> false);
    }

    void read(int h, Message answer) {
        double least = stakes.solar ? 0 : Double.NEGATIVE_INFINITY;
        double[] figures = answer.has("stake")
                ? new double[] {answer.number("stake", least), answer.number("alone", least)}
                : estimate(h, answer);
        stakes.stake[h] = figures[0];
        stakes.alone[h] = figures[1];
        stakes.given[h] = true;
    }

    /** The stake and the figure in scenario A, from a plan. */
    private double[] estimate(int h, Message answer) {
        int count = register.intervals();
        double[] netKw = answer.numbers("net_kw", count, Double.NEGATIVE_INFINITY);
        double[] forcedKw = answer.numbersOrZeros("forced_kw", count, 0);
        boolean[] surplus = answer.flags("surplus", count);
        Prices prices = register.homePrices[h];
        double stake = 0;
        double alone = 0;
        for (int t = 0; t < count; t++) {
            if (stakes.solar) {
                stake += prices.hours * Math.max(forcedKw[t], surplus[t] ? -netKw[t] : 0);
                alone += prices.hours * Math.max(forcedKw[t], -netKw[t] - register.maxExportKw[h]);
            } else {
                double gridKw = netKw[t] + Math.max(forcedKw[t], register.overLimitKw(t, h, netKw[t]));
                stake -= surplus[t] ? prices.bill(t, Math.min(0, gridKw)) : 0;
                alone += prices.bill(t, gridKw);
            }
        }
        return new double[] {stake, alone};
    }

    /** What a home stands to lose, and loses, in a schedule. Only the measure that it was asked for is filled in. The tables are by interval. */
    LossTotals totals(int h, double[][] netKw, double[][] gridKw) {
        Prices prices = register.homePrices[h];
        double sum = 0;
        for (int t = 0; t < gridKw.length; t++) {
            double lostKwh = prices.feedIn[t] < 0 ? 0 : prices.hours * (gridKw[t][h] - netKw[t][h]);
            sum += stakes.solar ? lostKwh : prices.bill(t, gridKw[t][h]);
        }
        return stakes.solar
                ? new LossTotals(0, 0, Math.max(stakes.stake[h], sum), sum)
                : new LossTotals(stakes.stake[h], sum - stakes.alone[h], 0, 0);
    }
}
