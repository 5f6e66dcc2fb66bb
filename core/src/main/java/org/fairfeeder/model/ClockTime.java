package org.fairfeeder.model;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Optional;

/**
 * A moment, and the clock that it is read on.
 *
 * @param instant the moment. With no zone, the clock has no daylight saving, and the instant is the clock's reading
 *     taken as UTC
 */
public record ClockTime(Instant instant, Optional<ZoneId> zone) {
    /** A reading of a clock that has no time zone and no daylight saving. */
    public static ClockTime of(LocalDateTime local) {
        return new ClockTime(local.toInstant(ZoneOffset.UTC), Optional.empty());
    }

    /** A moment in a time zone. */
    public static ClockTime of(ZonedDateTime zoned) {
        return new ClockTime(zoned.toInstant(), Optional.of(zoned.getZone()));
    }

    /**
     * Returns a moment on a case's clock. If the case has a time zone, the moment is read in that zone. Otherwise the
     * moment's own local time is used.
     */
    public static ClockTime at(ZonedDateTime moment, Optional<ZoneId> zone) {
        return zone.isPresent() ? new ClockTime(moment.toInstant(), zone) : of(moment.toLocalDateTime());
    }

    /** What the clock shows. */
    public LocalDateTime local() {
        return LocalDateTime.ofInstant(instant, zone.orElse(ZoneOffset.UTC));
    }

    /** The moment when this much time has really passed. */
    public ClockTime plus(Duration elapsed) {
        return new ClockTime(instant.plus(elapsed), zone);
    }

    /**
     * The time in ISO 8601. With a zone, it includes the offset from UTC. The offset distinguishes the two occurrences
     * of an hour that repeats when daylight saving ends.
     */
    @Override
    public String toString() {
        return zone.isEmpty()
                ? local().toString()
                : local() + zone.get().getRules().getOffset(instant).getId().replace("Z", "+00:00");
    }
}
