package org.fairfeeder.internal.uses.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.fairfeeder.internal.home.Benefit;
import org.fairfeeder.internal.home.HomePlan;
import org.fairfeeder.internal.home.Premises;
import org.fairfeeder.internal.register.Register;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.LossTotals;

/**
 * What each home has lost so far in a simulation. A plan's cap covers that and the plan's own horizon together, so that each new plan
 * does not get a fresh allowance. The yardstick is the home's plan in scenario A over the whole simulation, as in the result.
 */
final class PlayedLosses {
    /** Each home's totals before the next interval, with those of the ledger. */
    private final List<LossTotals> totals;

    private final Register register;
    private final List<HomePlan> alone;
    private final List<double[]> billsAlone;
    private final List<double[]> bareBills;
    private final double[] aloneKwh;

    PlayedLosses(List<Home> homes, Register register, List<LossTotals> earlier) {
        this.register = register;
        totals = new ArrayList<>(earlier);
        List<Premises> premises = Premises.of(homes, register);
        alone = premises.stream()
                .map(home -> home.plans ? Benefit.planAlone(home) : new HomePlan(home))
                .toList();
        billsAlone = alone.stream().map(Benefit::bills).toList();
        bareBills = premises.stream().map(Benefit::bareBills).toList();
        aloneKwh = alone.stream().mapToDouble(HomePlan::startKwh).toArray();
    }

    /** Adds an interval that has been played. */
    void add(int t, Plant plant) {
        double hours = register.prices.hours;
        for (int h = 0; h < aloneKwh.length; h++) {
            HomePlan plan = plant.plans.get(h);
            double netKw = plan.netKw(t);
            double imposedKw =
                    Math.max(plan.forcedKw(t, plant.played.voltageV[t][h]), -netKw - register.maxExportKw[h]);
            double floorKw = Math.max(imposedKw, register.overLimitKw(t, h, netKw));
            double lostKw = Math.max(floorKw, plant.played.shareKw[t][h]);
            double billAlone = billsAlone.get(h)[t];
            Home home = plan.premises.home;
            totals.set(
                    h,
                    totals.get(h)
                            .plus(new LossTotals(
                                    bareBills.get(h)[t] - billAlone,
                                    register.homePrices[h].bill(t, netKw + lostKw) - billAlone,
                                    hours * home.pvKw().get(t),
                                    hours * (lostKw - floorKw + imposedKw))));
            aloneKwh[h] += hours * home.battery().storingKw(alone.get(h).batteryKw()[t]);
        }
    }

    /**
     * Each home's totals before a plan. A home measures the plan's loss from its present state. So the totals include what that state is
     * worth against the one that it would have reached in scenario A, such as energy that is stored and not yet sold.
     */
    List<LossTotals> before(int now, Register window, List<Premises> outlooks) {
        return IntStream.range(0, outlooks.size())
                .mapToObj(h -> {
                    Premises own = outlooks.get(h);
                    Home home = own.home.withBattery(own.home.battery().withInitialKwh(aloneKwh[h]));
                    double behind = own.plans
                            ? Benefit.billAlone(own)
                                    - Benefit.billAlone(Premises.running(
                                            home,
                                            window,
                                            h,
                                            own.storage.finalKwh(),
                                            alone.get(h).jobsLeft(now, window.intervals())))
                            : 0;
                    return totals.get(h).plus(new LossTotals(behind, behind, 0, 0));
                })
                .toList();
    }
}
