package org.fairfeeder.model;

import java.time.Duration;
import java.time.LocalTime;

/**
 * A load that needs some energy within a window of time, at any power up to its rating. A car and a water heater are
 * examples. It draws at unity power factor.
 *
 * @param name a label. Loads of one home may have the same name if their windows open at different times
 * @param energyKwh what it takes from the meter in each window, 0 or more
 * @param maxKw the most that it draws, above 0
 */
public record FlexibleLoad(String name, Window window, double energyKwh, double maxKw) {
    /** When a load may run. */
    public sealed interface Window permits Daily, Once {
        /** How long the window is open, on a day without a change of the clocks. */
        Duration length();
    }

    /** A window on every day. If {@code to} is not after {@code from}, it closes on the next day. */
    public record Daily(LocalTime from, LocalTime to) implements Window {
        @Override
        public Duration length() {
            return Duration.between(from, to).plusDays(to.isAfter(from) ? 0 : 1);
        }
    }

    /** A window that opens once. */
    public record Once(ClockTime from, ClockTime to) implements Window {
        @Override
        public Duration length() {
            return Duration.between(from.instant(), to.instant());
        }
    }

    /** A load that needs its energy every day, between two times of the local clock. */
    public static FlexibleLoad daily(String name, LocalTime from, LocalTime to, double energyKwh, double maxKw) {
        return new FlexibleLoad(name, new Daily(from, to), energyKwh, maxKw);
    }

    /** A load that needs its energy once. */
    public static FlexibleLoad once(String name, ClockTime from, ClockTime to, double energyKwh, double maxKw) {
        return new FlexibleLoad(name, new Once(from, to), energyKwh, maxKw);
    }
}
