package org.fairfeeder.internal.link;

import java.util.Arrays;

/** Says that a method found no power-flow solution in an interval. */
public final class CollapseException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public final int interval;

    /** The homes' total net power there, positive when importing. */
    public final double netKw;

    public CollapseException(int interval, double[] homeNetKw) {
        super("no power flow in interval " + interval);
        this.interval = interval;
        netKw = Arrays.stream(homeNetKw).sum();
    }
}
