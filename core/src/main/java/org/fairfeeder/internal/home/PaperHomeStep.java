package org.fairfeeder.internal.home;

import java.util.Arrays;
import org.fairfeeder.internal.home.battery.MarginalCost;
import org.fairfeeder.internal.prices.Prices;
import org.fairfeeder.internal.util.Numbers;
import org.fairfeeder.model.FlexibleLoad;
import org.fairfeeder.model.Home;

/**
 * A home's problem in the paper's method.
 *
 * <pre>
 * minimise Σ bill(p) + ½ ρp (p − target p)² + ½ ρy (y − target y)²,    p = net power + y
 * </pre>
 *
 * <p>The curtailment y is at least what the inverter forces, and at most all the available PV. Let m be the marginal
 * cost of one more kW into a device. The best p and the best y are then each a clipped, piecewise-linear function of m.
 * The device's power is p − y, minus the power of the other devices. Inverting this relation gives the device's
 * marginal cost, piece by piece.
 */
public final class PaperHomeStep extends HomeProblem {
    private static final int MAX_PIECES = 8;

    // The coordinator's targets, by interval. The caller fills them.
    public final double[] gridTargetKw;
    public final double[] curtailedTargetKw;

    /** The curtailment that goes with the last plan. */
    public final double[] curtailedKw;

    // The marginal costs at which p or y has a breakpoint, and the net power at each of them. Both arrays have one
    // extra point beyond each end.
    private final double[] marginal = new double[MAX_PIECES + 1];
    private final double[] netKw = new double[MAX_PIECES + 1];

    /** The most that the devices can draw or give together. */
    private double reachKw;

    private double gridPenalty;
    private double curtailedPenalty;

    public PaperHomeStep(Prices prices) {
        super(prices, MAX_PIECES);
        gridTargetKw = new double[prices.intervals()];
        curtailedTargetKw = new double[prices.intervals()];
        curtailedKw = new double[prices.intervals()];
    }

    /** Fills a plan with each device's best schedule, and finds the curtailment that goes with it. */
    public void plan(HomePlan plan, double penaltyOnGrid, double penaltyOnCurtailed) {
        gridPenalty = penaltyOnGrid;
        curtailedPenalty = penaltyOnCurtailed;
        Home home = plan.premises.home;
        reachKw = Math.max(home.battery().powerKw(), home.battery().chargeKw())
                + home.flexibleLoads().stream().mapToDouble(FlexibleLoad::maxKw).sum();
        solve(plan);
        for (int t = 0; t < curtailedKw.length; t++) {
            curtailedKw[t] = bestCurtailedKw(t, plan.netKw(t));
            if (!home.battery().gridCharging()) {
                double unusedKw = home.pvKw().get(t) - plan.batteryKw[t];
                curtailedKw[t] = Numbers.max(forcedKw[t], Numbers.min(curtailedKw[t], unusedKw));
            }
        }
    }

    @Override
    void addCost(
            MarginalCost cost, int t, double othersKw, double lostKw, double leastKw, double freeKw, double mostKw) {
        int breakpoints = findBreakpoints(t);
        for (int i = 1; i < breakpoints; i++) {
            double startKw = netKw[i - 1] - othersKw;
            double fromKw = Numbers.max(startKw, leastKw);
            double toKw = Numbers.min(netKw[i] - othersKw, mostKw);
            if (toKw > fromKw) {
                double slope = (marginal[i] - marginal[i - 1]) / (netKw[i] - netKw[i - 1]);
                cost.piece(fromKw, toKw, marginal[i - 1] + slope * (fromKw - startKw), slope);
            }
        }
    }

    private double bestCurtailedKw(int t, double plannedKw) {
        int breakpoints = findBreakpoints(t);
        int i = 1;
        while (i < breakpoints - 1 && netKw[i] < plannedKw) {
            i++;
        }
        double spanKw = netKw[i] - netKw[i - 1];
        double along = spanKw > 0 ? (plannedKw - netKw[i - 1]) / spanKw : 1;
        return curtailedAt(t, marginal[i - 1] + along * (marginal[i] - marginal[i - 1]));
    }

    /** Lists the breakpoints in rising order, and returns their number. */
    private int findBreakpoints(int t) {
        Home home = premises().home;
        Prices prices = premises().prices;
        double pull = -gridPenalty * gridTargetKw[t];
        int count = 1;
        marginal[count++] = pull + prices.feedIn[t];
        marginal[count++] = pull + prices.importPrice[t];
        marginal[count++] = curtailedPenalty * (curtailedTargetKw[t] - forcedKw[t]);
        marginal[count++] =
                curtailedPenalty * (curtailedTargetKw[t] - home.pvKw().get(t));
        if (exportLimitKw(t) < Double.POSITIVE_INFINITY) {
            marginal[count++] = pull + prices.feedIn[t] - gridPenalty * exportLimitKw(t);
        }
        if (importLimitKw(t) < Double.POSITIVE_INFINITY) {
            double atLimit = pull + prices.importPrice[t] + gridPenalty * importLimitKw(t);
            marginal[count++] = atLimit;
            marginal[count++] = atLimit + OVER_IMPORT_PRICE * prices.scale;
        }
        Arrays.sort(marginal, 1, count);
        double beyond = gridPenalty
                * (1 + reachKw + home.demandKw().get(t) + home.pvKw().get(t));
        marginal[0] = marginal[1] - beyond;
        marginal[count] = marginal[count - 1] + beyond;
        for (int i = 0; i <= count; i++) {
            netKw[i] = gridAt(t, marginal[i]) - curtailedAt(t, marginal[i]);
        }
        return count + 1;
    }

    private double gridAt(int t, double price) {
        Prices prices = premises().prices;
        double exportingKw = gridTargetKw[t] + (price - prices.feedIn[t]) / gridPenalty;
        double importingKw = gridTargetKw[t] + (price - prices.importPrice[t]) / gridPenalty;
        double overKw = importingKw - OVER_IMPORT_PRICE * prices.scale / gridPenalty;
        return exportingKw < 0
                ? Numbers.max(exportingKw, -exportLimitKw(t))
                : Numbers.max(overKw, Numbers.clamp(importingKw, 0, importLimitKw(t)));
    }

    private double curtailedAt(int t, double price) {
        return Numbers.clamp(
                curtailedTargetKw[t] - price / curtailedPenalty,
                forcedKw[t],
                premises().solar.availableKw().get(t));
    }
}
