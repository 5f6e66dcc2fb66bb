package org.fairfeeder.formats.internal.meter;

import java.util.Optional;
import org.fairfeeder.formats.internal.Place;

/** One meter's power over a horizon. */
public final class Meter {
    /** The file and line where the meter first appears. */
    public final Place place;

    public final double[] demandKw;
    public final double[] pvKw;
    public Optional<double[]> demandKvar = Optional.empty();

    // Whether the files have any readings of demand, and any of PV. A quantity with no readings is 0.
    public boolean hasDemand;
    public boolean hasPv;

    Meter(Place place, int intervals) {
        this.place = place;
        demandKw = new double[intervals];
        pvKw = new double[intervals];
    }
}
