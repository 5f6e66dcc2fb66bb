package org.fairfeeder.internal.uses.envelopes;

import java.util.Arrays;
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
        return Numbers.wholeWatts(new CornerSearch(register, ranges)
                .largest(
                        mostKw,
                        WATT / 2,
                        kw -> Arrays.setAll(
                                ranges.exportKw, h -> Math.min(register.maxExportKw[h], Numbers.wholeWatts(kw))),
                        () -> false));
    }
}
