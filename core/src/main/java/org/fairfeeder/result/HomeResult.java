package org.fairfeeder.result;

import java.util.OptionalDouble;
import org.fairfeeder.model.Home;

/**
 * One home over the whole horizon.
 *
 * @param home the home, as in the case
 * @param group the name of its sharing group
 * @param schedule its intervals
 * @param pvAvailableKwh its PV energy before any curtailment
 * @param importedKwh drawn from the network
 * @param exportedKwh sent to the network
 * @param curtailed its PV energy lost
 * @param bill what it pays, less what it is paid
 * @param billChange its bill, less its bill in scenario A
 * @param wearCost the cost of its battery's wear, which is not part of the bill
 * @param startKwh what its battery holds at the start. It is the initial charge, unless the battery follows self-consumption
 *     from a steady state
 * @param billChangeToday its bill, less its bill in the scenario {@code today}, if the options asked for that scenario
 */
public record HomeResult(
        Home home,
        String group,
        HomeSchedule schedule,
        double pvAvailableKwh,
        double importedKwh,
        double exportedKwh,
        Curtailed curtailed,
        double bill,
        double billChange,
        double wearCost,
        double startKwh,
        OptionalDouble billChangeToday) {
    /** The result of a home whose battery starts with its initial charge, with no comparison to {@code today}. */
    public HomeResult(
            Home home,
            String group,
            HomeSchedule schedule,
            double pvAvailableKwh,
            double importedKwh,
            double exportedKwh,
            Curtailed curtailed,
            double bill,
            double billChange,
            double wearCost) {
        this(
                home,
                group,
                schedule,
                pvAvailableKwh,
                importedKwh,
                exportedKwh,
                curtailed,
                bill,
                billChange,
                wearCost,
                home.battery().initialKwh(),
                OptionalDouble.empty());
    }

    /**
     * The share of the home's available PV energy that is curtailed, from 0 to 1. What the home gives up at a negative
     * price is not counted.
     */
    public double curtailedShare() {
        return pvAvailableKwh > 0 ? (curtailed.totalKwh() - curtailed.negativePriceKwh()) / pvAvailableKwh : 0;
    }

    /**
     * The power that the home would export in an interval if nothing were curtailed. It is the PV beyond the demand and the flexible loads, minus the
     * battery's charging or plus its discharging. It is 0 if there is no surplus.
     */
    public double exportableKw(int interval) {
        double surplusKw = -home.netDemandKw(interval) - schedule.flexibleKw().get(interval);
        return surplusKw > 0 ? Math.max(0, surplusKw - schedule.batteryKw().get(interval)) : 0;
    }
}
