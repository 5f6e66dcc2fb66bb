package org.fairfeeder.operation;

import org.fairfeeder.model.ClockTime;
import org.fairfeeder.result.Reading;

/**
 * The check of one interval's envelopes by fresh power flows. Each reading is the tightest limit in one situation. It
 * is the worst case with and without the reactive power that demand and inverters may have.
 *
 * @param allExporting the tightest limit with every home at its export limit
 * @param allImporting the tightest limit with every home at its import limit
 * @param worstMix the tightest limit in the worst corner that was found. A corner is a combination of exporting,
 *     importing and idle homes. It may be one of the two situations above
 * @param passed whether every limit holds in all three situations
 * @param anyDemand false if the envelopes are safe only while each home's PV and battery supply no more than its
 *     forecast demand. The network then cannot carry the reactive power of a higher demand
 * @param anyInverters false if the envelopes are safe only while the inverters act alike: all of them give the reactive
 *     power that they may withhold, or none does. If only some gave it, they would unbalance the network too far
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
