package org.fairfeeder.result;

import java.util.OptionalDouble;

/**
 * One round between the coordinator and the homes.
 *
 * @param number counted from 1
 * @param primalResidualKw the root mean square distance between the coordinator's and the homes' values
 * @param dualResidual the root mean square of one side's last change, times the penalty
 * @param penalty the penalty on active power, as a price per kWh for each kW of distance. It is the mean over the
 *     intervals
 * @param curtailmentPenalty the paper method's penalty on curtailment
 * @param reactivePenalty the paper method's penalty on reactive power
 * @param settledCost the cost of this round's plans after feasibility restoration. It is empty if restoration did not
 *     run in this round, or did not keep the limits
 */
public record Iteration(
        int number,
        double primalResidualKw,
        double dualResidual,
        double penalty,
        OptionalDouble curtailmentPenalty,
        OptionalDouble reactivePenalty,
        OptionalDouble settledCost) {}
