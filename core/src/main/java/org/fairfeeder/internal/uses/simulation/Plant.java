package org.fairfeeder.internal.uses.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.fairfeeder.internal.home.Habits;
import org.fairfeeder.internal.home.HomePlan;
import org.fairfeeder.internal.home.Premises;
import org.fairfeeder.internal.register.Register;
import org.fairfeeder.internal.schedule.Dispatch;
import org.fairfeeder.internal.util.Numbers;
import org.fairfeeder.internal.verification.Playback;
import org.fairfeeder.model.Home;

/**
 * The simulated homes and network, with their actual demand and PV. A battery follows its order, with two exceptions.
 * It stores surplus PV that would otherwise be curtailed beyond the plan. It also charges less, or discharges, to keep
 * the import limit. Export over the limit is curtailed. Demand is never shed, and flexible loads follow their orders. A home that
 * is not controlled follows its habits.
 */
final class Plant {
    private static final int MAX_ROUNDS = 8;
    private static final int MAX_ROUNDS_AT_LIMITS = 40;
    private static final double STEADY_KW = 1e-4;

    final Dispatch played;

    /** What the devices really did. */
    final List<HomePlan> plans = new ArrayList<>();

    final double[] storedKwh;
    final Playback playback;
    double overImportLimitKwh;

    private final Register register;
    private final int mostRounds;

    /** The batteries of the measured homes start from their initial charges, even if they follow their habits. */
    Plant(List<Home> homes, Set<String> measured, Register register) {
        this.register = register;
        for (Premises home : Premises.of(homes, register)) {
            HomePlan plan = home.plans ? new HomePlan(home) : Habits.at(home, register.grid::noLoadVoltageV);
            if (measured.contains(home.home.name())) {
                plan.startWith(home.home.battery().initialKwh());
            }
            plans.add(plan);
        }
        played = new Dispatch(register.intervals(), homes.size());
        register.fillNoLoadVoltages(played.voltageV);
        storedKwh = plans.stream().mapToDouble(HomePlan::startKwh).toArray();
        playback = new Playback(register);
        mostRounds = register.anyUncontrolled || register.anyHybrid ? MAX_ROUNDS_AT_LIMITS : MAX_ROUNDS;
    }

    /**
     * Plays one interval, and returns whether its power flow has a solution. A home's controller sees its own meter, so
     * the battery makes up for PV that the inverter cannot deliver. That lost PV depends on the voltage. So the
     * batteries' response and the power flow are repeated until they agree.
     */
    boolean play(int t, Orders orders) {
        double[] forcedKw = new double[plans.size()];
        for (int h = 0; h < forcedKw.length; h++) {
            forcedKw[h] = Math.max(0, plans.get(h).premises.home.pvKw().get(t) - register.inverterKva[h]);
            if (register.controlled[h]) {
                plans.get(h).runLoads(t, orders.plans().get(h));
            }
        }
        boolean steady = false;
        for (int round = 0; round < mostRounds && !steady; round++) {
            for (int h = 0; h < forcedKw.length; h++) {
                plans.get(h).batteryKw()[t] = batteryKw(t, h, orders, forcedKw[h]);
                played.shareKw[t][h] = Math.max(0, -plans.get(h).netKw(t) - exportKw(t, h, orders));
            }
            if (!playback.solve(t, plans, played)) {
                return false;
            }
            steady = true;
            for (int h = 0; h < forcedKw.length; h++) {
                double nowKw = plans.get(h).premises.solar.forcedKw(t, played.voltageV[t][h]);
                steady &= Math.abs(nowKw - forcedKw[h]) < STEADY_KW
                        && Math.abs(batteryKw(t, h, orders, nowKw)
                                        - plans.get(h).batteryKw()[t])
                                < STEADY_KW;
                forcedKw[h] = nowKw;
            }
        }
        double hours = register.prices.hours;
        for (int h = 0; h < forcedKw.length; h++) {
            HomePlan plan = plans.get(h);
            storedKwh[h] += hours * plan.premises.home.battery().storingKw(plan.batteryKw()[t]);
            double importKw = plan.netKw(t) + plan.forcedKw(t, played.voltageV[t][h]);
            overImportLimitKwh +=
                    register.controlled[h] ? hours * Math.max(0, importKw - orders.importLimitKw()[h]) : 0;
        }
        return true;
    }

    /** Where the controls are when an interval starts. */
    int[] positionsBefore(int t) {
        return played.positionsBefore(t, register.grid.startPositions());
    }

    private double exportKw(int t, int h, Orders orders) {
        return register.controlled[h]
                ? Math.min(orders.exportLimitKw()[h], register.exportLimitKw[t][h])
                : register.exportLimitKw[t][h];
    }

    /** A battery's power at the voltage that was last found. */
    private double batteryKw(int t, int h, Orders orders, double forcedKw) {
        HomePlan plan = plans.get(h);
        Premises home = plan.premises;
        double volts = played.voltageV[t][h];
        double share = played.connectedShare(t, h);
        double wantedKw = home.plans ? orderedKw(t, h, orders, forcedKw) : Habits.wantedKw(plan, t, volts, share);
        double mostKw = home.dischargeLimitKw(volts);
        if (!home.home.battery().exports()) {
            mostKw = Math.min(mostKw, home.home.demandKw().get(t) + plan.flexibleKw(t));
        }
        return home.storage.possibleKw(
                storedKwh[h],
                Numbers.clamp(wantedKw, -mostKw, home.chargeLimitKw(t, volts, share)),
                register.prices.hours);
    }

    /** A battery's order, as its home's controller corrects it. It never discharges so fast that the home gives up PV for it. */
    private double orderedKw(int t, int h, Orders orders, double forcedKw) {
        Premises home = plans.get(h).premises;
        double orderKw = orders.plans().get(h).batteryKw()[0];
        double idleKw = home.idleKw[t] + plans.get(h).flexibleKw(t);
        double exportKw = exportKw(t, h, orders);
        if (home.home.hybrid()) {
            double losslessKw = Math.max(
                    home.home.pvKw().get(t) - home.solar.outputLimitKw(played.voltageV[t][h]), -exportKw - idleKw);
            double wantedKw = Math.min(
                    Math.max(orderKw, losslessKw - orders.curtailedKw()[h]),
                    Math.max(losslessKw, orders.importLimitKw()[h] - idleKw));
            return Math.max(wantedKw, Math.min(0, losslessKw));
        }
        double lostKw = Math.max(forcedKw, Math.min(orders.curtailedKw()[h], -idleKw));
        double wantedKw =
                Numbers.clamp(orderKw, -exportKw - lostKw - idleKw, orders.importLimitKw()[h] - forcedKw - idleKw);
        return Math.max(wantedKw, Math.min(0, -exportKw - forcedKw - idleKw));
    }
}
