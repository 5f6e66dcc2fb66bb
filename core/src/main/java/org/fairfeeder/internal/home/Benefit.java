package org.fairfeeder.internal.home;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fairfeeder.internal.protocol.Stakes;
import org.fairfeeder.internal.util.Numbers;
import org.fairfeeder.model.Series;

/** What a home's equipment saves it on a network with no limits. The home works this out by itself. */
public final class Benefit {
    /** A benefit below the typical price of this much energy counts as none. */
    private static final double LEAST_KWH = 0.01;

    private Benefit() {}

    /** The benefit of a home that has this bill in scenario A. */
    public static double of(Premises home, double billAlone) {
        double benefit = Arrays.stream(bareBills(home)).sum() - billAlone;
        return Math.abs(benefit) < LEAST_KWH * home.prices.scale ? 0 : benefit;
    }

    /** By interval, the home's bill with no PV and no battery. Each flexible load starts when its window opens. */
    public static double[] bareBills(Premises home) {
        Series demandKw = home.home.demandKw();
        if (home.jobs.isEmpty()) {
            return Numbers.array(demandKw.size(), t -> home.prices.bill(t, demandKw.get(t)));
        }
        HomePlan plan = new HomePlan(home.bare());
        Habits.follow(plan);
        return Numbers.array(demandKw.size(), t -> home.prices.bill(t, plan.netKw(t)));
    }

    /** A controlled home's plan in scenario A. It has no curves there, so the voltage does not matter. */
    public static HomePlan planAlone(Premises home) {
        HomePlan plan = new HomePlan(home.withoutCurves());
        HomeStep step = new HomeStep(home.prices);
        Arrays.setAll(step.forcedKw, t -> plan.premises.solar.forcedKw(t, 0));
        plan.expect(t -> 0, t -> 1);
        step.planAlone(plan);
        return plan;
    }

    /** By interval, the bill of a plan that {@link #planAlone} gave. */
    public static double[] bills(HomePlan alone) {
        Premises home = alone.premises;
        return Numbers.array(
                home.idleKw.length,
                t -> home.prices.bill(t, alone.gridKw(t, 0, home.prices.exportLimitKw(t, home.maxExportKw))));
    }

    /** A controlled home's bill in scenario A. */
    public static double billAlone(Premises home) {
        return Arrays.stream(bills(planAlone(home))).sum();
    }

    /** Fills in a controlled home's stake. */
    static void report(Premises home, int h, Stakes stakes) {
        stakes.given[h] = true;
        if (stakes.solar) {
            HomePlan plan = planAlone(home);
            stakes.stake[h] = home.prices.hours * home.home.pvKw().sum();
            stakes.alone[h] = home.prices.hours
                    * IntStream.range(0, home.idleKw.length)
                            .mapToDouble(t -> plan.gridKw(t, 0, home.maxExportKw) - plan.netKw(t))
                            .sum();
        } else {
            stakes.alone[h] = billAlone(home);
            stakes.stake[h] = of(home, stakes.alone[h]);
        }
    }
}
