package org.fairfeeder.operation;

import org.fairfeeder.model.ClockTime;
import org.fairfeeder.result.Reading;

/**
 * The tightest limit in fresh power flows of one interval's envelopes.
 *
 * @param allExporting with every home at its export limit
 * @param allImporting with every home at its import limit
 * @param worstMix at the worst mix of exporting, importing and idle homes that was found, which may be one of those
 * @param passed whether every limit holds in all three
 */
public record EnvelopeCheck(
        ClockTime time, Reading allExporting, Reading allImporting, Reading worstMix, boolean passed) {}
