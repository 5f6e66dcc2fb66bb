package org.fairfeeder.internal.home;

import java.util.List;
import org.fairfeeder.internal.prices.Prices;
import org.fairfeeder.internal.protocol.Homes;
import org.fairfeeder.internal.protocol.PaperReports;
import org.fairfeeder.internal.protocol.PaperSignals;
import org.fairfeeder.internal.protocol.Reports;
import org.fairfeeder.internal.protocol.Signals;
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

    /** Holds a single home, which plans on the calling thread. */
    public LocalHomes(Premises home) {
        this(List.of(home), new Workers(1));
    }

    public LocalHomes(List<Premises> homes, Workers workers) {
        this.workers = workers;
        latest = homes.stream().map(HomePlan::new).toList();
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
        if (plan.premises.flexible) {
            for (int t = 0; t < prices.intervals(); t++) {
                step.targetKw[t] = signals.targetKw[t][h];
                step.penalty[t] = signals.penalty[t];
                step.curtailing[t] = signals.curtailing[t][h];
            }
            step.plan(plan);
        }
        report(h, step.forcedKw, step.forcedKw, reports);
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
        step.plan(plan, signals.gridPenalty, signals.curtailedPenalty);
        report(h, step.forcedKw, step.curtailedKw, reports.common);
        for (int t = 0; t < prices.intervals(); t++) {
            // The paper's method may discharge a battery during a surplus. Export beyond the available PV cannot be
            // curtailed, so a home that exports more than its PV reports no surplus.
            reports.common.surplus[t][h] &= plan.netKw(t) >= solar.idleKw(t);
            reports.curtailedKw[t][h] = step.curtailedKw[t];
            reports.inverterKvar[t][h] = solar.injectedKvar(t, step.curtailedKw[t], signals.voltageV[t][h]);
        }
    }

    private void report(int h, double[] forcedKw, double[] lostKw, Reports reports) {
        HomePlan plan = latest.get(h);
        Premises home = plan.premises;
        boolean followsPv = home.solar.curve().followsPv();
        for (int t = 0; t < forcedKw.length; t++) {
            reports.netKw[t][h] = plan.netKw(t);
            reports.surplus[t][h] = home.idleKw[t] < 0;
            reports.forcedKw[t][h] = forcedKw[t];
            if (followsPv) {
                reports.shortfallKw[t][h] = home.solar.shortfallKw(t, lostKw[t]);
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
                Solar solar = latest.get(h).premises.solar;
                reports.forcedKw[t][h] = solar.forcedKw(t, voltageV[t][h]);
                reports.shortfallKw[t][h] = solar.shortfallKw(t, Math.max(curtailedKw[t][h], reports.forcedKw[t][h]));
            }
        });
    }

    @Override
    public void keepPlans() {
        for (int h = 0; h < kept.size(); h++) {
            kept.get(h).copyFrom(latest.get(h));
        }
    }
}
