package org.fairfeeder.internal.uses.envelopes;

import java.util.Arrays;
import java.util.function.DoubleConsumer;
import org.fairfeeder.internal.register.Register;
import org.fairfeeder.internal.uses.solve.NetForecasts;
import org.fairfeeder.internal.util.Numbers;
import org.fairfeeder.model.Case;

/** The export limit for homes that have no schedule. */
public final class FallbackLimit {
    private static final double WATT = 1e-3;

    private FallbackLimit() {}

    /**
     * Returns the largest export limit that is safe to give to every home, up to {@code mostKw} and rounded down to
     * whole watts. A home whose connection has a lower limit keeps that lower limit. The result is safe for any
     * combination of exporting and idle homes, with or without their inverters' reactive power. A home that is not controlled may export as much as it does at the peak of its forecast.
     */
    public static double largestKw(Case input, Register register, double mostKw) {
        double[] peakKw = new double[register.homes()];
        NetForecasts.of(input, register).forEach((h, plan) -> {
            for (int t = 0; t < register.intervals(); t++) {
                peakKw[h] =
                        Math.max(peakKw[h], -plan.gridKw(t, register.grid.noLoadVoltageV(t), register.maxExportKw[h]));
            }
        });
        EnvelopeRanges ranges = new EnvelopeRanges(register);
        CornerSearch search = new CornerSearch(register, ranges);
        DoubleConsumer resize = kw -> Arrays.setAll(
                ranges.exportKw,
                h -> register.controlled[h] ? Math.min(register.maxExportKw[h], Numbers.wholeWatts(kw)) : peakKw[h]);
        double safeKw = mostKw;
        for (int t = 0; t < register.intervals(); t++) {
            if (register.grid.changesAt(t)) {
                search.cornerFlow.moveTo(t);
                safeKw = search.largest(safeKw, WATT / 2, resize, () -> false);
            }
        }
        return Numbers.wholeWatts(safeKw);
    }
}
