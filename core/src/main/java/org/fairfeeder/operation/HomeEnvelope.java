package org.fairfeeder.operation;

import java.util.Arrays;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.Series;

/**
 * One home's limits at its connection, by interval. Each is in kW, is 0 or more, and is rounded down to whole watts.
 */
public record HomeEnvelope(Home home, Series exportLimitKw, Series importLimitKw) {
    /**
     * The export limit for a home that has lost communication. It is the home's lowest export limit in any interval. So
     * it is safe at any time, together with the neighbours' limits.
     */
    public double defaultExportKw() {
        return Arrays.stream(exportLimitKw.toArray()).min().orElse(0);
    }

    /**
     * The import limit for a home that has lost communication. It is the home's lowest import limit in any interval.
     */
    public double defaultImportKw() {
        return Arrays.stream(importLimitKw.toArray()).min().orElse(0);
    }
}
