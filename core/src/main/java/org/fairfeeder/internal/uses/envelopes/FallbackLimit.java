package org.fairfeeder.internal.uses.envelopes;

import java.util.Arrays;
import java.util.function.DoubleConsumer;
import org.fairfeeder.internal.register.Register;
import org.fairfeeder.internal.util.Numbers;

/** The export limit for homes that have no schedule. */
public final class FallbackLimit {
    private static final double WATT = 1e-3;

    private FallbackLimit() {}

    /**
     * The most, up to a bound and in whole watts, that is safe for every home whose connection allows it. It holds for
     * any mix of homes that export it and homes that are idle, with and without their inverters' reactive power.
     */
    public static double largestKw(Register register, double mostKw) {
        EnvelopeRanges ranges = new EnvelopeRanges(register);
        CornerSearch search = new CornerSearch(register, ranges);
        DoubleConsumer resize =
                kw -> Arrays.setAll(ranges.exportKw, h -> Math.min(register.maxExportKw[h], Numbers.wholeWatts(kw)));
        double safeKw = mostKw;
        for (int t = 0; t < register.intervals(); t++) {
            if (register.grid.changesAt(t)) {
                search.cornerFlow.open(t);
                safeKw = search.largest(safeKw, WATT / 2, resize, () -> false);
            }
        }
        return Numbers.wholeWatts(safeKw);
    }
}
