package org.fairfeeder.model;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * The regular intervals that a case covers. They measure elapsed time, so in a time zone a day can have 23 or 25 hours.
 *
 * @param start when the first interval starts
 * @param interval the length of each interval, above zero
 * @param count the number of intervals, 1 or more
 */
public record Horizon(ClockTime start, Duration interval, int count) {
    /** A horizon on a clock that has no time zone and no daylight saving. */
    public Horizon(LocalDateTime start, Duration interval, int count) {
        this(ClockTime.of(start), interval, count);
    }

    /** When an interval, counted from 0, starts. */
    public ClockTime time(int index) {
        return start.plus(interval.multipliedBy(index));
    }

    /** Returns a horizon of some consecutive intervals of this horizon. */
    public Horizon part(int first, int intervals) {
        return new Horizon(time(first), interval, intervals);
    }

    /** The intervals of each day on the local clock, in order. The first and the last day may be incomplete. */
    public List<Day> days() {
        List<Day> days = new ArrayList<>();
        for (int first = 0, next = 1; first < count; next++) {
            LocalDate date = time(first).local().toLocalDate();
            if (next == count || time(next).local().toLocalDate().isAfter(date)) {
                days.add(new Day(date, first, next - first));
                first = next;
            }
        }
        return days;
    }

    /** The intervals that start on one date, from the number of the first. */
    public record Day(LocalDate date, int first, int count) {
        /** The numbers of its intervals. */
        public IntStream intervals() {
            return IntStream.range(first, first + count);
        }
    }

    /** The number of the interval that starts at a time, if one does. */
    public OptionalInt indexOf(ClockTime time) {
        long index = Duration.between(start.instant(), time.instant()).dividedBy(interval);
        return index >= 0 && index < count && time((int) index).instant().equals(time.instant())
                ? OptionalInt.of((int) index)
                : OptionalInt.empty();
    }

    /** The length of one interval in hours. */
    public double intervalHours() {
        return interval.toMillis() / 3_600_000.0;
    }
}
