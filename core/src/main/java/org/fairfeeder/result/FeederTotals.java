package org.fairfeeder.result;

import java.util.OptionalDouble;
import org.fairfeeder.options.Scenario;

/**
 * The totals of one feeder, or of a whole fleet, in one scenario over many days.
 *
 * @param days the number of days that were solved. For a fleet, it is the sum over all feeders
 * @param daysBroken the number of days on which a limit is broken, or the power flow has no solution
 * @param worstShare the share of its PV energy that the worst-off home loses
 * @param disconnectedKwh the part of {@code curtailedKwh} that is lost while inverters are disconnected
 * @param worstBenefitLostShare the largest share of its benefit that a home loses. It is empty if an earlier release did any of the work
 * @param daysCapMissed the number of days on which a cap on loss is not kept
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
        double worstShare,
        double disconnectedKwh,
        OptionalDouble worstBenefitLostShare,
        long daysCapMissed) {
    /** The totals of feeders whose inverters stay connected, and whose homes lose none of their benefit. */
    public FeederTotals(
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
        this(
                feeder,
                scenario,
                homes,
                days,
                daysBroken,
                minVoltageV,
                maxVoltageV,
                pvAvailableKwh,
                curtailedKwh,
                cost,
                worstShare,
                0,
                OptionalDouble.of(0),
                0);
    }

    /** The share of PV energy that the worst-off home loses, minus the share that the whole feeder loses. */
    public double unfairness() {
        return pvAvailableKwh > 0 ? Math.max(0, worstShare - curtailedKwh / pvAvailableKwh) : 0;
    }

    /** Combines these totals with others. The result keeps this record's feeder name and scenario. */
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
                Math.max(worstShare, other.worstShare),
                disconnectedKwh + other.disconnectedKwh,
                worstBenefitLostShare.isPresent() && other.worstBenefitLostShare.isPresent()
                        ? OptionalDouble.of(Math.max(
                                worstBenefitLostShare.getAsDouble(), other.worstBenefitLostShare.getAsDouble()))
                        : OptionalDouble.empty(),
                daysCapMissed + other.daysCapMissed);
    }
}
