package org.fairfeeder.internal.util;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** Comparisons for hot loops. Unlike those of {@link Math}, they do not treat NaN and signed zeros specially. */
public final class Numbers {
    private Numbers() {}

    public static double min(double a, double b) {
        return a < b ? a : b;
    }

    public static double max(double a, double b) {
        return a > b ? a : b;
    }

    public static double clamp(double value, double low, double high) {
        return value < low ? low : value > high ? high : value;
    }

    /** Rounds a limit in kW down to whole watts, which is the precision in which limits are written. */
    public static double wholeWatts(double kw) {
        return Math.floor(1000 * kw + 1e-6) / 1000;
    }

    /** An array of the values of a function at 0, 1 and so on. */
    public static double[] array(int length, IntToDoubleFunction value) {
        double[] values = new double[length];
        Arrays.setAll(values, value);
        return values;
    }
}
