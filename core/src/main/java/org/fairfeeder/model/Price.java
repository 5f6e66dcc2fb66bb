package org.fairfeeder.model;

import java.time.LocalTime;
import java.util.Collections;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A price a kWh that repeats each day. Any currency will do, as long as the whole case uses the same one. */
public final class Price {
    private final NavigableMap<LocalTime, Double> steps;

    private Price(Map<LocalTime, Double> steps) {
        this.steps = Collections.unmodifiableNavigableMap(new TreeMap<>(steps));
    }

    /** The same price all day. */
    public static Price flat(double perKwh) {
        return new Price(Map.of(LocalTime.MIDNIGHT, perKwh));
    }

    /** Prices by the clock time at which each starts. The last runs through midnight until the first. */
    public static Price timeOfUse(Map<LocalTime, Double> steps) {
        if (steps.isEmpty()) {
            throw new IllegalArgumentException("a time-of-use price needs at least one step");
        }
        return new Price(steps);
    }

    /** The prices by the clock time at which each starts, in order. */
    public NavigableMap<LocalTime, Double> steps() {
        return steps;
    }

    /** The price in force at a clock time. */
    public double at(LocalTime time) {
        Map.Entry<LocalTime, Double> step = steps.floorEntry(time);
        return Objects.requireNonNull(step == null ? steps.lastEntry() : step).getValue();
    }

    /** The price in force at the start of each interval. */
    public Series over(Horizon horizon) {
        double[] prices = new double[horizon.count()];
        for (int t = 0; t < prices.length; t++) {
            prices[t] = at(horizon.time(t).toLocalTime());
        }
        return Series.of(prices);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Price price && steps.equals(price.steps);
    }

    @Override
    public int hashCode() {
        return steps.hashCode();
    }

    @Override
    public String toString() {
        return steps.toString();
    }
}
