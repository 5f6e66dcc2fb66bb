package org.fairfeeder.operation;

import java.util.Optional;
import java.util.OptionalDouble;
import org.fairfeeder.result.Result;

/**
 * How a simulation turned out.
 *
 * @param played what really happened, over the intervals that had a forecast
 * @param onPlans present after a simulation on envelopes. It is the same simulation on coordinated plans, and shows
 *     what the envelopes' safety costs
 * @param forecastErrorKw the mean absolute error in the forecast of a home's demand minus its PV
 * @param overImportLimitKwh what homes drew beyond their envelopes, since demand cannot be shed
 * @param unverifiedPlans the number of intervals in which the plan or envelope broke a limit even by its own forecast
 * @param iterations the iterations of all the plans together
 * @param warmIterations the mean iterations of a plan, over a sample of the plans that had a warm start
 * @param coldIterations the mean for the same plans from a cold start, if {@link Simulation#withColdStarts} asked for
 *     it
 */
public record Operation(
        Simulation simulation,
        Result played,
        Optional<Operation> onPlans,
        double forecastErrorKw,
        double overImportLimitKwh,
        int unverifiedPlans,
        long iterations,
        OptionalDouble warmIterations,
        OptionalDouble coldIterations) {
    private static final double TOLERANCE_V = 0.02;

    /** The number of intervals in which any bus is above the maximum voltage. */
    public long overVoltageIntervals() {
        return played.intervals().stream()
                .filter(interval ->
                        interval.maxVoltageV() > played.input().network().maxVoltageV() + TOLERANCE_V)
                .count();
    }

    /** The number of intervals in which any bus is below the minimum voltage. */
    public long underVoltageIntervals() {
        return played.intervals().stream()
                .filter(interval ->
                        interval.minVoltageV() < played.input().network().minVoltageV() - TOLERANCE_V)
                .count();
    }

    /**
     * The cost on envelopes minus the cost on coordinated plans. It is empty unless the simulation was on envelopes.
     */
    public OptionalDouble costOfSafety() {
        return onPlans.stream()
                .mapToDouble(
                        plans -> played.totals().cost() - plans.played.totals().cost())
                .findFirst();
    }
}
