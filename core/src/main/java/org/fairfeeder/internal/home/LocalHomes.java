package org.fairfeeder.internal.home;

import java.util.List;
import org.fairfeeder.internal.protocol.Homes;
import org.fairfeeder.internal.protocol.PaperReports;
import org.fairfeeder.internal.protocol.PaperSignals;
import org.fairfeeder.internal.protocol.Reports;
import org.fairfeeder.internal.protocol.Signals;
import org.fairfeeder.internal.register.Register;
import org.fairfeeder.internal.util.Workers;
import org.fairfeeder.model.Home;

/** Every home of a case, in this process. */
public final class LocalHomes implements Homes {
    private final List<Home> homes;
    private final double[] enoughKwh;
    private final Register register;
    private final Workers workers;
    private final List<HomeStep> steps;
    private List<PaperHomeStep> paperSteps = List.of();

    public LocalHomes(List<Home> homes, Register register, Workers workers) {
        this(
                homes,
                homes.stream().mapToDouble(home -> home.battery().initialKwh()).toArray(),
                register,
                workers);
    }

    /** With a charge for each battery that is enough to end with. */
    public LocalHomes(List<Home> homes, double[] enoughKwh, Register register, Workers workers) {
        this.enoughKwh = enoughKwh;
        this.homes = homes;
        this.register = register;
        this.workers = workers;
        steps = workers.each(() -> new HomeStep(register.prices));
    }

    @Override
    public void plan(Signals signals, Reports reports) {
        workers.forEach(homes.size(), (h, worker) -> plan(h, steps.get(worker), signals, reports));
    }

    private void plan(int h, HomeStep step, Signals signals, Reports reports) {
        Home home = homes.get(h);
        int intervals = register.intervals();
        for (int t = 0; t < intervals; t++) {
            step.targetKw[t] = signals.targetKw[t][h];
            step.penalty[t] = signals.penalty[t];
            step.curtailing[t] = signals.curtailing[t][h];
            step.forcedKw[t] = forcedKw(h, t, signals.voltageV[t][h]);
        }
        step.prices = register.homePrices[h];
        step.enoughKwh = enoughKwh[h];
        step.plan(home, register.maxExportKw[h]);
        report(h, step.batteryKw, step.forcedKw, step.forcedKw, reports);
    }

    @Override
    public void plan(PaperSignals signals, PaperReports reports) {
        if (paperSteps.isEmpty()) {
            paperSteps = workers.each(() -> new PaperHomeStep(register.prices));
        }
        workers.forEach(homes.size(), (h, worker) -> plan(h, paperSteps.get(worker), signals, reports));
    }

    private void plan(int h, PaperHomeStep step, PaperSignals signals, PaperReports reports) {
        Home home = homes.get(h);
        int intervals = register.intervals();
        for (int t = 0; t < intervals; t++) {
            step.gridTargetKw[t] = signals.gridTargetKw[t][h];
            step.curtailedTargetKw[t] = signals.curtailedTargetKw[t][h];
            step.forcedKw[t] = forcedKw(h, t, signals.voltageV[t][h]);
        }
        step.prices = register.homePrices[h];
        step.enoughKwh = enoughKwh[h];
        step.plan(home, register.maxExportKw[h], signals.gridPenalty, signals.curtailedPenalty);
        report(h, step.batteryKw, step.forcedKw, step.curtailedKw, reports.common);
        for (int t = 0; t < intervals; t++) {
            // This method may discharge during a surplus. Export beyond the PV itself is not there to be curtailed.
            reports.common.surplus[t][h] &=
                    -step.batteryKw[t] <= home.demandKw().get(t);
            reports.curtailedKw[t][h] = step.curtailedKw[t];
            reports.inverterKvar[t][h] = register.curves[h].injectedKvar(
                    home.inverterKva(), reports.common.shortfallKw[t][h], signals.voltageV[t][h]);
        }
    }

    private void report(int h, double[] batteryKw, double[] forcedKw, double[] lostKw, Reports reports) {
        Home home = homes.get(h);
        double wear = 0;
        boolean reactive = home.powerFactor() < 1 || home.reactiveKvar().isPresent();
        for (int t = 0; t < batteryKw.length; t++) {
            double idleKw = home.demandKw().get(t) - home.pvKw().get(t);
            reports.netKw[t][h] = idleKw + batteryKw[t];
            reports.surplus[t][h] = idleKw < 0;
            reports.forcedKw[t][h] = forcedKw[t];
            if (register.anyFollowsPv) {
                reports.shortfallKw[t][h] = shortfallKw(h, t, lostKw[t]);
            }
            wear += home.battery().wearPerHour(batteryKw[t]);
            if (reactive) {
                reports.demandKvar[t][h] = home.demandKvar(t);
            }
        }
        reports.wearCost[h] = register.prices.hours * wear;
    }

    @Override
    public void reportInverters(double[][] voltageV, double[][] curtailedKw, Reports reports) {
        workers.forEach(register.intervals(), (t, worker) -> {
            for (int h = 0; h < homes.size(); h++) {
                reports.forcedKw[t][h] = forcedKw(h, t, voltageV[t][h]);
                reports.shortfallKw[t][h] = shortfallKw(h, t, Math.max(curtailedKw[t][h], reports.forcedKw[t][h]));
            }
        });
    }

    private double forcedKw(int h, int t, double volts) {
        Home home = homes.get(h);
        return register.curves[h].forcedKw(home.inverterKva(), home.pvKw().get(t), volts);
    }

    private double shortfallKw(int h, int t, double lostKw) {
        Home home = homes.get(h);
        return register.curves[h].shortfallKw(home.inverterKva(), home.pvKw().get(t) - lostKw);
    }
}
