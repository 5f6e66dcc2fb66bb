package org.fairfeeder.operation;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.Series;
import org.fairfeeder.result.Reading;

/**
 * One home's limits at its connection, by interval. Each is in kW, is 0 or more, and is rounded down to whole watts.
 *
 * @param exportBounds by interval, the network's limit that holds the export limit down. It is empty where only the home's own connection
 *     or equipment does
 * @param importBounds the same for import
 */
public record HomeEnvelope(
        Home home,
        Series exportLimitKw,
        Series importLimitKw,
        List<Optional<Reading>> exportBounds,
        List<Optional<Reading>> importBounds) {
    /** Copies the lists. */
    public HomeEnvelope {
        exportBounds = List.copyOf(exportBounds);
        importBounds = List.copyOf(importBounds);
    }

    /** An envelope with no record of what binds it. */
    public HomeEnvelope(Home home, Series exportLimitKw, Series importLimitKw) {
        this(
                home,
                exportLimitKw,
                importLimitKw,
                Collections.nCopies(exportLimitKw.size(), Optional.empty()),
                Collections.nCopies(importLimitKw.size(), Optional.empty()));
    }

    /** The limits on export, or on import. */
    public Series limitKw(boolean export) {
        return export ? exportLimitKw : importLimitKw;
    }

    /** What binds the limits on export, or on import. */
    public List<Optional<Reading>> bounds(boolean export) {
        return export ? exportBounds : importBounds;
    }

    /** The forecast PV surplus that exceeds the export limit in an interval, without the effect of any battery. */
    public double surplusOverLimitKw(int interval) {
        return Math.max(0, -home.netDemandAfterClippingKw(interval) - exportLimitKw.get(interval));
    }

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
