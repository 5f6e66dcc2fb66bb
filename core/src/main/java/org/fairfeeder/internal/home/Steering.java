package org.fairfeeder.internal.home;

import java.util.Arrays;
import org.fairfeeder.internal.util.Numbers;
import org.fairfeeder.model.Battery;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.Series;

/**
 * A home as it plans from a measured charge.
 *
 * <p>A battery outside its limits is brought back by a power that is set aside before planning, and that counts as part
 * of the demand. That takes up to half its rating, and the plan has the other half. It discharges only into its own
 * home's demand, and charges only within the connection's limit.
 *
 * @param planned with a battery that is within its limits
 * @param steeringKw what to add to the planned battery power, by interval
 */
public record Steering(Home planned, Series steeringKw) {
    private static final double NEAR_KWH = 1e-6;

    public static Steering from(Home forecast, double measuredKwh, double hours) {
        Battery battery = forecast.battery();
        double withinKwh = Numbers.clamp(measuredKwh, battery.minKwh(), battery.capacityKwh());
        double lackingKwh = withinKwh - measuredKwh;
        double[] steeringKw = new double[forecast.demandKw().size()];
        if (Math.abs(lackingKwh) < NEAR_KWH || battery.powerKw() == 0) {
            return new Steering(forecast.withBattery(battery.withInitialKwh(withinKwh)), Series.of(steeringKw));
        }
        double halfKw = battery.powerKw() / 2;
        double[] demandKw = forecast.demandKw().toArray();
        double[] kvar = new double[demandKw.length];
        Arrays.setAll(kvar, forecast::demandKvar);
        for (int t = 0; t < demandKw.length; t++) {
            double wantedKw = lackingKwh / hours * (lackingKwh > 0 ? 1 / battery.efficiency() : battery.efficiency());
            double roomKw = Math.max(0, forecast.maxImportKw() - demandKw[t]);
            steeringKw[t] = Numbers.clamp(wantedKw, -Math.min(halfKw, demandKw[t]), Math.min(halfKw, roomKw));
            demandKw[t] += steeringKw[t];
            lackingKwh -= hours * battery.storingKw(steeringKw[t]);
        }
        Battery halved = new Battery(
                battery.capacityKwh(), halfKw, battery.efficiency(), withinKwh, battery.minKwh(), battery.wearPerKwh());
        return new Steering(
                forecast.withBattery(halved)
                        .withDemand(demandKw)
                        .withPowerFactor(1)
                        .withDemandKvar(kvar),
                Series.of(steeringKw));
    }

    /** The battery's power in an interval, given the net power that was planned. */
    public double batteryKw(int t, double netKw) {
        return netKw - planned.demandKw().get(t) + planned.pvKw().get(t) + steeringKw.get(t);
    }
}
