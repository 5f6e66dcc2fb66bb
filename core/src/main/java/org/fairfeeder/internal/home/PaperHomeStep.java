package org.fairfeeder.internal.home;

import java.util.Arrays;
import org.fairfeeder.internal.home.battery.BatteryPlanner;
import org.fairfeeder.internal.prices.Prices;
import org.fairfeeder.internal.util.Numbers;
import org.fairfeeder.model.Home;

/**
 * One home's subproblem in the paper's method. Scratch space for one thread.
 *
 * <pre>
 * minimise Σ bill(p) + ½ ρp (p − target p)² + ½ ρy (y − target y)²,    p = demand − PV + battery + y
 * </pre>
 *
 * with y from what the inverter forces to all the PV. At a marginal cost m of one more kW into the battery, the best p
 * and y are each a clipped straight line in m, and the battery takes p − y − demand + PV. Inverting that gives the
 * battery's marginal cost, piece by piece, which is what the planner needs.
 */
public final class PaperHomeStep {
    // Inputs, by interval.
    public final double[] gridTargetKw;
    public final double[] curtailedTargetKw;
    public final double[] forcedKw;

    // Answers, by interval.
    public final double[] batteryKw;
    public final double[] curtailedKw;

    /** The prices of the home to be planned. */
    public Prices prices;

    /** The battery ends with at least this, or with what it starts with if that is less. */
    public double enoughKwh = Double.POSITIVE_INFINITY;

    private final BatteryPlanner planner;

    /** The marginal costs at which p or y meets a corner, with one more beyond each end. */
    private final double[] corner = new double[9];

    private final double[] cornerKw = new double[9];
    private double gridPenalty;
    private double curtailedPenalty;
    private double maxExportKw;

    public PaperHomeStep(Prices prices) {
        this.prices = prices;
        int intervals = prices.intervals();
        gridTargetKw = new double[intervals];
        curtailedTargetKw = new double[intervals];
        forcedKw = new double[intervals];
        batteryKw = new double[intervals];
        curtailedKw = new double[intervals];
        planner = new BatteryPlanner(intervals, prices.hours, corner.length - 1);
    }

    public void plan(Home home, double exportLimitKw, double penaltyOnGrid, double penaltyOnCurtailed) {
        maxExportKw = exportLimitKw;
        gridPenalty = penaltyOnGrid;
        curtailedPenalty = penaltyOnCurtailed;
        Arrays.fill(batteryKw, 0);
        if (home.battery().usable()) {
            planner.begin(home.battery(), Math.min(enoughKwh, home.battery().initialKwh()));
            for (int t = 0; t < batteryKw.length; t++) {
                addPieces(home, t);
            }
            planner.solve(batteryKw);
        }
        for (int t = 0; t < batteryKw.length; t++) {
            curtailedKw[t] = bestCurtailedKw(home, t);
        }
    }

    private void addPieces(Home home, int t) {
        double mostKw = home.battery().powerKw();
        double leastKw =
                BatteryRange.leastKw(home, t, forcedKw[t], prices.exportLimitKw(t, maxExportKw), home.maxImportKw());
        int corners = findCorners(home, t);
        planner.interval(leastKw, BatteryRange.recoveryKw(home, t));
        for (int i = 1; i < corners; i++) {
            double fromKw = Numbers.max(cornerKw[i - 1], leastKw);
            double toKw = Numbers.min(cornerKw[i], mostKw);
            if (toKw > fromKw) {
                double slope = (corner[i] - corner[i - 1]) / (cornerKw[i] - cornerKw[i - 1]);
                planner.piece(fromKw, toKw, corner[i - 1] + slope * (fromKw - cornerKw[i - 1]), slope);
            }
        }
    }

    private double bestCurtailedKw(Home home, int t) {
        int corners = findCorners(home, t);
        int i = 1;
        while (i < corners - 1 && cornerKw[i] < batteryKw[t]) {
            i++;
        }
        double spanKw = cornerKw[i] - cornerKw[i - 1];
        double along = spanKw > 0 ? (batteryKw[t] - cornerKw[i - 1]) / spanKw : 1;
        return curtailedAt(home, t, corner[i - 1] + along * (corner[i] - corner[i - 1]));
    }

    /** Lists the corners in rising order, with the battery's power at each, and returns their number. */
    private int findCorners(Home home, int t) {
        double pull = -gridPenalty * gridTargetKw[t];
        int count = 1;
        corner[count++] = pull + prices.feedIn[t];
        corner[count++] = pull + prices.importPrice[t];
        corner[count++] = curtailedPenalty * (curtailedTargetKw[t] - forcedKw[t]);
        corner[count++] = curtailedPenalty * (curtailedTargetKw[t] - home.pvKw().get(t));
        double limitKw = prices.exportLimitKw(t, maxExportKw);
        if (limitKw < Double.POSITIVE_INFINITY) {
            corner[count++] = pull + prices.feedIn[t] - gridPenalty * limitKw;
        }
        if (home.maxImportKw() < Double.POSITIVE_INFINITY) {
            double atLimit = pull + prices.importPrice[t] + gridPenalty * home.maxImportKw();
            corner[count++] = atLimit;
            corner[count++] = atLimit + HomeStep.OVER_IMPORT_PRICE * prices.scale;
        }
        Arrays.sort(corner, 1, count);
        double beyond = gridPenalty
                * (1
                        + home.battery().powerKw()
                        + home.demandKw().get(t)
                        + home.pvKw().get(t));
        corner[0] = corner[1] - beyond;
        corner[count] = corner[count - 1] + beyond;
        double idleKw = home.demandKw().get(t) - home.pvKw().get(t);
        for (int i = 0; i <= count; i++) {
            cornerKw[i] = gridAt(home, t, corner[i]) - curtailedAt(home, t, corner[i]) - idleKw;
        }
        return count + 1;
    }

    private double gridAt(Home home, int t, double marginal) {
        double exportingKw = gridTargetKw[t] + (marginal - prices.feedIn[t]) / gridPenalty;
        double importingKw = gridTargetKw[t] + (marginal - prices.importPrice[t]) / gridPenalty;
        double overKw = importingKw - HomeStep.OVER_IMPORT_PRICE * prices.scale / gridPenalty;
        return exportingKw < 0
                ? Numbers.max(exportingKw, -prices.exportLimitKw(t, maxExportKw))
                : Numbers.max(overKw, Numbers.clamp(importingKw, 0, home.maxImportKw()));
    }

    private double curtailedAt(Home home, int t, double marginal) {
        return Numbers.clamp(
                curtailedTargetKw[t] - marginal / curtailedPenalty,
                forcedKw[t],
                home.pvKw().get(t));
    }
}
