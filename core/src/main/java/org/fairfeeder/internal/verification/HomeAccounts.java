package org.fairfeeder.internal.verification;

import org.fairfeeder.internal.home.HomePlan;
import org.fairfeeder.internal.home.Solar;
import org.fairfeeder.internal.register.Register;
import org.fairfeeder.internal.schedule.Dispatch;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.Series;
import org.fairfeeder.result.Curtailed;
import org.fairfeeder.result.HomeResult;
import org.fairfeeder.result.HomeSchedule;

/** Works out a home's schedule and totals from its own plan, and from its share and voltage in the dispatch. */
final class HomeAccounts {
    private HomeAccounts() {}

    static HomeResult of(HomePlan plan, int h, Register register, Dispatch dispatch, double billAlone) {
        Home home = plan.premises.home;
        Solar solar = plan.premises.solar;
        int intervals = register.intervals();
        double hours = register.prices.hours;
        double[] pvKw = new double[intervals];
        double[] curtailedKw = new double[intervals];
        double[] inverterKw = new double[intervals];
        double[] limitKw = new double[intervals];
        double[] priceKw = new double[intervals];
        double[] ruleKw = new double[intervals];
        double[] batteryKw = plan.batteryKw();
        double[] socKwh = new double[intervals];
        double[] gridKw = new double[intervals];
        double[] qKvar = new double[intervals];
        double[] voltageV = new double[intervals];
        double storedKwh = home.battery().initialKwh();
        double importedKwh = 0;
        double exportedKwh = 0;
        double bill = 0;

        for (int t = 0; t < intervals; t++) {
            double availableKw = home.pvKw().get(t);
            double netKw = plan.netKw(t);
            voltageV[t] = dispatch.voltageV[t][h];

            inverterKw[t] = solar.forcedKw(t, voltageV[t]);
            double floorKw = Math.max(inverterKw[t], register.overLimitKw(t, h, netKw));
            double imposedKw = Math.max(inverterKw[t], -netKw - register.maxExportKw[h]);
            curtailedKw[t] = Math.max(floorKw, dispatch.shareKw[t][h]);
            limitKw[t] = imposedKw - inverterKw[t];
            priceKw[t] = floorKw - imposedKw;
            ruleKw[t] = curtailedKw[t] - floorKw;
            pvKw[t] = availableKw - curtailedKw[t];
            qKvar[t] = solar.injectedKvar(t, curtailedKw[t], voltageV[t]);
            storedKwh += hours * home.battery().storingKw(batteryKw[t]);
            socKwh[t] = storedKwh;
            gridKw[t] = netKw + curtailedKw[t];
            importedKwh += hours * Math.max(0, gridKw[t]);
            exportedKwh += hours * Math.max(0, -gridKw[t]);
            bill += register.homePrices[h].bill(t, gridKw[t]);
        }
        HomeSchedule schedule = new HomeSchedule(
                Series.of(pvKw),
                Series.of(curtailedKw),
                Series.of(inverterKw),
                Series.of(limitKw),
                Series.of(priceKw),
                Series.of(ruleKw),
                Series.of(batteryKw),
                Series.of(socKwh),
                Series.of(gridKw),
                Series.of(qKvar),
                Series.of(voltageV));
        Curtailed curtailed = new Curtailed(
                hours * schedule.inverterCurtailedKw().sum(),
                hours * schedule.limitCurtailedKw().sum(),
                hours * schedule.priceCurtailedKw().sum(),
                hours * schedule.ruleCurtailedKw().sum());
        String group = register.groupNames.get(register.group[h]);
        double pvKwh = hours * home.pvKw().sum();
        double wear = plan.wearCost();
        return new HomeResult(
                home, group, schedule, pvKwh, importedKwh, exportedKwh, curtailed, bill, bill - billAlone, wear);
    }
}
