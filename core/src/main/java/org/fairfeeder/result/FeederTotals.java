package org.fairfeeder.result;

import org.fairfeeder.options.Scenario;

/**
 * One feeder in one scenario over many days, or a whole fleet.
 *
 * @param days that were solved; for a fleet, over all its feeders
 * @param daysBroken on which a limit is broken, or the power flow has no solution
 * @param worstShare of its PV energy, that the worst-off home loses
 */
public record FeederTotals(
        String feeder,
        Scenario scenario,
        long homes,
        long days,
        long daysBroken,
        double minVoltageV,
        double maxVoltageV,
        double pvAvailableKwh,
        double curtailedKwh,
        double cost,
        double worstShare) {
    /** The share that the worst-off home loses, less the share that the feeder loses. */
    public double unfairness() {
        return pvAvailableKwh > 0 ? Math.max(0, worstShare - curtailedKwh / pvAvailableKwh) : 0;
    }

    /** The two together, under this one's name. */
    public FeederTotals plus(FeederTotals other) {
        return new FeederTotals(
                feeder,
                scenario,
                homes + other.homes,
                days + other.days,
                daysBroken + other.daysBroken,
                Math.min(minVoltageV, other.minVoltageV),
                Math.max(maxVoltageV, other.maxVoltageV),
                pvAvailableKwh + other.pvAvailableKwh,
                curtailedKwh + other.curtailedKwh,
                cost + other.cost,
                Math.max(worstShare, other.worstShare));
    }
}
