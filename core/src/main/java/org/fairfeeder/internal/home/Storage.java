package org.fairfeeder.internal.home;

import org.fairfeeder.internal.home.battery.BatteryPlanner;
import org.fairfeeder.internal.util.Numbers;
import org.fairfeeder.model.Battery;
import org.fairfeeder.model.Home;

/**
 * A battery, and the limits within which it is planned. Its power is positive when it charges.
 *
 * @param finalKwh the battery must end with at least this charge, or with its initial charge if that is less
 */
public record Storage(Battery battery, double finalKwh) {
    private static final double SLIGHT_KWH = 1e-9;

    /** Writes the battery's cheapest schedule into the plan, with the flexible loads as they are. */
    void plan(HomeProblem problem, HomePlan plan) {
        BatteryPlanner planner = problem.planner;
        planner.begin(battery, Math.min(finalKwh, battery.initialKwh()));
        Directions directions = plan.directions;
        plan.recovering = 0;
        double recoveredKwh = battery.initialKwh();
        for (int t = 0; t < plan.batteryKw.length; t++) {
            double recoveryKw = recoveryKw(plan, t);
            recoveredKwh += plan.premises.prices.hours * battery.storingKw(recoveryKw);
            plan.recovering = recoveredKwh < battery.minKwh() - SLIGHT_KWH ? t + 1 : plan.recovering;
            double othersKw = plan.premises.idleKw[t] + plan.flexibleKw[t];
            double leastKw = leastKw(problem, plan, t, plan.flexibleKw[t]);
            planner.interval(leastKw, recoveryKw, directions != null && directions.discharging[t]);
            double storableKw = problem.storableKw(t);
            problem.addCost(
                    planner, t, othersKw, problem.forcedKw[t] - storableKw, leastKw, storableKw, plan.chargeLimitKw(t));
        }
        planner.solve(plan.batteryKw);
    }

    /** The fastest discharge that is allowed while the flexible loads draw some power. It is 0 or less. */
    double leastKw(HomeProblem problem, HomePlan plan, int t, double flexibleKw) {
        if (t < plan.recovering || !problem.mayDischarge(t)) {
            return 0;
        }
        Premises home = plan.premises;
        double mostKw = plan.dischargeLimitKw(t);
        if (plan.headroom != null && home.home.hybrid()) {
            // A discharge that only pushes PV out of the inverter would switch that PV off.
            mostKw = Numbers.clamp(
                    home.solar.outputLimitKw(plan.headroom.voltageV[t])
                            - home.home.pvKw().get(t),
                    0,
                    mostKw);
        }
        if (!battery.exports()) {
            mostKw = Numbers.min(mostKw, home.home.demandKw().get(t) + flexibleKw);
        }
        return Numbers.clamp(atLimitsKw(problem, home, t, home.idleKw[t] + flexibleKw), -mostKw, 0);
    }

    /**
     * A battery never discharges so fast that its home exceeds the export limit. PV that the inverter cannot deliver does not
     * count towards that limit.
     *
     * <p>The forced curtailment is uncertain, because it depends on an expected voltage. A home with a surplus can
     * curtail more if the estimate is wrong. A home with no surplus cannot, so it assumes that only the PV above the
     * inverter's rating is lost. As an exception, the battery may discharge faster if the import limit needs that.
     */
    private static double atLimitsKw(HomeProblem problem, Premises home, int t, double othersKw) {
        double lostKw = othersKw < 0
                ? problem.forcedKw[t]
                : Numbers.max(0, home.solar.availableKw().get(t) - home.solar.kva());
        double atExportLimitKw = -problem.exportLimitKw(t) - othersKw - lostKw;
        double atImportLimitKw = problem.importLimitKw(t) - othersKw - problem.forcedKw[t];
        return Numbers.min(atExportLimitKw, atImportLimitKw);
    }

    /**
     * The least power at which a battery that starts outside its limits of charge must return to them. This power is at
     * most half the battery's rating. For this purpose the battery discharges only into its own home's demand, and
     * charges only within the connection's import limit.
     */
    double recoveryKw(HomePlan plan, int t) {
        Home home = plan.premises.home;
        if (battery.initialKwh() < battery.minKwh()) {
            double mostKw = Numbers.min(battery.chargeKw() / 2, plan.chargeLimitKw(t));
            return Numbers.clamp(home.maxImportKw() - home.demandKw().get(t), 0, mostKw);
        } else if (battery.initialKwh() > battery.capacityKwh()) {
            double mostKw = Numbers.min(
                    battery.powerKw() / 2,
                    plan.dischargeLimitKw(t) - (home.hybrid() ? home.pvKw().get(t) : 0));
            return Numbers.clamp(-plan.premises.idleKw[t], -Numbers.max(0, mostKw), 0);
        }
        return 0;
    }

    /**
     * Limits a wanted power to what the battery's charge allows for some hours. A battery that is outside its limits of charge
     * can only move towards them.
     */
    public double possibleKw(double kwh, double wantedKw, double hours) {
        double chargeKw = (battery.capacityKwh() - kwh) / battery.efficiency() / hours;
        double dischargeKw = (kwh - battery.minKwh()) * battery.efficiency() / hours;
        return Numbers.clamp(wantedKw, -Numbers.max(0, dischargeKw), Numbers.max(0, chargeKw));
    }
}
