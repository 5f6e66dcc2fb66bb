package org.fairfeeder.result;

import java.util.Optional;
import java.util.OptionalDouble;
import org.fairfeeder.options.Rule;
import org.fairfeeder.options.Scenario;

/**
 * How evenly curtailment falls. A figure is empty where it has no meaning, as when nothing is curtailed. Jain's index
 * is 1 when all homes fare alike and 1/n when one of n bears everything. It is taken over the horizon's totals, among
 * homes that could export in an interval with curtailment.
 *
 * @param costOfFairness the cost above that of the efficient rule, where both keep the limits
 * @param coefficientOfVariation of the curtailment among homes with PV, averaged over the intervals that have any
 * @param jainCurtailed Jain's index of the kWh curtailed, which the egalitarian rule evens out
 * @param jainShare Jain's index of the share of exportable energy curtailed, which the proportional rule evens out
 * @param jainExported Jain's index of the kWh exported while there is curtailment, which the uniform rule evens out
 * @param worstOff the home that loses the largest share of its PV energy
 */
public record Fairness(
        OptionalDouble costOfFairness,
        OptionalDouble coefficientOfVariation,
        OptionalDouble jainCurtailed,
        OptionalDouble jainShare,
        OptionalDouble jainExported,
        Optional<HomeResult> worstOff) {

    /**
     * Jain's index of the quantity that a scenario's rule evens out. A fixed export limit uses the index of the uniform
     * rule. The efficient rule and other uncoordinated scenarios use the index of the egalitarian rule.
     */
    public OptionalDouble jainIndex(Scenario scenario) {
        Rule rule = scenario.rule().orElse(Double.isFinite(scenario.exportLimitKw()) ? Rule.UNIFORM : Rule.EFFICIENT);
        return switch (rule) {
            case EFFICIENT, EGALITARIAN -> jainCurtailed;
            case PROPORTIONAL -> jainShare;
            case UNIFORM -> jainExported;
        };
    }
}
