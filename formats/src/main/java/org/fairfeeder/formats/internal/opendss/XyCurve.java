package org.fairfeeder.formats.internal.opendss;

import java.util.stream.IntStream;
import org.fairfeeder.formats.internal.Refusal;

/** An OpenDSS XYCurve. It is interpolated linearly between its points, and its end segments are extrapolated. */
final class XyCurve extends DssObject {
    private static final int MAX_POINTS = 1000;

    private int points;
    private double[] x = {};
    private double[] y = {};

    @Override
    void set(String property, Value value) {
        switch (property) {
            case "npts" -> points = value.whole(0, MAX_POINTS);
            case "xarray" -> x = value.numbers();
            case "yarray" -> y = value.numbers();
            case "points" -> {
                double[] pairs = value.numbers();
                x = IntStream.range(0, pairs.length / 2)
                        .mapToDouble(i -> pairs[2 * i])
                        .toArray();
                y = IntStream.range(0, pairs.length / 2)
                        .mapToDouble(i -> pairs[2 * i + 1])
                        .toArray();
                points = 0;
            }
            case "csvfile", "sngfile", "dblfile" -> {
                double[][] columns = NumberFiles.columns(value, 2, MAX_POINTS + 1);
                x = columns[0];
                y = columns[1];
            }
            default -> {}
        }
    }

    int size() {
        int size = points > 0 ? points : x.length;
        if (size == 0 || size > MAX_POINTS || x.length < size || y.length < size) {
            throw new Refusal(
                    "one of its curves lacks an x and a y for each point",
                    "Give that XYCurve both, for 1 to " + MAX_POINTS + " points");
        }
        return size;
    }

    double x(int point) {
        return x[point];
    }

    double y(int point) {
        return y[point];
    }

    double at(double where) {
        int size = size();
        int after = 1;
        while (after < size - 1 && x[after] < where) {
            after++;
        }
        if (size == 1 || x[after] == x[after - 1]) {
            return y[after - 1];
        }
        return y[after - 1] + (y[after] - y[after - 1]) * (where - x[after - 1]) / (x[after] - x[after - 1]);
    }
}
