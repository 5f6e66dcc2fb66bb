package org.fairfeeder.formats.internal.meter;

import java.util.Optional;
import org.fairfeeder.formats.internal.Place;

/** One meter's power over a horizon. */
public final class Meter {
    /** Where it first is in the files. */
    public final Place place;

    public final double[] demandKw;
    public final double[] pvKw;
    public Optional<double[]> demandKvar = Optional.empty();

    // Whether the files have any of each. What they lack is 0.
    public boolean hasDemand;
    public boolean hasPv;

    Meter(Place place, int intervals) {
        this.place = place;
        demandKw = new double[intervals];
        pvKw = new double[intervals];
    }
}
