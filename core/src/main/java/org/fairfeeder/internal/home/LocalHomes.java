package org.fairfeeder.internal.home;

import java.util.List;
import org.fairfeeder.internal.link.Homes;
import org.fairfeeder.internal.link.Register;
import org.fairfeeder.internal.link.Reports;
import org.fairfeeder.internal.link.Signals;
import org.fairfeeder.internal.util.Workers;
import org.fairfeeder.model.Home;

/** Every home of a case, in this process. */
public final class LocalHomes implements Homes {
    private final List<Home> homes;
    private final Register register;
    private final Workers workers;
    private final List<HomeStep> steps;

    public LocalHomes(List<Home> homes, Register register, Workers workers) {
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
            step.forcedKw[t] = forcedKw(home, t, signals.voltageV[t][h]);
        }
        step.plan(home, register.maxExportKw[h]);
        boolean reactive = home.powerFactor() < 1;
        for (int t = 0; t < intervals; t++) {
            double idleKw = home.demandKw().get(t) - home.pvKw().get(t);
            reports.netKw[t][h] = idleKw + step.batteryKw[t];
            reports.surplus[t][h] = idleKw < 0;
            reports.forcedKw[t][h] = step.forcedKw[t];
            if (reactive) {
                reports.demandKvar[t][h] = home.demandKvar(t);
            }
        }
    }

    @Override
    public void reportForced(double[][] voltageV, double[][] forcedKw) {
        workers.forEach(register.intervals(), (t, worker) -> {
            for (int h = 0; h < homes.size(); h++) {
                forcedKw[t][h] = forcedKw(homes.get(h), t, voltageV[t][h]);
            }
        });
    }

    private double forcedKw(Home home, int t, double volts) {
        return register.curve.forcedKw(home.inverterKva(), home.pvKw().get(t), volts);
    }
}
