package org.fairfeeder.result;

import java.util.OptionalDouble;

/**
 * One round between the coordinator and the homes.
 *
 * @param number counted from 1
 * @param primalResidualKw the root mean square distance between the two sides' net powers
 * @param dualResidual the root mean square change in the coordinator's net powers, times the penalty
 * @param penalty the mean penalty, in price a kWh for each kW of distance
 * @param settledCost the cost once this round's batteries were settled, if they were and kept the limits
 */
public record Iteration(
        int number, double primalResidualKw, double dualResidual, double penalty, OptionalDouble settledCost) {}
