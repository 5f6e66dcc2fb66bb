package org.fairfeeder.result;

import java.util.OptionalDouble;

/**
 * One round between the coordinator and the homes.
 *
 * @param number counted from 1
 * @param primalResidualKw the root mean square distance between the two sides' copies
 * @param dualResidual the root mean square of one side's last change, times the penalty
 * @param penalty the penalty on active power, in price a kWh for each kW of distance; the mean over the intervals
 * @param curtailmentPenalty the paper method's penalty on curtailment
 * @param reactivePenalty the paper method's penalty on reactive power
 * @param settledCost the cost once this round's plans were settled, if they were and kept the limits
 */
public record Iteration(
        int number,
        double primalResidualKw,
        double dualResidual,
        double penalty,
        OptionalDouble curtailmentPenalty,
        OptionalDouble reactivePenalty,
        OptionalDouble settledCost) {}
