package org.fairfeeder.result;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.fairfeeder.options.PaperSetting;

/**
 * What only the paper's method reports. The residuals are the distances between the coordinator's and the homes'
 * values, in the iteration that the schedule comes from.
 *
 * @param settings every parameter, as used
 * @param toppedUpKwh the curtailment that feasibility restoration added, where the residual left a limit exceeded
 * @param meanResidualKw over all three variables
 * @param maxActiveResidualKw the largest in active power
 * @param maxCurtailmentResidualKw the largest in curtailment
 * @param maxReactiveResidualKvar the largest in reactive power
 */
public record PaperFigures(
        Map<PaperSetting, Double> settings,
        double toppedUpKwh,
        double meanResidualKw,
        double maxActiveResidualKw,
        double maxCurtailmentResidualKw,
        double maxReactiveResidualKvar) {

    /** Copies the map, in the settings' own order. */
    public PaperFigures {
        settings = Collections.unmodifiableMap(new TreeMap<>(settings));
    }
}
