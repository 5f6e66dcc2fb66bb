package org.fairfeeder.internal.uses.simulation;

import java.util.Arrays;
import java.util.List;
import org.fairfeeder.internal.home.HomePlan;
import org.fairfeeder.internal.home.Premises;
import org.fairfeeder.internal.network.FlowState;
import org.fairfeeder.internal.network.Loads;
import org.fairfeeder.internal.network.PowerFlow;
import org.fairfeeder.internal.register.Register;
import org.fairfeeder.internal.schedule.Dispatch;
import org.fairfeeder.internal.util.Numbers;
import org.fairfeeder.model.Battery;
import org.fairfeeder.model.Home;

/**
 * The simulated homes and network, with their actual demand and PV. A battery follows its order, with two exceptions.
 * It stores surplus PV that would otherwise be curtailed beyond the plan. It also charges less, or discharges, to keep
 * the import limit. Export over the limit is curtailed. Demand is never shed.
 */
final class Plant {
    private static final int MAX_ROUNDS = 8;
    private static final double STEADY_KW = 1e-4;

    final Dispatch played;

    /** What the devices really did. */
    final List<HomePlan> plans;

    final double[] storedKwh;
    double overImportLimitKwh;

    private final List<Premises> homes;
    private final Register register;
    final PowerFlow flow;
    private final Loads loads;

    Plant(List<Home> homes, Register register) {
        this.homes = Premises.of(homes, register);
        plans = this.homes.stream().map(HomePlan::new).toList();
        this.register = register;
        played = new Dispatch(register.intervals(), homes.size());
        storedKwh =
                homes.stream().mapToDouble(home -> home.battery().initialKwh()).toArray();
        flow = register.grid.newPowerFlow();
        loads = register.newLoads();
    }

    /**
     * Plays one interval, and returns whether its power flow has a solution. A home's controller sees its own meter, so
     * the battery makes up for PV that the inverter cannot deliver. That lost PV depends on the voltage. So the
     * batteries' response and the power flow are repeated until they agree.
     */
    boolean play(int t, Orders orders) {

        double[] batteryKw = new double[homes.size()];
        double[] forcedKw = new double[homes.size()];
        Arrays.setAll(
                forcedKw, h -> Math.max(0, homes.get(h).solar.availableKw().get(t) - register.inverterKva[h]));
        boolean steady = false;
        for (int round = 0; round < MAX_ROUNDS && !steady; round++) {
            Arrays.setAll(batteryKw, h -> respond(t, h, orders, forcedKw[h]));
            FlowState state = register.grid.noLoadState(t).moveTo(positionsBefore(t));
            if (!flow.solveWithControls(loads, state)) {
                return false;
            }
            played.positions[t] = state.positions();
            steady = true;
            for (int h = 0; h < forcedKw.length; h++) {
                double nowKw = loads.forcedKw(h, flow.homeVoltageV()[h]);
                steady &= Math.abs(nowKw - forcedKw[h]) < STEADY_KW;
                forcedKw[h] = nowKw;
            }
        }
        double hours = register.prices.hours;
        for (int h = 0; h < batteryKw.length; h++) {
            storedKwh[h] += hours * homes.get(h).storage.battery().storingKw(batteryKw[h]);
            plans.get(h).batteryKw()[t] = batteryKw[h];
            played.shareKw[t][h] = loads.curtailedKw[h];
            played.voltageV[t][h] = flow.homeVoltageV()[h];
            overImportLimitKwh += hours * Math.max(0, loads.netKw[h] + forcedKw[h] - orders.importLimitKw()[h]);
        }
        return true;
    }

    /** Where the controls are when an interval starts. */
    int[] positionsBefore(int t) {
        return played.positionsBefore(t, register.grid.startPositions());
    }

    /** Sets what a home draws, and returns its battery's power. */
    private double respond(int t, int h, Orders orders, double forcedKw) {
        Premises home = homes.get(h);
        double idleKw = home.idleKw[t];
        double exportKw = Math.min(orders.exportLimitKw()[h], register.exportLimitKw[t][h]);
        double lostKw = Math.max(forcedKw, Math.min(orders.curtailedKw()[h], -idleKw));
        double wantedKw = Numbers.clamp(
                orders.batteryKw()[h], -exportKw - lostKw - idleKw, orders.importLimitKw()[h] - forcedKw - idleKw);
        // The battery never discharges so fast that the home exceeds its export limit.
        double batteryKw = possibleKw(
                home.storage.battery(), storedKwh[h], Math.max(wantedKw, Math.min(0, -exportKw - forcedKw - idleKw)));
        loads.netKw[h] = idleKw + batteryKw;
        loads.curtailedKw[h] = Math.max(0, -idleKw - batteryKw - exportKw);
        loads.setPvKw(h, home.solar.availableKw().get(t));
        loads.demandKvar[h] = home.kvar[t];
        return batteryKw;
    }

    /**
     * Limits a wanted power to what the battery's rating and charge allow. A battery that is outside its limits of
     * charge can only move towards them.
     */
    private double possibleKw(Battery battery, double kwh, double wantedKw) {
        double hours = register.prices.hours;
        double chargeKw = (battery.capacityKwh() - kwh) / battery.efficiency() / hours;
        double dischargeKw = (kwh - battery.minKwh()) * battery.efficiency() / hours;
        return Numbers.clamp(
                wantedKw,
                -Numbers.clamp(dischargeKw, 0, battery.powerKw()),
                Numbers.clamp(chargeKw, 0, battery.powerKw()));
    }
}
