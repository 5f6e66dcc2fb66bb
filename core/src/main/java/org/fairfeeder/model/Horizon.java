package org.fairfeeder.model;

import java.time.Duration;
import java.time.LocalDateTime;

/**
 * The regular intervals that a case covers.
 *
 * @param start local clock time at which the first interval starts
 * @param interval the length of each interval, above zero
 * @param count the number of intervals, 1 or more
 */
public record Horizon(LocalDateTime start, Duration interval, int count) {
    /** When an interval, counted from 0, starts. */
    public LocalDateTime time(int index) {
        return start.plus(interval.multipliedBy(index));
    }

    /** The length of one interval in hours. */
    public double intervalHours() {
        return interval.toMillis() / 3_600_000.0;
    }
}
