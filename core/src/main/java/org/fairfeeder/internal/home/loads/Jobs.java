package org.fairfeeder.internal.home.loads;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairfeeder.model.FlexibleLoad;
import org.fairfeeder.model.Horizon;

/** Lays the windows of flexible loads on a horizon. */
public final class Jobs {
    /** What a load had received before a horizon began, in a window that opened earlier. */
    @FunctionalInterface
    public interface Delivered {
        double kwh(String name, Instant opens);
    }

    private record Opening(Instant opens, Instant closes) {}

    private final Horizon horizon;
    private final Instant start;
    private final Instant end;

    private Jobs(Horizon horizon) {
        this.horizon = horizon;
        start = horizon.start().instant();
        end = horizon.time(horizon.count()).instant();
    }

    /**
     * The jobs of a case that stands alone. A horizon of whole days repeats. So a daily window that is open at its end
     * continues at its start, and the two parts are one job. Any other window that the horizon cuts needs the same share of
     * its energy as of its time.
     */
    public static List<Job> ofCase(List<FlexibleLoad> loads, Horizon horizon) {
        if (loads.isEmpty()) {
            return List.of();
        }
        Jobs jobs = new Jobs(horizon);
        return loads.stream().flatMap(load -> jobs.standing(load).stream()).toList();
    }

    /**
     * The jobs of a home that is running. A window that is already open needs all the energy that it has not had. If the
     * window closes after the horizon, the horizon needs its share of that energy.
     */
    public static List<Job> ofRound(List<FlexibleLoad> loads, Horizon horizon, Delivered delivered) {
        Jobs jobs = new Jobs(horizon);
        List<Job> found = new ArrayList<>();
        for (FlexibleLoad load : loads) {
            for (Opening opening : jobs.openings(load)) {
                double leftKwh = load.energyKwh() - delivered.kwh(load.name(), opening.opens);
                Opening rest = new Opening(later(opening.opens, jobs.start), opening.closes);
                found.add(jobs.job(load, List.of(opening), leftKwh * jobs.shareInside(rest)));
            }
        }
        return found;
    }

    private List<Job> standing(FlexibleLoad load) {
        List<Opening> openings = openings(load);
        int last = openings.size() - 1;
        boolean wraps = load.window() instanceof FlexibleLoad.Daily
                && horizon.start()
                        .local()
                        .toLocalTime()
                        .equals(horizon.time(horizon.count()).local().toLocalTime())
                && last > 0
                && openings.get(0).opens.isBefore(start)
                && openings.get(last).closes.isAfter(end);
        List<Job> jobs = new ArrayList<>();
        for (Opening opening : wraps ? openings.subList(1, last) : openings) {
            jobs.add(job(load, List.of(opening), load.energyKwh() * shareInside(opening)));
        }
        if (wraps) {
            jobs.add(job(load, List.of(openings.get(last), openings.get(0)), load.energyKwh()));
        }
        return jobs;
    }

    /** The openings that overlap the horizon, in order. */
    private List<Opening> openings(FlexibleLoad load) {
        Stream<Opening> all;
        if (load.window() instanceof FlexibleLoad.Daily daily) {
            ZoneId zone = horizon.start().zone().orElse(ZoneOffset.UTC);
            int nights = daily.to().isAfter(daily.from()) ? 0 : 1;
            all = horizon.start()
                    .local()
                    .toLocalDate()
                    .minusDays(1)
                    .datesUntil(LocalDate.ofInstant(end, zone).plusDays(1))
                    .map(day -> new Opening(
                            day.atTime(daily.from()).atZone(zone).toInstant(),
                            day.plusDays(nights).atTime(daily.to()).atZone(zone).toInstant()));
        } else {
            FlexibleLoad.Once once = (FlexibleLoad.Once) load.window();
            all = Stream.of(new Opening(once.from().instant(), once.to().instant()));
        }
        return all.filter(opening -> overlapMillis(opening, start, end) > 0).toList();
    }

    private double shareInside(Opening opening) {
        return (double) overlapMillis(opening, start, end)
                / Duration.between(opening.opens, opening.closes).toMillis();
    }

    private Job job(FlexibleLoad load, List<Opening> parts, double wantedKwh) {
        IntStream.Builder intervals = IntStream.builder();
        DoubleStream.Builder maxKw = DoubleStream.builder();
        for (Opening part : parts) {
            int t = (int) Duration.between(start, later(part.opens, start)).dividedBy(horizon.interval());
            for (; t < horizon.count() && horizon.time(t).instant().isBefore(part.closes); t++) {
                long openMillis = overlapMillis(
                        part, horizon.time(t).instant(), horizon.time(t + 1).instant());
                intervals.add(t);
                maxKw.add(load.maxKw() * openMillis / horizon.interval().toMillis());
            }
        }
        return new Job(
                load.name(),
                parts.get(0).opens,
                intervals.build().toArray(),
                maxKw.build().toArray(),
                horizon.intervalHours(),
                wantedKwh);
    }

    private static long overlapMillis(Opening opening, Instant from, Instant to) {
        return Duration.between(later(opening.opens, from), opening.closes.isBefore(to) ? opening.closes : to)
                .toMillis();
    }

    private static Instant later(Instant one, Instant other) {
        return one.isAfter(other) ? one : other;
    }
}
