package org.fairfeeder.internal.home;

import java.util.Arrays;
import org.fairfeeder.internal.home.battery.MarginalCost;
import org.fairfeeder.internal.home.loads.Job;
import org.fairfeeder.internal.prices.Prices;
import org.fairfeeder.internal.util.Numbers;
import org.fairfeeder.model.Battery;

/**
 * A home's problem in the exact method: its bill, plus a penalty on the distance of its net power from a target.
 *
 * <p>Let x be the net power before curtailment, and f the PV that the inverter gives up. The slope of the bill is 0
 * beyond the export limit, the feed-in price while x + f is negative, and the import price above that. Beyond the import
 * limit the slope is steep but finite, so that a home which cannot keep that limit still has a plan.
 *
 * <p>If the import price is negative or below the feed-in price, the bill is not convex. The home's {@link Directions} then
 * say which of the two prices applies to all its power in that interval.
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
        Prices prices = plan.premises.prices;
        if (!prices.convex && plan.directions == null) {
            HomeStep alone = new HomeStep(prices);
            System.arraycopy(forcedKw, 0, alone.forcedKw, 0, forcedKw.length);
            alone.planAlone(plan);
        }
        delayPrice = 0;
        solve(plan);
        if (plan.directions != null) {
            plan.directions.yieldTo(this, plan);
        }
    }

    /**
     * Plans a home with no coordinator, so that only its bill is minimised. Among plans with equal bills, the battery
     * cycles as little as possible. It charges from surplus PV as early as it can, and it spreads any other power
     * evenly over time. These preferences change a price by at most a few parts in ten thousand.
     */
    public void planAlone(HomePlan plan) {
        Premises premises = plan.premises;
        Battery battery = premises.home.battery();
        delayPrice = premises.prices.scale * Math.min(1e-6, 1e-4 / targetKw.length);
        System.arraycopy(premises.idleKw, 0, targetKw, 0, targetKw.length);
        double reachKw = Math.max(battery.powerKw(), battery.chargeKw());
        for (Job job : premises.jobs) {
            reachKw = Math.max(reachKw, Arrays.stream(job.maxKw).max().orElse(0));
        }
        if (!premises.flexible || reachKw == 0) {
            return;
        }
        Arrays.fill(penalty, delayPrice / (2 * reachKw));
        Arrays.fill(curtailing, false);
        if (premises.prices.convex) {
            sweep(plan);
            moveJointly(plan);
        } else {
            new DirectionSearch(this, plan).run();
        }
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
        return !(curtailing[t] && premises().idleKw[t] < 0);
    }

    @Override
    void addCost(
            MarginalCost cost, int t, double othersKw, double lostKw, double leastKw, double freeKw, double mostKw) {
        Prices prices = premises().prices;
        double importPrice = prices.importPrice[t];
        double feedIn = prices.feedIn[t];
        Directions directions = plan().directions;
        if (directions != null && !prices.isConvex(t)) {
            importPrice = directions.importing[t] ? importPrice : Numbers.max(0, feedIn);
            feedIn = importPrice;
        }
        double balancedKw = -othersKw - lostKw;
        double atExportLimitKw = -exportLimitKw(t) - othersKw - lostKw;
        double atImportLimitKw = balancedKw + importLimitKw(t);
        double pull = penalty[t] * (othersKw - targetKw[t]);
        double delay = delayPrice * t;
        double unpaidKw = Numbers.min(freeKw > 0 ? Numbers.max(freeKw, atExportLimitKw) : atExportLimitKw, mostKw);
        double kw = piece(cost, t, leastKw, unpaidKw, pull + Numbers.min(0, importPrice) + delay);
        if (delayPrice > 0) {
            kw = piece(cost, t, kw, Numbers.min(balancedKw, 0), pull + feedIn - delayPrice);
        }
        kw = piece(cost, t, kw, Numbers.min(balancedKw, mostKw), pull + feedIn + delay);
        if (delayPrice > 0) {
            kw = piece(cost, t, kw, Numbers.min(atImportLimitKw, 0), pull + importPrice);
        }
        double longestDelay = delayPrice * targetKw.length;
        kw = piece(cost, t, kw, Numbers.min(atImportLimitKw, mostKw), pull + importPrice + longestDelay);
        piece(cost, t, kw, mostKw, pull + importPrice + OVER_IMPORT_PRICE * prices.scale);
    }

    /**
     * Adds one linear piece of the marginal cost, unless its range of power is empty. Returns the power at which the
     * next piece starts.
     */
    private double piece(MarginalCost cost, int t, double fromKw, double toKw, double priceWhenIdle) {
        if (toKw <= fromKw) {
            return fromKw;
        }
        cost.piece(fromKw, toKw, priceWhenIdle + penalty[t] * fromKw, penalty[t]);
        return toKw;
    }

    /** The power at the meter, before any export limit. */
    double meterKw(int t, double flexibleKw, double batteryKw) {
        return premises().idleKw[t] + flexibleKw + batteryKw + forcedKw(t, batteryKw);
    }

    /** The true bill and wear of one interval, with the price of any import beyond the limit. */
    double cost(int t, double flexibleKw, double batteryKw) {
        Prices prices = premises().prices;
        double gridKw = Numbers.max(meterKw(t, flexibleKw, batteryKw), -exportLimitKw(t));
        double overKw = Numbers.max(0, gridKw - importLimitKw(t));
        return prices.bill(t, gridKw)
                + prices.hours
                        * (premises().home.battery().wearPerHour(batteryKw)
                                + OVER_IMPORT_PRICE * prices.scale * overKw);
    }
}
