package org.fairfeeder.internal.home;

import org.fairfeeder.internal.home.battery.BatteryPlanner;
import org.fairfeeder.internal.util.Numbers;
import org.fairfeeder.model.Battery;

/**
 * A battery with its own inverter. Its power is positive when it charges.
 *
 * @param finalKwh the battery must end with at least this charge, or with its initial charge if that is less
 */
public record Storage(Battery battery, double finalKwh) implements Device.Controllable {
    @Override
    public double idleKw(int t) {
        return 0;
    }

    @Override
    public double costPerHour(double kw) {
        return battery.wearPerHour(kw);
    }

    @Override
    public void plan(HomeProblem problem, double[] kw) {
        if (!battery.usable()) {
            return;
        }
        BatteryPlanner planner = problem.planner;
        planner.begin(battery, Math.min(finalKwh, battery.initialKwh()));
        for (int t = 0; t < kw.length; t++) {
            double leastKw = problem.mayDischarge(t) ? fastestDischargeKw(problem, t) : 0;
            planner.interval(leastKw, recoveryKw(problem.premises(), t));
            problem.addCost(t, leastKw, battery.powerKw());
        }
        planner.solve(kw);
    }

    /**
     * Returns the fastest discharge that is allowed, as a power of 0 or less. A battery never discharges so fast that
     * its home exceeds the export limit. PV that the inverter cannot deliver does not count towards that limit.
     *
     * <p>The forced curtailment is uncertain, because it depends on an expected voltage. A home with a surplus can
     * curtail more if the estimate is wrong. A home with no surplus cannot, so it assumes that only the PV above the
     * inverter's rating is lost. As an exception, the battery may discharge faster if the import limit needs that.
     */
    private double fastestDischargeKw(HomeProblem problem, int t) {
        Solar solar = problem.premises().solar;
        double othersKw = problem.othersKw[t];
        double lostKw = othersKw < 0
                ? problem.forcedKw[t]
                : Numbers.max(0, solar.availableKw().get(t) - solar.kva());
        double atExportLimitKw = -problem.exportLimitKw(t) - othersKw - lostKw;
        double atImportLimitKw = problem.importLimitKw(t) - othersKw - problem.forcedKw[t];
        return Numbers.clamp(Numbers.min(atExportLimitKw, atImportLimitKw), -battery.powerKw(), 0);
    }

    /**
     * The least power at which a battery that starts outside its limits of charge must return to them. This power is at
     * most half the battery's rating. For this purpose the battery discharges only into its own home's demand, and
     * charges only within the connection's import limit.
     */
    private double recoveryKw(Premises premises, int t) {
        double halfKw = battery.powerKw() / 2;
        if (battery.initialKwh() < battery.minKwh()) {
            return Numbers.clamp(premises.home.maxImportKw() - premises.demand.idleKw(t), 0, halfKw);
        }
        return battery.initialKwh() > battery.capacityKwh() ? Numbers.clamp(-premises.idleKw[t], -halfKw, 0) : 0;
    }
}
