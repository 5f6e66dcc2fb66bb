package org.fairfeeder.model;

import java.time.DayOfWeek;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Collections;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;

/** A price per kWh. Any currency will do, as long as the whole case uses the same one. */
public sealed interface Price {
    /** The same price at all times. */
    static TimeOfUse flat(double perKwh) {
        return timeOfUse(Map.of(LocalTime.MIDNIGHT, perKwh));
    }

    /**
     * Prices by the clock time at which each starts. The day's last price continues past midnight, until the first one
     * starts.
     */
    static TimeOfUse timeOfUse(Map<LocalTime, Double> steps) {
        return new TimeOfUse(new TreeMap<>(steps));
    }

    /**
     * The price in each interval. For a price that follows the clock, this is the price in force at the interval's
     * start.
     */
    Series over(Horizon horizon);

    /** Prices that repeat each day, on the local clock. */
    record TimeOfUse(NavigableMap<LocalTime, Double> steps) implements Price {
        /** Copies the steps, of which there must be at least one. */
        public TimeOfUse {
            if (steps.isEmpty()) {
                throw new IllegalArgumentException("a time-of-use price needs at least one step");
            }
            steps = Collections.unmodifiableNavigableMap(new TreeMap<>(steps));
        }

        /** The price in force at a clock time. */
        public double at(LocalTime time) {
            Map.Entry<LocalTime, Double> step = steps.floorEntry(time);
            return Objects.requireNonNull(step == null ? steps.lastEntry() : step)
                    .getValue();
        }

        @Override
        public Series over(Horizon horizon) {
            return Price.sampled(horizon, time -> at(time.toLocalTime()));
        }
    }

    /** Prices that repeat each week. A day's own steps hold from its midnight to the next. */
    record Weekly(Map<DayOfWeek, TimeOfUse> days) implements Price {
        /** Copies the days, of which there must be all seven. */
        public Weekly {
            if (days.size() != DayOfWeek.values().length) {
                throw new IllegalArgumentException("a weekly price needs all seven days");
            }
            days = Collections.unmodifiableMap(new TreeMap<>(days));
        }

        @Override
        public Series over(Horizon horizon) {
            return Price.sampled(
                    horizon,
                    time -> Objects.requireNonNull(days.get(time.getDayOfWeek()))
                            .at(time.toLocalTime()));
        }
    }

    /** A price for each interval of the case, such as a spot price. */
    record ByInterval(Series perKwh) implements Price {
        @Override
        public Series over(Horizon horizon) {
            return perKwh;
        }
    }

    private static Series sampled(Horizon horizon, ToDoubleFunction<LocalDateTime> price) {
        double[] prices = new double[horizon.count()];
        for (int t = 0; t < prices.length; t++) {
            prices[t] = price.applyAsDouble(horizon.time(t).local());
        }
        return Series.of(prices);
    }
}
