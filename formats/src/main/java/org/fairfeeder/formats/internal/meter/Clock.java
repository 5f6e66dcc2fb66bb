package org.fairfeeder.formats.internal.meter;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.fairfeeder.formats.internal.Notices;
import org.fairfeeder.formats.internal.Place;
import org.fairfeeder.formats.internal.Refusal;
import org.fairfeeder.formats.internal.table.TimeText;
import org.jspecify.annotations.Nullable;

/**
 * Converts the times of all the files to seconds on one time axis. With a time zone, these are real elapsed seconds.
 * Without one, they are the seconds of the clock as written. If the files give offsets from UTC, those offsets take the
 * place of a time zone.
 */
final class Clock {
    private final Request request;

    /**
     * The first and last epoch second at which each UTC offset was seen on each day. It is filled only when no time
     * zone is given.
     */
    private final Map<List<Long>, long[]> offsets = new HashMap<>();

    /** The homes' standard offset from UTC, if a file with times in UTC states it. */
    Optional<ZoneOffset> standardOffset = Optional.empty();

    private @Nullable Place firstWithOffset;
    private @Nullable Place firstWithout;

    Clock(Request request) {
        this.request = request;
    }

    /** Converts a timestamp to local time on the clock of the result. */
    LocalDateTime local(TimeText.Stamp stamp) {
        return request.zone.isPresent() && stamp.offset().isPresent()
                ? LocalDateTime.ofInstant(stamp.local().toInstant(stamp.offset().get()), request.zone.get())
                : stamp.local();
    }

    /** Converts a timestamp to local time on the clock of the result, for a table that may have its own time zone. */
    LocalDateTime local(TimeText.Stamp stamp, Optional<ZoneId> own) {
        return own.isPresent() && request.zone.isPresent() && stamp.offset().isEmpty()
                ? stamp.local()
                        .atZone(own.get())
                        .withZoneSameInstant(request.zone.get())
                        .toLocalDateTime()
                : local(stamp);
    }

    /**
     * Returns a timestamp for a layout whose clock has a fixed offset from UTC. If no time zone is given, the result
     * uses that clock too, so the offset is left out.
     */
    TimeText.Stamp onFixedClock(LocalDateTime local, ZoneOffset offset) {
        return new TimeText.Stamp(local, request.zone.map(unused -> offset));
    }

    /**
     * Returns the epoch seconds that a timestamp can mean, earliest first. There are none if a clock change skips that
     * time, and two if a clock change repeats it.
     */
    long[] moments(TimeText.Stamp stamp, Optional<ZoneId> own, Place place) {
        if (stamp.offset().isPresent()) {
            long moment = stamp.local().toEpochSecond(stamp.offset().get());
            if (request.zone.isEmpty()) {
                firstWithOffset = firstWithOffset == null ? place : firstWithOffset;
                long[] span = offsets.computeIfAbsent(
                        List.of((long) stamp.offset().get().getTotalSeconds(), moment / 86_400),
                        unused -> new long[] {moment, moment});
                span[0] = Math.min(span[0], moment);
                span[1] = Math.max(span[1], moment);
            }
            return new long[] {moment};
        } else if (request.zone.isEmpty()) {
            firstWithout = firstWithout == null ? place : firstWithout;
            return new long[] {stamp.local().toEpochSecond(ZoneOffset.UTC)};
        }
        List<ZoneOffset> valid = own.orElse(request.zone.get()).getRules().getValidOffsets(stamp.local());
        long[] moments = new long[valid.size()];
        Arrays.setAll(moments, i -> stamp.local().toEpochSecond(valid.get(i)));
        return moments;
    }

    /**
     * Adds a reading from a layout, such as Ausgrid's, that follows daylight saving but has the same number of readings
     * every day. When the clocks repeat an hour, each of its readings is split equally between the two occurrences.
     */
    void addFolded(Run run, TimeText.Stamp stamp, Place place, double value) {
        long[] moments = moments(stamp, Optional.empty(), place);
        if (moments.length == 0 && value != 0 && !Double.isNaN(value)) {
            throw skipped(stamp);
        }
        for (long moment : moments) {
            run.add(moment, place.line(), value / moments.length);
        }
    }

    Refusal skipped(TimeText.Stamp stamp) {
        return new Refusal(
                "there is no " + stamp.local() + " in " + request.zone.orElseThrow() + ", where the clocks go forward",
                "If the file is in standard time all year, write its offset on each time, or leave the time zone out");
    }

    /**
     * Returns the time zone of the result, once every file has been read. Reports a problem if the files do not agree
     * on a clock.
     */
    Optional<ZoneId> zone(Notices notices) {
        if (request.zone.isPresent() || firstWithOffset == null) {
            return request.zone;
        }
        Set<Long> distinct = offsets.keySet().stream().map(key -> key.get(0)).collect(Collectors.toSet());
        Optional<ZoneId> found = distinct.size() == 1
                ? Optional.of(
                        ZoneOffset.ofTotalSeconds(distinct.iterator().next().intValue()))
                : ZoneId.getAvailableZoneIds().stream()
                        .sorted()
                        .map(ZoneId::of)
                        .filter(this::fits)
                        .findFirst();
        if (firstWithout != null || found.isEmpty()) {
            notices.problem(firstWithOffset.notice(
                    "this time has an offset from UTC, and "
                            + (firstWithout == null
                                    ? "the others' offsets are not those of one place"
                                    : "that at " + firstWithout.file().getFileName() + ":" + firstWithout.line()
                                            + " has none"),
                    "Give " + zoneHint()));
        } else if (distinct.equals(Set.of(0L))) {
            notices.warning(firstWithOffset.notice(
                    "the times are in UTC, so days and tariffs follow UTC",
                    "Unless that is the local clock, give " + zoneHint()));
        }
        return found;
    }

    /**
     * Returns text that asks the user for a time zone, with examples that fit the offsets in the files. Times in UTC do
     * not show where the homes are, so examples then come only from a stated standard offset.
     */
    String zoneHint() {
        boolean utc = offsets.keySet().stream().allMatch(key -> key.get(0) == 0);
        Optional<String> examples = utc
                ? standardOffset.flatMap(offset -> Zones.fitting(zone -> zone.getRules()
                        .getStandardOffset(Instant.EPOCH.plus(Duration.ofDays(20_000)))
                        .equals(offset)))
                : Zones.fitting(this::fits);
        return request.give("time_zone", "ZONE") + ", with the name of the homes' time zone" + examples.orElse("");
    }

    private boolean fits(ZoneId zone) {
        return offsets.entrySet().stream()
                .allMatch(seen -> Arrays.stream(seen.getValue())
                        .allMatch(moment -> zone.getRules()
                                        .getOffset(Instant.ofEpochSecond(moment))
                                        .getTotalSeconds()
                                == seen.getKey().get(0)));
    }
}
