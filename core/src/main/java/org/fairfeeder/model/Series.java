package org.fairfeeder.model;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An immutable run of numbers, one for each interval of a {@link Horizon}. */
public final class Series {
    private final double[] values;

    private Series(double[] values) {
        this.values = values;
    }

    /** A series that holds a copy of the values. */
    public static Series of(double... values) {
        return new Series(values.clone());
    }

    /** A series of equal values. */
    public static Series constant(int size, double value) {
        double[] values = new double[size];
        Arrays.fill(values, value);
        return new Series(values);
    }

    /** The number of values. */
    public int size() {
        return values.length;
    }

    /** The value in an interval, counted from 0. */
    public double get(int interval) {
        return values[interval];
    }

    /** The sum of the values. */
    public double sum() {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum;
    }

    /** Returns a series of some consecutive values of this series. */
    public Series part(int first, int count) {
        Objects.checkFromIndexSize(first, count, values.length);
        return new Series(Arrays.copyOfRange(values, first, first + count));
    }

    /** A copy of the values. */
    public double[] toArray() {
        return values.clone();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Series series && Arrays.equals(values, series.values);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(values);
    }

    @Override
    public String toString() {
        return Arrays.toString(values);
    }
}
