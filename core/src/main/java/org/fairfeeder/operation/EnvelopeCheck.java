package org.fairfeeder.operation;

import org.fairfeeder.model.ClockTime;
import org.fairfeeder.result.Reading;

/**
 * The tightest limit in fresh power flows of one interval's envelopes. Each is the worst with and without the reactive
 * power that demand and inverters may have.
 *
 * @param allExporting with every home at its export limit
 * @param allImporting with every home at its import limit
 * @param worstMix at the worst mix of exporting, importing and idle homes that was found, which may be one of those
 * @param passed whether every limit holds in all three
 * @param anyDemand false if they hold only while each home's PV and battery supply no more than its forecast demand,
 *     because the network cannot carry the reactive power of more
 * @param anyInverters false if they hold only while all inverters give the reactive power that they may withhold, or none does,
 *     because some without the others would unbalance the network too far
 */
public record EnvelopeCheck(
        ClockTime time,
        Reading allExporting,
        Reading allImporting,
        Reading worstMix,
        boolean passed,
        boolean anyDemand,
        boolean anyInverters) {
    /** A check that holds for any demand and any inverters. */
    public EnvelopeCheck(ClockTime time, Reading allExporting, Reading allImporting, Reading worstMix, boolean passed) {
        this(time, allExporting, allImporting, worstMix, passed, true, true);
    }
}
