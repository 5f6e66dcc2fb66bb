package org.fairfeeder.internal.home.loads;

import java.time.Instant;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.fairfeeder.internal.util.Numbers;

/** One opening of a flexible load's window, on the intervals of a horizon. Immutable. */
public final class Job {
    public final String name;

    /** When the window opens. That may be before the horizon. */
    public final Instant opens;

    /** The intervals of the window, from its opening on. */
    public final int[] intervals;

    /** For each of those, the most mean power. It is below the rating if the window covers only a part of the interval. */
    public final double[] maxKw;

    /** The energy that is due within the horizon. The window can always deliver it. */
    public final double energyKwh;

    /** The energy that is wanted but does not fit in the window. */
    public final double missingKwh;

    private final double hours;
    private final int earliest;
    private final int latest;

    Job(String name, Instant opens, int[] intervals, double[] maxKw, double hours, double wantedKwh) {
        this.name = name;
        this.opens = opens;
        this.intervals = intervals;
        this.maxKw = maxKw;
        this.hours = hours;
        earliest = Arrays.stream(intervals).min().orElse(Integer.MAX_VALUE);
        latest = Arrays.stream(intervals).max().orElse(-1);
        energyKwh = Numbers.clamp(wantedKwh, 0, hours * Arrays.stream(maxKw).sum());
        missingKwh = Math.max(0, wantedKwh - energyKwh);
    }

    /** This job with no choice left: it must draw these powers. */
    public Job pinnedTo(double[] kw) {
        return new Job(
                name,
                opens,
                intervals,
                kw.clone(),
                hours,
                hours * Arrays.stream(kw).sum());
    }

    /**
     * What is left of this job in a part of the horizon. If the window stays open after that part, the energy is divided in
     * proportion to what the window can deliver in the part and after it.
     *
     * @param deliveredKwh what the load has had before the part
     */
    public Job part(int first, int count, double deliveredKwh) {
        int[] inside = IntStream.range(0, intervals.length)
                .filter(i -> intervals[i] >= first && intervals[i] < first + count)
                .toArray();
        double[] insideKw = Arrays.stream(inside).mapToDouble(i -> maxKw[i]).toArray();
        double insideKwh = hours * Arrays.stream(insideKw).sum();
        double openKwh = insideKwh;
        for (int i = 1, next = first + count; i < intervals.length; i++) {
            if (intervals[i] == next && intervals[i - 1] == next - 1) {
                openKwh += hours * maxKw[i];
                next++;
            }
        }
        double dueKwh = insideKwh > 0 ? Math.min(energyKwh - deliveredKwh, openKwh) * insideKwh / openKwh : 0;
        return new Job(
                name,
                opens,
                Arrays.stream(inside).map(i -> intervals[i] - first).toArray(),
                insideKw,
                hours,
                dueKwh);
    }

    /** Whether it needs any energy within the horizon. */
    public boolean isDue() {
        return energyKwh > 1e-9;
    }

    /** Whether two jobs are the same opening of the same load. */
    public boolean isSameAs(Job other) {
        return name.equals(other.name) && opens.equals(other.opens);
    }

    /** Whether any of its intervals may lie in a part of the horizon. This test is quick. */
    public boolean mayTouch(int first, int count) {
        return earliest < first + count && latest >= first;
    }
}
