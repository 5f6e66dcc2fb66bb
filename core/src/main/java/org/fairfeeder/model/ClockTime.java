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
 * @param instant the moment. With no zone, the clock never changes, and this is its reading as if it were in UTC
 */
public record ClockTime(Instant instant, Optional<ZoneId> zone) {
    /** A reading of a clock that never changes. */
    public static ClockTime of(LocalDateTime local) {
        return new ClockTime(local.toInstant(ZoneOffset.UTC), Optional.empty());
    }

    /** A moment in a time zone. */
    public static ClockTime of(ZonedDateTime zoned) {
        return new ClockTime(zoned.toInstant(), Optional.of(zoned.getZone()));
    }

    /** A moment on a case's clock: in its zone if it has one, and otherwise as the moment's own clock reads. */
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

    /** In ISO 8601, with the offset from UTC if it has a zone, so that an hour which repeats is told apart. */
    @Override
    public String toString() {
        return zone.isEmpty()
                ? local().toString()
                : local() + zone.get().getRules().getOffset(instant).getId().replace("Z", "+00:00");
    }
}
