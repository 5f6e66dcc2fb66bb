package org.fairfeeder.internal.verification;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import org.fairfeeder.internal.home.Benefit;
import org.fairfeeder.internal.home.HomePlan;
import org.fairfeeder.internal.home.loads.Job;
import org.fairfeeder.internal.register.Register;
import org.fairfeeder.internal.schedule.Dispatch;
import org.fairfeeder.internal.util.Numbers;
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
        double[] disconnectedKw = new double[intervals];
        double[] connectedShare = new double[intervals];
        double storedKwh = plan.startKwh();
        double importedKwh = 0;
        double exportedKwh = 0;
        double bill = 0;

        for (int t = 0; t < intervals; t++) {
            double availableKw = home.pvKw().get(t);
            double netKw = plan.netKw(t);
            voltageV[t] = dispatch.voltageV[t][h];

            inverterKw[t] = plan.forcedKw(t, voltageV[t]);
            double floorKw = Math.max(inverterKw[t], register.overLimitKw(t, h, netKw));
            double imposedKw = Math.max(inverterKw[t], -netKw - register.maxExportKw[h]);
            curtailedKw[t] = Math.max(floorKw, dispatch.shareKw[t][h]);
            limitKw[t] = imposedKw - inverterKw[t];
            priceKw[t] = floorKw - imposedKw;
            ruleKw[t] = curtailedKw[t] - floorKw;
            connectedShare[t] = dispatch.connectedShare(t, h);
            qKvar[t] = connectedShare[t] * plan.injectedKvar(t, curtailedKw[t], voltageV[t]);
            disconnectedKw[t] = plan.disconnectedKw(t, curtailedKw[t], connectedShare[t]);
            curtailedKw[t] += disconnectedKw[t];
            pvKw[t] = availableKw - curtailedKw[t];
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
                Series.of(voltageV),
                Series.of(disconnectedKw),
                Series.of(connectedShare),
                Series.of(Numbers.array(intervals, plan::flexibleKw)),
                loadsKw(plan, intervals));
        Curtailed curtailed = new Curtailed(
                hours * schedule.inverterCurtailedKw().sum(),
                hours * schedule.limitCurtailedKw().sum(),
                hours * schedule.priceCurtailedKw().sum(),
                hours * schedule.ruleCurtailedKw().sum(),
                hours * schedule.disconnectedKw().sum());
        String group = register.groupNames.get(register.group[h]);
        double pvKwh = hours * home.pvKw().sum();
        double wear = plan.wearCost();
        return new HomeResult(
                home,
                group,
                schedule,
                pvKwh,
                importedKwh,
                exportedKwh,
                curtailed,
                bill,
                bill - billAlone,
                wear,
                plan.startKwh(),
                OptionalDouble.empty(),
                Benefit.of(plan.premises, billAlone));
    }

    private static Map<String, Series> loadsKw(HomePlan plan, int intervals) {
        Map<String, double[]> byName = new LinkedHashMap<>();
        plan.premises
                .home
                .flexibleLoads()
                .forEach(load -> byName.computeIfAbsent(load.name(), name -> new double[intervals]));
        for (int j = 0; j < plan.premises.jobs.size(); j++) {
            Job job = plan.premises.jobs.get(j);
            double[] sum = Objects.requireNonNull(byName.get(job.name));
            double[] kw = plan.jobKw(j);
            for (int i = 0; i < kw.length; i++) {
                sum[job.intervals[i]] += kw[i];
            }
        }
        Map<String, Series> loads = new LinkedHashMap<>();
        byName.forEach((name, kw) -> loads.put(name, Series.of(kw)));
        return loads;
    }
}
