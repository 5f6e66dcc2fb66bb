package org.fairfeeder.operation;

import java.time.Duration;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.Horizon;
import org.jspecify.annotations.Nullable;

/** What homes expect their demand and PV to be. */
public final class Forecast {
    /** The actual profiles. */
    public static final Forecast PERFECT = new Forecast("perfect", null);

    /**
     * The profiles of 24 hours earlier. The first day is not simulated, and serves only as the forecast for the second
     * day.
     */
    public static final Forecast YESTERDAY = new Forecast("yesterday", null);

    private final String label;
    private final @Nullable Case given;

    private Forecast(String label, @Nullable Case given) {
        this.label = label;
        this.given = given;
    }

    /** The profiles of another case with the same homes in the same order. Only the intervals that it has are simulated. */
    public static Forecast of(Case profiles) {
        return new Forecast("file", profiles);
    }

    /** The name used in files. */
    public String label() {
        return label;
    }

    /**
     * Returns the actual case with the forecast's profiles and source voltages. It covers only the intervals that have a forecast.
     *
     * @throws IllegalArgumentException if no interval has a forecast
     */
    public Case applyTo(Case actual) {
        Horizon horizon = actual.horizon();
        if (given != null) {
            OptionalInt first = horizon.indexOf(given.horizon().start());
            OptionalInt skipped = given.horizon().indexOf(horizon.start());
            if (!given.horizon().interval().equals(horizon.interval()) || (first.isEmpty() && skipped.isEmpty())) {
                throw new IllegalArgumentException(
                        "the forecast, from " + given.horizon().start() + ", has none of the case's intervals, from "
                                + horizon.start() + ". Give it the same times.");
            } else if (!given.homes().stream()
                    .map(Home::name)
                    .toList()
                    .equals(actual.homes().stream().map(Home::name).toList())) {
                throw new IllegalArgumentException(
                        "the forecast has other homes than the case. Give it the same ones.");
            }
            return withProfiles(actual, first.orElse(0), given, skipped.orElse(0));
        } else if (label.equals(PERFECT.label)) {
            return actual;
        }
        int day = horizon.indexOf(horizon.start().plus(Duration.ofDays(1)))
                .orElseThrow(
                        () -> new IllegalArgumentException(
                                "yesterday's forecast needs more than a day of intervals that divide a day. Give a longer case, or another forecast."));
        return withProfiles(actual, day, actual, 0);
    }

    private static Case withProfiles(Case actual, int first, Case source, int firstOfSource) {
        int count = Math.min(actual.horizon().count() - first, source.horizon().count() - firstOfSource);
        Case part = actual.part(first, count)
                .withSourceVoltages(source.sourceVoltages().stream()
                        .map(all -> all.part(firstOfSource, count))
                        .toList());
        return part.withHomes(IntStream.range(0, actual.homes().size())
                .mapToObj(h -> {
                    Home profiles = source.homes().get(h).part(firstOfSource, count);
                    Home home = part.homes()
                            .get(h)
                            .withDemand(profiles.demandKw().toArray())
                            .withPv(
                                    actual.homes().get(h).inverterKva(),
                                    profiles.pvKw().toArray());
                    return home.reactiveKvar().isEmpty()
                            ? home
                            : home.withDemandKvar(IntStream.range(0, count)
                                    .mapToDouble(profiles::demandKvar)
                                    .toArray());
                })
                .toList());
    }
}
