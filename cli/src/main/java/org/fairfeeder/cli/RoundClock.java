package org.fairfeeder.cli;

import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import org.fairfeeder.live.Terms;
import org.fairfeeder.model.ClockTime;
import org.fairfeeder.model.Horizon;

/**
 * Says which intervals each of a coordinator's rounds plans, and when the round begins.
 *
 * @param start where the first round starts. It is empty for a coordinator that follows the clock
 * @param hours how far each round looks ahead
 */
record RoundClock(Optional<LocalDateTime> start, double hours, Terms terms) {
    private static final Duration USUAL_INTERVAL = Duration.ofMinutes(30);

    boolean followsClock() {
        return start.isEmpty();
    }

    /** The intervals of the round after the last one, given the case's time zone and interval if it states them. */
    Horizon next(Optional<Horizon> last, Optional<ZoneId> zone, Optional<Duration> stated) {
        Duration interval = stated.orElse(USUAL_INTERVAL);
        return new Horizon(first(last.map(earlier -> earlier.time(1)), zone, interval), interval, (int)
                Math.max(1, 3600 * hours / interval.toSeconds()));
    }

    /** A coordinator that follows the clock chooses the first interval that leaves enough time for a whole round. */
    private ClockTime first(Optional<ClockTime> next, Optional<ZoneId> zone, Duration interval) {
        if (start.isPresent()) {
            LocalDateTime given = start.get();
            return next.orElseGet(
                    () -> zone.map(place -> ClockTime.of(given.atZone(place))).orElseGet(() -> ClockTime.of(given)));
        }
        ClockTime ready = ClockTime.at(
                ZonedDateTime.now(ZoneId.systemDefault()).plus(terms.deadline()).truncatedTo(ChronoUnit.SECONDS), zone);
        ClockTime coming =
                ready.plus(interval.minusSeconds(ready.local().toLocalTime().toSecondOfDay() % interval.toSeconds()));
        return next.filter(time -> !time.instant().isBefore(ready.instant())).orElse(coming);
    }

    /** The time at which a round is planned. Without the clock, that is the round's own start. */
    ClockTime now(Horizon round) {
        return followsClock()
                ? ClockTime.at(
                        ZonedDateTime.now(ZoneId.systemDefault()), round.start().zone())
                : round.start();
    }

    /** How long it is until the round after this one begins. */
    Duration untilNext(Horizon last) {
        Duration left = Duration.between(now(last).instant(), last.time(1).instant())
                .minus(terms.deadline())
                .minus(terms.patience());
        return followsClock() && !left.isNegative() ? left : Duration.ZERO;
    }
}
