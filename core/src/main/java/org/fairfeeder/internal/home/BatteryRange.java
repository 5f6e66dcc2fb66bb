package org.fairfeeder.internal.home;

import org.fairfeeder.internal.util.Numbers;
import org.fairfeeder.model.Battery;
import org.fairfeeder.model.Home;

/** What a home's own connection and demand leave its battery free to do in one interval. */
final class BatteryRange {
    private BatteryRange() {}

    /**
     * The fastest discharge, as a negative power. A battery never discharges into its own export limit, and PV that
     * the inverter cannot give uses none of that limit.
     *
     * <p>What the inverter forces depends on a voltage that is only expected. A home with a surplus can curtail any
     * error. Any other counts on the rating alone, unless its import limit needs more.
     */
    static double leastKw(Home home, int t, double forcedKw, double exportLimitKw, double importLimitKw) {
        double pvKw = home.pvKw().get(t);
        double demandKw = home.demandKw().get(t);
        double givenKw = pvKw > demandKw ? pvKw - forcedKw : Numbers.min(pvKw, home.inverterKva());
        return Numbers.clamp(
                Numbers.min(givenKw - exportLimitKw, pvKw - forcedKw + importLimitKw) - demandKw,
                -home.battery().powerKw(),
                0);
    }

    /**
     * The power with which a battery that is outside its limits must return to them: up to half its rating. It
     * discharges only into its own home's demand, and charges only within the connection's limit.
     *
     * @return positive when charging, and 0 for a battery that starts within its limits
     */
    static double recoveryKw(Home home, int t) {
        Battery battery = home.battery();
        double halfKw = battery.powerKw() / 2;
        if (battery.initialKwh() < battery.minKwh()) {
            return Numbers.clamp(home.maxImportKw() - home.demandKw().get(t), 0, halfKw);
        }
        return battery.initialKwh() > battery.capacityKwh()
                ? Numbers.clamp(home.pvKw().get(t) - home.demandKw().get(t), -halfKw, 0)
                : 0;
    }
}
