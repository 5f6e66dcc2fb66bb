package org.fairfeeder.live;

import java.time.Instant;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.fairfeeder.internal.home.HomePlan;
import org.fairfeeder.internal.home.loads.Job;
import org.fairfeeder.internal.home.loads.Jobs;
import org.fairfeeder.model.Series;

/**
 * What one flexible load draws under a schedule, in one opening of its window.
 *
 * @param beforeKwh what it had received when the schedule began
 * @param first the interval of the first power
 */
record LoadRun(String name, Instant opens, double beforeKwh, int first, Series kw) {
    static LoadRun of(Job job, HomePlan plan, Jobs.Delivered delivered) {
        int first = Arrays.stream(job.intervals).min().orElse(0);
        int last = Arrays.stream(job.intervals).max().orElse(0);
        double[] kw = IntStream.rangeClosed(first, last)
                .mapToDouble(t -> plan.drawnKw(job, t))
                .toArray();
        return new LoadRun(job.name, job.opens, delivered.kwh(job.name, job.opens), first, Series.of(kw));
    }

    /** Reads a line of saved state. */
    static LoadRun of(Message saved) {
        return new LoadRun(
                saved.text("name"),
                Instant.ofEpochSecond((long) saved.number("opens_s", Double.NEGATIVE_INFINITY)),
                saved.number("before_kwh", 0),
                (int) saved.whole("first"),
                Series.of(saved.numbers("kw", saved.length("kw"), 0)));
    }

    byte[] bytes() {
        return new Draft("load")
                .text("name", name)
                .whole("opens_s", opens.getEpochSecond())
                .number("before_kwh", beforeKwh)
                .whole("first", first)
                .numbers("kw", kw.size(), kw::get)
                .bytes();
    }

    /** This run with no power from an interval on. */
    LoadRun until(int end) {
        double[] kept = IntStream.range(0, kw.size())
                .mapToDouble(i -> first + i < end ? kw.get(i) : 0)
                .toArray();
        return new LoadRun(name, opens, beforeKwh, first, Series.of(kept));
    }

    double kwAt(long t) {
        return t >= first && t < first + kw.size() ? kw.get((int) t - first) : 0;
    }

    /** What it has received after some intervals of the schedule. The last of them may be a part of one. */
    double deliveredKwh(double intervals, double hours) {
        return beforeKwh
                + hours
                        * IntStream.range(0, kw.size())
                                .mapToDouble(i -> kw.get(i) * Math.max(0, Math.min(1, intervals - first - i)))
                                .sum();
    }
}
