package org.fairfeeder.internal.operate;

import java.util.List;
import org.fairfeeder.internal.link.Dispatch;
import org.fairfeeder.internal.link.Register;
import org.fairfeeder.internal.util.Numbers;
import org.fairfeeder.model.Battery;
import org.fairfeeder.model.Home;

/**
 * The real homes and network. A battery follows its order, but takes up any surplus that would otherwise be lost beyond
 * what was planned, and gives way to the import limit. Export over the limit is curtailed. Demand is never shed.
 */
final class Plant {
    final Dispatch played;
    final double[] storedKwh;
    double overImportLimitKwh;

    private final List<Home> homes;
    private final Register register;
    private final Corner corner;

    Plant(List<Home> homes, Register register) {
        this.homes = homes;
        this.register = register;
        played = new Dispatch(register.intervals(), homes.size());
        storedKwh =
                homes.stream().mapToDouble(home -> home.battery().initialKwh()).toArray();
        corner = new Corner(register);
    }

    /** Says whether the power flow has a solution. */
    boolean play(int t, Orders orders) {
        double hours = register.prices.hours;
        for (int h = 0; h < homes.size(); h++) {
            Home home = homes.get(h);
            double idleKw = home.demandKw().get(t) - home.pvKw().get(t);
            double exportKw = Math.min(orders.exportLimitKw()[h], register.exportLimitKw[t][h]);
            double lostKw = Math.min(orders.curtailedKw()[h], Math.max(0, -idleKw));
            double wantedKw = Numbers.clamp(
                    orders.batteryKw()[h], -exportKw - lostKw - idleKw, orders.importLimitKw()[h] - idleKw);
            // It never discharges faster than the export limit can take.
            double batteryKw =
                    possibleKw(home.battery(), storedKwh[h], Math.max(wantedKw, Math.min(0, -exportKw - idleKw)));
            storedKwh[h] += hours * home.battery().storingKw(batteryKw);
            played.netKw[t][h] = idleKw + batteryKw;
            played.shareKw[t][h] = Math.max(0, -played.netKw[t][h] - exportKw);
            overImportLimitKwh += hours * Math.max(0, played.netKw[t][h] - orders.importLimitKw()[h]);
            corner.loads.netKw[h] = played.netKw[t][h];
            corner.loads.curtailedKw[h] = played.shareKw[t][h];
            corner.loads.clippedAtKw[h] = home.pvKw().get(t);
            corner.loads.demandKvar[h] = home.demandKvar(t);
        }
        boolean solved = corner.solveAfresh();
        System.arraycopy(corner.flow.homeVoltageV(), 0, played.voltageV[t], 0, homes.size());
        return solved;
    }

    /** A battery that is outside its limits can only move towards them. */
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
