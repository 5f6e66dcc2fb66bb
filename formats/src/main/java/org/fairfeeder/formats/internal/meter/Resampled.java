package org.fairfeeder.formats.internal.meter;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.fairfeeder.formats.internal.Place;
import org.fairfeeder.model.ClockTime;
import org.fairfeeder.model.Horizon;

/**
 * One channel on regular intervals. Each reading gives its energy to the intervals that it overlaps, in proportion, so
 * none is made or lost.
 */
final class Resampled {
    private record Reading(Run run, int index) {
        long start() {
            return run.start[index];
        }

        long end() {
            return start() + run.seconds;
        }

        double kw() {
            return run.value[index] * run.kwPerValue;
        }

        Place place() {
            return new Place(run.file, run.line[index]);
        }
    }

    /**
     * The mean of the positive readings over each interval, in kW. The array {@code below} holds the magnitude of the
     * negative readings in the same way.
     */
    final double[] above;

    final double[] below;

    /** The seconds of each interval that have no reading. */
    final long[] missing;

    /** The number of readings that were dropped in favour of another reading for the same time. */
    int superseded;

    private final long origin;
    private final long step;
    private final List<Reading> kept = new ArrayList<>();

    Resampled(String meter, Channel channel, Horizon horizon, Request request, Repeats repeats) {
        origin = horizon.start().instant().getEpochSecond();
        step = horizon.interval().toSeconds();
        above = new double[horizon.count()];
        below = new double[horizon.count()];
        missing = new long[horizon.count()];
        Arrays.fill(missing, step);
        List<Reading> readings = new ArrayList<>();
        for (Run run : channel.runs) {
            for (int i = 0; i < run.size; i++) {
                if (run.start[i] + run.seconds > origin && run.start[i] < origin + step * horizon.count()) {
                    readings.add(new Reading(run, i));
                }
            }
        }
        readings.sort(Comparator.comparingLong(Reading::start));

        for (Reading reading : readings) {
            Reading last = kept.isEmpty() ? null : kept.get(kept.size() - 1);
            if (last == null || last.end() <= reading.start()) {
                kept.add(reading);
                continue;
            }
            superseded++;
            Optional<Boolean> replaces = replaces(reading, last, channel, request);
            if (replaces.orElse(false)) {
                kept.set(kept.size() - 1, reading);
            }
            ClockTime time = new ClockTime(
                    Instant.ofEpochSecond(reading.start()), horizon.start().zone());
            repeats.add(new Repeats.Repeat(
                    meter, time, reading.run, reading.index, last.run, last.index, replaces.isEmpty()));
        }
        boolean blankIsZero = channel.quantity == Quantity.PV && request.withoutPv.test(meter);
        kept.stream()
                .filter(reading -> blankIsZero || !Double.isNaN(reading.kw()))
                .forEach(this::spread);
    }

    /**
     * Returns whether a reading replaces a known reading for the same time. The result is empty if nothing shows which
     * of them is right.
     */
    private static Optional<Boolean> replaces(Reading reading, Reading known, Channel channel, Request request) {
        // On the day when a meter is replaced, each device has 0 or a blank for the time when the other was fitted.
        if (!reading.run.serial.equals(known.run.serial)
                && reading.end() == known.end()
                && reading.kw() > 0 != known.kw() > 0) {
            return Optional.of(reading.kw() > 0);
        } else if (!reading.run.serial.equals(known.run.serial)
                && Double.isNaN(reading.kw()) != Double.isNaN(known.kw())) {
            return Optional.of(Double.isNaN(known.kw()));
        } else if (reading.run.revision > 0 && known.run.revision > 0 && reading.run.revision != known.run.revision) {
            return Optional.of(reading.run.revision > known.run.revision);
        } else if (!request.get("duplicates").isEmpty()) {
            boolean later = reading.run.equals(known.run)
                    ? reading.index > known.index
                    : channel.runs.indexOf(reading.run) > channel.runs.indexOf(known.run);
            return Optional.of(later == request.get("duplicates").equals("last"));
        } else if (reading.run.table.isPresent() && reading.run.file.equals(known.run.file)) {
            return Optional.empty();
        }
        boolean same = reading.end() == known.end() && reading.start() == known.start();
        return same
                        && (Double.isNaN(reading.kw() + known.kw())
                                || Math.abs(reading.kw() - known.kw()) <= 1e-9 * Math.abs(known.kw()))
                ? Optional.of(Double.isNaN(known.kw()))
                : Optional.empty();
    }

    private void spread(Reading reading) {
        double kw = Double.isNaN(reading.kw()) ? 0 : reading.kw();
        for (int t = (int) Math.max(0, Math.floorDiv(reading.start() - origin, step));
                t < missing.length && origin + t * step < reading.end();
                t++) {
            long overlap =
                    Math.min(reading.end(), origin + (t + 1) * step) - Math.max(reading.start(), origin + t * step);
            (kw < 0 ? below : above)[t] += Math.abs(kw) * ((double) overlap / step);
            missing[t] -= overlap;
        }
    }

    /** Treats all time before {@code from} and after {@code until} as readings of 0. Both are epoch seconds. */
    void assumeZeroOutside(long from, long until) {
        for (int t = 0; t < missing.length; t++) {
            long inside = Math.max(0, Math.min(until, origin + (t + 1) * step) - Math.max(from, origin + t * step));
            missing[t] = Math.max(0, missing[t] - (step - inside));
        }
    }

    /**
     * Returns the line to report for a gap. This is the line of a blank reading in the gap, or else of the reading
     * before or after the gap.
     */
    Place near(int interval, Place otherwise) {
        return kept.isEmpty() ? otherwise : nearest(interval).place();
    }

    /** Whether a gap has a reading with no value, rather than no reading. */
    boolean isBlank(int interval) {
        return !kept.isEmpty()
                && Double.isNaN(nearest(interval).kw())
                && nearest(interval).end() > origin + interval * step;
    }

    private Reading nearest(int interval) {
        int low = 0;
        for (int high = kept.size(); low < high; ) {
            int middle = (low + high) >>> 1;
            if (kept.get(middle).start() < origin + (interval + 1) * step) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return kept.get(Math.max(0, low - 1));
    }
}
