package org.fairfeeder.formats.internal.meter;

import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** Names time zones that fit what a file shows, for hints. */
final class Zones {
    private static final List<String> WELL_KNOWN = List.of(
            "Australia/Sydney",
            "Australia/Adelaide",
            "Australia/Brisbane",
            "Australia/Darwin",
            "Australia/Perth",
            "Pacific/Auckland",
            "Europe/Berlin",
            "Europe/London",
            "Europe/Helsinki",
            "America/New_York",
            "America/Chicago",
            "America/Denver",
            "America/Los_Angeles",
            "America/Phoenix",
            "America/Halifax",
            "America/Anchorage",
            "Pacific/Honolulu",
            "America/Sao_Paulo",
            "America/Santiago",
            "Asia/Tokyo",
            "Asia/Singapore",
            "Asia/Bangkok",
            "Asia/Kolkata",
            "Asia/Dubai",
            "Africa/Johannesburg",
            "Africa/Nairobi",
            "Africa/Lagos");
    private static final int MOST_NAMED = 3;

    private Zones() {}

    /** A clause such as ", such as Europe/Berlin", unless no well-known zone passes the test. */
    static Optional<String> fitting(Predicate<ZoneId> test) {
        List<String> names = WELL_KNOWN.stream()
                .filter(name -> test.test(ZoneId.of(name)))
                .limit(MOST_NAMED)
                .toList();
        return names.isEmpty() ? Optional.empty() : Optional.of(", such as " + String.join(" or ", names));
    }

    /**
     * Returns a clause like that of {@link #fitting}, for zones whose clocks change within about an hour of a local
     * time. The flag {@code forward} gives the direction of the change.
     */
    static Optional<String> changingAt(LocalDateTime local, boolean forward) {
        return fitting(zone -> {
            ZoneOffsetTransition next =
                    zone.getRules().nextTransition(local.minusDays(1).toInstant(ZoneOffset.UTC));
            return next != null
                    && next.isGap() == forward
                    && Math.abs(Duration.between(forward ? next.getDateTimeBefore() : next.getDateTimeAfter(), local)
                                    .toMinutes())
                            <= 60;
        });
    }
}
