package org.fairfeeder.internal.home;

import java.util.Arrays;
import org.fairfeeder.internal.home.battery.BatteryPlanner;
import org.fairfeeder.internal.prices.Prices;
import org.fairfeeder.internal.util.Numbers;
import org.fairfeeder.model.Battery;
import org.fairfeeder.model.Home;

/**
 * One home's problem: its bill, plus a pull towards a target, over its battery's power. Scratch space for one thread.
 *
 * <p>With x the net power before curtailment and f what the inverter forces, the bill's slope is 0 beyond the export
 * limit, the feed-in price while x + f is negative, and the import price above that. Beyond the import limit it is
 * steep but finite, so that a home which cannot keep that limit still has a plan to show for it.
 */
public final class HomeStep {
    /** The price of import beyond the connection's limit, in typical prices. */
    static final double OVER_IMPORT_PRICE = 1e4;

    private static final int MAX_PIECES = 6;

    // Inputs, by interval.
    public final double[] targetKw;
    public final double[] penalty;
    public final double[] forcedKw;
    public final boolean[] curtailing;

    /** The answer, positive when charging. */
    public final double[] batteryKw;

    /** The prices of the home to be planned. */
    public Prices prices;

    /** An operating envelope, by interval, within the connection's own limits. */
    public final double[] envelopeExportKw;

    public final double[] envelopeImportKw;

    /** The battery ends with at least this, or with what it starts with if that is less. */
    public double enoughKwh = Double.POSITIVE_INFINITY;

    private final BatteryPlanner planner;

    public HomeStep(Prices prices) {
        this.prices = prices;
        int intervals = prices.intervals();
        targetKw = new double[intervals];
        penalty = new double[intervals];
        forcedKw = new double[intervals];
        curtailing = new boolean[intervals];
        batteryKw = new double[intervals];
        envelopeExportKw = new double[intervals];
        Arrays.fill(envelopeExportKw, Double.POSITIVE_INFINITY);
        envelopeImportKw = envelopeExportKw.clone();
        planner = new BatteryPlanner(intervals, prices.hours, MAX_PIECES);
    }

    /** Plans against {@link #targetKw} and {@link #penalty}. */
    public void plan(Home home, double maxExportKw) {
        solve(home, maxExportKw, 0);
    }

    /**
     * Minimises the bill alone. Among equal bills the battery cycles least, charges from surplus as early as it can,
     * and spreads anything else evenly. Those preferences cost at most a few parts in ten thousand of a price.
     */
    public void planAlone(Home home, double maxExportKw) {
        double delayPrice = prices.scale * Math.min(1e-6, 1e-4 / batteryKw.length);
        for (int t = 0; t < batteryKw.length; t++) {
            targetKw[t] = home.demandKw().get(t) - home.pvKw().get(t);
            penalty[t] = delayPrice / (2 * home.battery().powerKw());
            curtailing[t] = false;
        }
        solve(home, maxExportKw, delayPrice);
    }

    private void solve(Home home, double maxExportKw, double delayPrice) {
        Battery battery = home.battery();
        if (!battery.usable()) {
            Arrays.fill(batteryKw, 0);
            return;
        }
        planner.begin(battery, Math.min(enoughKwh, battery.initialKwh()));
        double latest = delayPrice * batteryKw.length;
        for (int t = 0; t < batteryKw.length; t++) {
            double idleKw = home.demandKw().get(t) - home.pvKw().get(t);
            double limitKw = Numbers.min(envelopeExportKw[t], prices.exportLimitKw(t, maxExportKw));
            double importKw = Numbers.min(envelopeImportKw[t], home.maxImportKw());
            double atExportLimitKw = -limitKw - idleKw - forcedKw[t];
            double balancedKw = -idleKw - forcedKw[t];
            double leastKw =
                    curtailing[t] && idleKw < 0 ? 0 : BatteryRange.leastKw(home, t, forcedKw[t], limitKw, importKw);
            double mostKw = battery.powerKw();
            double pull = penalty[t] * (idleKw - targetKw[t]);
            double delay = delayPrice * t;
            planner.interval(leastKw, BatteryRange.recoveryKw(home, t));
            double kw = leastKw;
            kw = piece(t, kw, Numbers.min(atExportLimitKw, mostKw), pull + delay);
            if (delayPrice > 0) {
                kw = piece(t, kw, Numbers.min(balancedKw, 0), pull + prices.feedIn[t] - delayPrice);
            }
            kw = piece(t, kw, Numbers.min(balancedKw, mostKw), pull + prices.feedIn[t] + delay);
            if (delayPrice > 0) {
                kw = piece(t, kw, Numbers.min(balancedKw + importKw, 0), pull + prices.importPrice[t]);
            }
            kw = piece(t, kw, Numbers.min(balancedKw + importKw, mostKw), pull + prices.importPrice[t] + latest);
            piece(t, kw, mostKw, pull + prices.importPrice[t] + OVER_IMPORT_PRICE * prices.scale);
        }
        planner.solve(batteryKw);
    }

    /** Adds a stretch of power if it has any length, and returns where the next one starts. */
    private double piece(int t, double fromKw, double toKw, double priceWhenIdle) {
        if (toKw <= fromKw) {
            return fromKw;
        }
        planner.piece(fromKw, toKw, priceWhenIdle + penalty[t] * fromKw, penalty[t]);
        return toKw;
    }
}
