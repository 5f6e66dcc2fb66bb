package org.fairfeeder.internal.home;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fairfeeder.internal.prices.Prices;
import org.fairfeeder.internal.protocol.Homes;
import org.fairfeeder.internal.protocol.PaperReports;
import org.fairfeeder.internal.protocol.PaperSignals;
import org.fairfeeder.internal.protocol.Reports;
import org.fairfeeder.internal.protocol.Signals;
import org.fairfeeder.internal.protocol.Stakes;
import org.fairfeeder.internal.util.Workers;

/** Homes that run in this process. */
public final class LocalHomes implements Homes {
    /** The plans behind the best schedule so far. They are for the homes' owners, and not for the coordinator. */
    public final List<HomePlan> kept;

    private final List<HomePlan> latest;

    private final Prices prices;
    private final Workers workers;
    private final List<HomeStep> steps;
    private List<PaperHomeStep> paperSteps = List.of();

    /** Holds homes that plan on the calling thread. */
    public LocalHomes(List<Premises> homes) {
        this(homes, new Workers(1));
    }

    public LocalHomes(List<Premises> homes, Workers workers) {

        this.workers = workers;
        latest = new ArrayList<>(homes.stream().map(HomePlan::new).toList());
        kept = homes.stream().map(HomePlan::new).toList();
        prices = homes.get(0).prices;
        steps = workers.each(() -> new HomeStep(prices));
    }

    @Override
    public void plan(Signals signals, Reports reports) {
        workers.forEach(latest.size(), (h, worker) -> plan(h, steps.get(worker), signals, reports));
    }

    private void plan(int h, HomeStep step, Signals signals, Reports reports) {
        HomePlan plan = latest.get(h);
        for (int t = 0; t < prices.intervals(); t++) {
            step.forcedKw[t] = plan.premises.solar.forcedKw(t, signals.voltageV[t][h]);
        }
        plan.expect(t -> signals.voltageV[t][h], t -> 1);
        if (!plan.premises.plans) {
            Habits.follow(plan);
        } else if (plan.premises.flexible) {
            for (int t = 0; t < prices.intervals(); t++) {
                step.targetKw[t] = signals.targetKw[t][h];
                step.penalty[t] = signals.penalty[t] / signals.billWeight[h];
                step.curtailing[t] = signals.curtailing[t][h];
            }
            step.plan(plan);
        }
        forceHybrid(h, step.forcedKw, signals.voltageV);
        report(h, step.forcedKw, step.forcedKw, reports);
    }

    /** What a hybrid inverter forces depends on the battery, so it is known only once the home has planned. */
    private void forceHybrid(int h, double[] forcedKw, double[][] voltageV) {
        HomePlan plan = latest.get(h);
        if (plan.premises.home.hybrid()) {
            Arrays.setAll(forcedKw, t -> plan.forcedKw(t, voltageV[t][h]));
        }
    }

    @Override
    public void plan(PaperSignals signals, PaperReports reports) {
        if (paperSteps.isEmpty()) {
            paperSteps = workers.each(() -> new PaperHomeStep(prices));
        }
        workers.forEach(latest.size(), (h, worker) -> plan(h, paperSteps.get(worker), signals, reports));
    }

    private void plan(int h, PaperHomeStep step, PaperSignals signals, PaperReports reports) {
        HomePlan plan = latest.get(h);
        Solar solar = plan.premises.solar;
        for (int t = 0; t < prices.intervals(); t++) {
            step.gridTargetKw[t] = signals.gridTargetKw[t][h];
            step.curtailedTargetKw[t] = signals.curtailedTargetKw[t][h];
            step.forcedKw[t] = solar.forcedKw(t, signals.voltageV[t][h]);
        }
        plan.expect(t -> signals.voltageV[t][h], t -> 1);
        if (plan.premises.plans) {
            step.plan(plan, signals.gridPenalty, signals.curtailedPenalty);
        } else {
            Habits.follow(plan);
            forceHybrid(h, step.forcedKw, signals.voltageV);
            Arrays.setAll(
                    step.curtailedKw, t -> Math.max(step.forcedKw[t], -plan.netKw(t) - plan.premises.maxExportKw));
        }
        report(h, step.forcedKw, step.curtailedKw, reports.common);
        for (int t = 0; t < prices.intervals(); t++) {
            // The paper's method may discharge a battery during a surplus. Export beyond the available PV cannot be
            // curtailed, so a home that exports more than its PV reports no surplus.
            reports.common.surplus[t][h] &=
                    plan.netKw(t) >= -solar.availableKw().get(t);
            reports.curtailedKw[t][h] = step.curtailedKw[t];
            reports.inverterKvar[t][h] = plan.injectedKvar(t, step.curtailedKw[t], signals.voltageV[t][h]);
        }
    }

    private void report(int h, double[] forcedKw, double[] lostKw, Reports reports) {
        HomePlan plan = latest.get(h);
        Premises home = plan.premises;
        boolean followsPv = home.solar.curve().followsPv();
        for (int t = 0; t < forcedKw.length; t++) {
            reports.netKw[t][h] = plan.netKw(t);
            reports.surplus[t][h] = plan.hasSurplus(t);
            reports.forcedKw[t][h] = forcedKw[t];
            if (followsPv) {
                reports.shortfallKw[t][h] = plan.shortfallKw(t, lostKw[t]);
            }
            if (home.kvar[t] != 0) {
                reports.demandKvar[t][h] = home.kvar[t];
            }
        }
        reports.wearCost[h] = home.flexible ? plan.wearCost() : 0;
    }

    @Override
    public void reportInverters(double[][] voltageV, double[][] curtailedKw, Reports reports) {
        workers.forEach(prices.intervals(), (t, worker) -> {
            for (int h = 0; h < latest.size(); h++) {
                HomePlan plan = latest.get(h);
                reports.forcedKw[t][h] = plan.forcedKw(t, voltageV[t][h]);
                reports.shortfallKw[t][h] = plan.shortfallKw(t, Math.max(curtailedKw[t][h], reports.forcedKw[t][h]));
            }
        });
        for (int h = 0; h < latest.size(); h++) {
            int home = h;
            reports.objects[h] = latest.get(h).objects(t -> voltageV[t][home], t -> 1);
        }
    }

    @Override
    public void reportStakes(Stakes stakes) {
        workers.forEach(latest.size(), (h, worker) -> {
            Premises home = latest.get(h).premises;
            if (home.plans) {
                Benefit.report(home, h, stakes);
                latest.set(h, new HomePlan(home));
            }
        });
    }

    /** The plan behind a home's last report. */
    public HomePlan latest(int home) {
        return latest.get(home);
    }

    @Override
    public void keepPlans() {
        for (int h = 0; h < kept.size(); h++) {
            kept.get(h).copyFrom(latest.get(h));
        }
    }
}
