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
 */
public record EnvelopeCheck(
        ClockTime time,
        Reading allExporting,
        Reading allImporting,
        Reading worstMix,
        boolean passed,
        boolean anyDemand) {
    /** A check that does not rely on the forecast demand. */
    public EnvelopeCheck(ClockTime time, Reading allExporting, Reading allImporting, Reading worstMix, boolean passed) {
        this(time, allExporting, allImporting, worstMix, passed, true);
    }
}
