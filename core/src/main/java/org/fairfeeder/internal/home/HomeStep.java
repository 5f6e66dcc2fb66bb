package org.fairfeeder.internal.home;

import java.util.Arrays;
import org.fairfeeder.internal.prices.Prices;
import org.fairfeeder.internal.util.Numbers;

/**
 * A home's problem in the exact method: its bill, plus a penalty on the distance of its net power from a target.
 *
 * <p>Let x be the net power before curtailment, and f the PV that the inverter gives up. The slope of the bill is 0
 * beyond the export limit, the feed-in price while x + f is negative, and the import price above that. Beyond the import
 * limit the slope is steep but finite, so that a home which cannot keep that limit still has a plan.
 */
public final class HomeStep extends HomeProblem {
    private static final int MAX_PIECES = 6;

    // The coordinator's signals, by interval. The caller fills these arrays.
    public final double[] targetKw;
    public final double[] penalty;
    public final boolean[] curtailing;

    // An operating envelope, by interval. It applies together with the connection's own limits.
    public final double[] envelopeExportKw;
    public final double[] envelopeImportKw;

    /** A very small price for each interval by which charging is delayed. It is 0 except in {@link #planAlone}. */
    private double delayPrice;

    public HomeStep(Prices prices) {
        super(prices, MAX_PIECES);
        int intervals = prices.intervals();
        targetKw = new double[intervals];
        penalty = new double[intervals];
        curtailing = new boolean[intervals];
        envelopeExportKw = new double[intervals];
        Arrays.fill(envelopeExportKw, Double.POSITIVE_INFINITY);
        envelopeImportKw = envelopeExportKw.clone();
    }

    /** Fills a plan with each device's best schedule against the signals. */
    public void plan(HomePlan plan) {
        delayPrice = 0;
        solve(plan);
    }

    /**
     * Plans a home with no coordinator, so that only its bill is minimised. Among plans with equal bills, the battery
     * cycles as little as possible. It charges from surplus PV as early as it can, and it spreads any other power
     * evenly over time. These preferences change a price by at most a few parts in ten thousand.
     */
    public HomePlan planAlone(Premises premises) {
        delayPrice = premises.prices.scale * Math.min(1e-6, 1e-4 / targetKw.length);
        System.arraycopy(premises.idleKw, 0, targetKw, 0, targetKw.length);
        Arrays.fill(penalty, delayPrice / (2 * premises.storage.battery().powerKw()));
        Arrays.fill(curtailing, false);
        HomePlan plan = new HomePlan(premises);
        solve(plan);
        return plan;
    }

    @Override
    double exportLimitKw(int t) {
        return Numbers.min(envelopeExportKw[t], super.exportLimitKw(t));
    }

    @Override
    double importLimitKw(int t) {
        return Numbers.min(envelopeImportKw[t], super.importLimitKw(t));
    }

    @Override
    boolean mayDischarge(int t) {
        return !(curtailing[t] && othersKw[t] < 0);
    }

    @Override
    void addCost(int t, double leastKw, double mostKw) {
        Prices prices = premises().prices;
        double balancedKw = -othersKw[t] - forcedKw[t];
        double atExportLimitKw = -exportLimitKw(t) - othersKw[t] - forcedKw[t];
        double atImportLimitKw = balancedKw + importLimitKw(t);
        double pull = penalty[t] * (othersKw[t] - targetKw[t]);
        double delay = delayPrice * t;
        double kw = piece(t, leastKw, Numbers.min(atExportLimitKw, mostKw), pull + delay);
        if (delayPrice > 0) {
            kw = piece(t, kw, Numbers.min(balancedKw, 0), pull + prices.feedIn[t] - delayPrice);
        }
        kw = piece(t, kw, Numbers.min(balancedKw, mostKw), pull + prices.feedIn[t] + delay);
        if (delayPrice > 0) {
            kw = piece(t, kw, Numbers.min(atImportLimitKw, 0), pull + prices.importPrice[t]);
        }
        double longestDelay = delayPrice * targetKw.length;
        kw = piece(t, kw, Numbers.min(atImportLimitKw, mostKw), pull + prices.importPrice[t] + longestDelay);
        piece(t, kw, mostKw, pull + prices.importPrice[t] + OVER_IMPORT_PRICE * prices.scale);
    }

    /**
     * Adds one linear piece of the marginal cost, unless its range of power is empty. Returns the power at which the
     * next piece starts.
     */
    private double piece(int t, double fromKw, double toKw, double priceWhenIdle) {
        if (toKw <= fromKw) {
            return fromKw;
        }
        planner.piece(fromKw, toKw, priceWhenIdle + penalty[t] * fromKw, penalty[t]);
        return toKw;
    }
}
