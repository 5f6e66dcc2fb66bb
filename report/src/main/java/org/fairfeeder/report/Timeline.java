package org.fairfeeder.report;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.fairfeeder.model.Horizon;

/** Maps the horizon to the points of a chart. In a long horizon, each point covers several intervals. */
record Timeline(Horizon horizon) {
    private static final int MOST_POINTS = 1500;

    private int each() {
        return (horizon.count() + MOST_POINTS - 1) / MOST_POINTS;
    }

    private int points() {
        return (horizon.count() + each() - 1) / each();
    }

    Data data() {
        return times(
                        horizon,
                        IntStream.range(0, points())
                                .map(point -> point * each())
                                .toArray())
                .put("intervalsEach", each());
    }

    /** The local times of some evenly spaced intervals. */
    static Data times(Horizon horizon, int[] intervals) {
        return new Data()
                .put(
                        "times",
                        Arrays.stream(intervals)
                                .mapToObj(t -> horizon.time(t).toString())
                                .toList())
                .put("hours", horizon.intervalHours() * (intervals.length > 1 ? intervals[1] - intervals[0] : 1));
    }

    float[] mean(IntToDoubleFunction value) {
        return points(value, DoubleSummaryStatistics::getAverage);
    }

    float[] least(IntToDoubleFunction value) {
        return points(value, DoubleSummaryStatistics::getMin);
    }

    float[] most(IntToDoubleFunction value) {
        return points(value, DoubleSummaryStatistics::getMax);
    }

    private float[] points(IntToDoubleFunction value, ToDoubleFunction<DoubleSummaryStatistics> figure) {
        return Data.floats(points(), point -> {
            DoubleSummaryStatistics values = new DoubleSummaryStatistics();
            for (int t = point * each(); t < Math.min(horizon.count(), (point + 1) * each()); t++) {
                values.accept(value.applyAsDouble(t));
            }
            return figure.applyAsDouble(values);
        });
    }
}
