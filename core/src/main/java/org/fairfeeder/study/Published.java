package org.fairfeeder.study;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.fairfeeder.options.Scenario;

/**
 * What Gebbran et al. report for a run. Their inputs were not published, so FairFeeder's figures can be compared with
 * these but will not match them.
 *
 * @param iterations of their algorithm
 * @param seconds its parallel time, on their hardware
 * @param curtailedKwh the total curtailment
 * @param aboveEfficient the cost above scenario D's, as a share of this scenario's own cost
 * @param coefficientOfVariation of the curtailment, averaged over daylight
 */
public record Published(
        OptionalDouble iterations,
        OptionalDouble seconds,
        OptionalDouble curtailedKwh,
        OptionalDouble aboveEfficient,
        OptionalDouble coefficientOfVariation) {

    /** The mean primal residual over their fifty runs was below this. */
    public static final double MEAN_RESIDUAL_KW = 0.0015;

    /** The largest primal residuals in their fifty runs: active power, curtailment and reactive power. */
    public static final List<Double> MAX_RESIDUALS_KW = List.of(0.050, 0.048, 0.068);

    private static final List<String> SIZES = List.of("5", "15", "25", "50", "100");

    /**
     * The paper's iterations for each size in {@link #SIZES}. The medium and low cases curtail nothing, so their keys
     * name no scenario.
     */
    private static final Map<String, List<Integer>> ITERATIONS = Map.of(
            "line low", List.of(13, 12, 26, 27, 26),
            "tree low", List.of(15, 13, 17, 16, 18),
            "line medium", List.of(23, 7, 29, 30, 28),
            "tree medium", List.of(8, 6, 7, 8, 12),
            "line high E", List.of(28, 31, 35, 36, 45),
            "tree high E", List.of(32, 22, 19, 19, 25),
            "line high F", List.of(22, 33, 29, 27, 27),
            "tree high F", List.of(18, 18, 16, 24, 19),
            "line high G", List.of(17, 16, 20, 23, 22),
            "tree high G", List.of(12, 15, 20, 19, 22));

    /** For each scenario on the 50-home tree, the values of this record's components in order. */
    private static final Map<String, List<Double>> SCENARIOS = Map.of(
            "C", List.of(27.0, 157.8, 311.9, 0.238, 1.48),
            "D", List.of(25.0, 149.0, 145.2, 0.0, 1.87),
            "E", List.of(19.0, 156.4, 201.3, 0.120, 0.19),
            "F", List.of(24.0, 171.3, 194.9, 0.097, 0.92),
            "G", List.of(19.0, 165.6, 227.0, 0.153, 1.85));

    static Published of(String caseName, Scenario scenario) {
        List<Double> row = caseName.equals(Study.DETAILED_CASE) ? SCENARIOS.get(scenario.label()) : null;
        if (row != null) {
            List<OptionalDouble> figures = row.stream().map(OptionalDouble::of).toList();
            return new Published(figures.get(0), figures.get(1), figures.get(2), figures.get(3), figures.get(4));
        }
        OptionalDouble none = OptionalDouble.empty();
        String[] parts = caseName.split("-", -1);
        List<Integer> bySize = parts.length == 3 && SIZES.contains(parts[1])
                ? ITERATIONS.get(parts[0] + " " + parts[2] + (parts[2].equals("high") ? " " + scenario.label() : ""))
                : null;
        return new Published(
                bySize == null ? none : OptionalDouble.of(bySize.get(SIZES.indexOf(parts[1]))), none, none, none, none);
    }
}
