package org.fairfeeder.internal.util;

/** Comparisons for hot loops. They skip the care that {@link Math} takes over NaN and signed zeros. */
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
}
