package org.fairfeeder.result;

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
 * @param wearCost what its battery's wear costs it besides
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
        double wearCost) {

    /** The share of its available PV energy that it loses, from 0 to 1, apart from what it gives up at a negative price. */
    public double curtailedShare() {
        return pvAvailableKwh > 0 ? (curtailed.totalKwh() - curtailed.negativePriceKwh()) / pvAvailableKwh : 0;
    }

    /** What it could export in an interval: its PV surplus, less what its battery takes or plus what it gives. */
    public double exportableKw(int interval) {
        double surplusKw = -home.netDemandKw(interval);
        return surplusKw > 0 ? Math.max(0, surplusKw - schedule.batteryKw().get(interval)) : 0;
    }
}
