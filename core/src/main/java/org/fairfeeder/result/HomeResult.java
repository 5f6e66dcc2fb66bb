package org.fairfeeder.result;

import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.LossMeasure;
import org.fairfeeder.model.LossTotals;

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
 * @param benefit its bill with no PV and no battery, and with each flexible load run when its window opens, less its bill in scenario A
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
        OptionalDouble billChangeToday,
        double benefit) {
    /** A smaller change in a bill is 0.00 when it is shown. */
    static final double LEAST_CHANGE = 0.005;

    /** Less export, or less curtailment, counts as none. */
    private static final double LEAST_KW = 0.005;

    /** The result of a home whose battery starts with its initial charge, with no comparison to {@code today} and no benefit. */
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
                OptionalDouble.empty(),
                0);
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

    /** What the home had to lose, and what it lost. */
    public LossTotals losses() {
        return new LossTotals(benefit, billChange, pvAvailableKwh, curtailed.totalKwh() - curtailed.negativePriceKwh());
    }

    /** The change in its bill from scenario A, as a share of its benefit. It is 0 for a home with no benefit. */
    public double benefitLostShare() {
        return losses().share(LossMeasure.MONEY);
    }

    /** Whether its bill is higher than it would be with no PV and no battery. */
    public boolean worseThanNoEquipment() {
        return billChange - benefit > LEAST_CHANGE;
    }

    /** Whether its bill is higher than in the scenario {@code today}. It is false if that scenario was not solved. */
    public boolean worseThanToday() {
        return billChangeToday.orElse(0) > LEAST_CHANGE;
    }

    /** The number of intervals in which the home exports, or would export if the network let it. */
    public int exportingIntervals() {
        return (int) exporting().count();
    }

    /** The number of those intervals in which the network takes none of its PV. */
    public int unrestrictedIntervals() {
        return (int) exporting().filter(t -> restrictedKw(t) <= LEAST_KW).count();
    }

    /** The share of its exporting time that is unrestricted. It is empty for a home that never exports. */
    public OptionalDouble unrestrictedShare() {
        int all = exportingIntervals();
        return all == 0 ? OptionalDouble.empty() : OptionalDouble.of((double) unrestrictedIntervals() / all);
    }

    /** The part of {@link #restrictedKw} that the network's voltages and ratings cause. It leaves out what an export limit causes. */
    public double lostToNetworkKw(int t) {
        return Math.max(0, restrictedKw(t) - schedule.limitCurtailedKw().get(t));
    }

    private IntStream exporting() {
        return IntStream.range(0, schedule.gridKw().size())
                .filter(t -> restrictedKw(t) - schedule.gridKw().get(t) > LEAST_KW);
    }

    /** The curtailment in an interval, without the PV above the inverter's rating and without what is given up at a negative price. */
    public double restrictedKw(int t) {
        double offeredKw =
                home.pvKw().get(t) - (home.hybrid() ? schedule.batteryKw().get(t) : 0);
        return schedule.curtailedKw().get(t)
                - schedule.priceCurtailedKw().get(t)
                - Math.max(0, offeredKw - home.inverterKva());
    }
}
