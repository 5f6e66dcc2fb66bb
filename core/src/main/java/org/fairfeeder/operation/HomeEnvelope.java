package org.fairfeeder.operation;

import java.util.Arrays;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.Series;

/** One home's limits at its connection, by interval. Each is 0 or more, in whole watts. */
public record HomeEnvelope(Home home, Series exportLimitKw, Series importLimitKw) {
    /** The export limit for a home that has lost touch: its least, which is safe beside its neighbours' in any interval. */
    public double defaultExportKw() {
        return Arrays.stream(exportLimitKw.toArray()).min().orElse(0);
    }

    /** The same for import. */
    public double defaultImportKw() {
        return Arrays.stream(importLimitKw.toArray()).min().orElse(0);
    }
}
