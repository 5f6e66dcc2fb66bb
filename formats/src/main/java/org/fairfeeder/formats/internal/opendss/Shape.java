package org.fairfeeder.formats.internal.opendss;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import org.fairfeeder.circuit.Complex;
import org.fairfeeder.formats.internal.Refusal;
import org.fairfeeder.formats.internal.feeder.Profile;

/** A LoadShape or a TShape: values at a fixed step, or at listed hours. */
final class Shape extends DssObject {
    private static final int MAX_POINTS = 10_000_000;

    /** Whether its values are kW and kvar, and not multipliers. */
    boolean actual;

    private int points;

    /** The step between points, in hours; 0 if the shape lists the hour of each point. */
    private double stepHours = 1;

    private double[] active = {};
    private double[] reactive = {};
    private double[] hours = {};
    private double activeBase;
    private double reactiveBase;
    private boolean holds;
    private Complex peak = Complex.ZERO;
    private boolean changed;

    @Override
    void set(String property, Value value) {
        changed = true;
        value.workspace.spend(active.length / 16);
        switch (property) {
            case "npts" -> points = value.whole(0, MAX_POINTS);
            case "interval" -> stepHours = value.notNegative();
            case "minterval" -> stepHours = value.notNegative() / 60;
            case "sinterval" -> stepHours = value.notNegative() / 3600;
            case "mult", "pmult", "temp" -> active = fitted(value, value.numbers(wanted()));
            case "qmult" -> reactive = fitted(value, value.numbers(wanted()));
            case "hour" -> {
                hours = fitted(value, value.numbers(wanted()));
                stepHours = 0;
            }
            case "csvfile", "sngfile", "dblfile", "pqcsvfile" -> readColumns(value);
            case "useactual" -> actual = value.truth();
            case "pbase" -> activeBase = value.number();
            case "qbase" -> reactiveBase = value.number();
            case "interpolation" -> holds = value.choice("avg edge").equals("edge");
            case "action" -> {
                if (value.choice("normalize dblsave sngsave").equals("normalize")) {
                    value.workspace.spend(4L * (active.length + reactive.length));
                    active = normalised(active, activeBase);
                    reactive = normalised(reactive, reactiveBase);
                    actual = false;
                }
            }
            default -> {}
        }
    }

    private int wanted() {
        return points == 0 ? MAX_POINTS + 1 : points;
    }

    private void readColumns(Value value) {
        int first = stepHours == 0 ? 1 : 0;
        double[][] columns = NumberFiles.columns(value, first + (value.property.equals("pqcsvfile") ? 2 : 1), wanted());
        hours = first == 1 ? fitted(value, columns[0]) : hours;
        active = fitted(value, columns[first]);
        reactive = columns.length > first + 1 ? fitted(value, columns[first + 1]) : reactive;
    }

    /** As in OpenDSS, values past npts are not used, and a shorter file shortens the shape. */
    private double[] fitted(Value value, double[] values) {
        boolean fromFile = value.property.endsWith("file") || value.text.contains("=");
        if (values.length == 0 || (values.length < points && !fromFile)) {
            throw new Refusal(
                    value.property + " has " + values.length + " values, and npts is " + points,
                    "Give one for each point");
        }
        if (values.length > MAX_POINTS && points == 0) {
            throw new Refusal(value.property + " has more than " + MAX_POINTS + " values", "Give npts");
        }
        points = points == 0 ? values.length : Math.min(points, values.length);
        return Arrays.copyOf(values, points);
    }

    private static double[] normalised(double[] values, double base) {
        double divisor =
                base > 0 ? base : Arrays.stream(values).map(Math::abs).max().orElse(0);
        return divisor == 0
                ? values
                : Arrays.stream(values).map(each -> each / divisor).toArray();
    }

    private int size() {
        int size = Math.min(points, active.length);
        size = reactive.length > 0 ? Math.min(size, reactive.length) : size;
        return stepHours == 0 ? Math.min(size, hours.length) : size;
    }

    /** Whether it can be used. One with no values counts as 1 throughout. */
    boolean hasValues() {
        if (stepHours == 0 && active.length > 0 && !(size() > 0 && hours[size() - 1] > 0)) {
            throw new Refusal("its shape has neither an interval nor hours", "Give one or the other");
        }
        return size() > 0;
    }

    boolean hasReactive() {
        return reactive.length > 0;
    }

    private Complex point(int index) {
        return new Complex(active[index], hasReactive() ? reactive[index] : actual ? 0 : active[index]);
    }

    /** The first point whose active value is largest in size. */
    Complex peak() {
        if (changed) {
            peak = Complex.ZERO;
            for (int i = 0; i < size(); i++) {
                peak = Math.abs(active[i]) > Math.abs(peak.re()) ? point(i) : peak;
            }
            changed = false;
        }
        return peak;
    }

    /**
     * Returns the active value as the real part and the reactive value as the imaginary part. A shape with a fixed step
     * uses the nearest point, and hour 0 maps to its last point.
     */
    Complex at(double hour) {
        int size = size();
        if (stepHours > 0) {
            return point(pointAt(hour, stepHours, size));
        }
        double within = hour > hours[size - 1] ? hour % hours[size - 1] : hour;
        int found = Arrays.binarySearch(hours, 0, size, within);
        int after = Math.min(size - 1, found >= 0 ? found : -found - 1);
        if (after == 0 || !(hours[after] - within > 1e-5 && hours[after] > hours[after - 1])) {
            return point(after);
        }
        double along = holds ? 0 : (within - hours[after - 1]) / (hours[after] - hours[after - 1]);
        return point(after - 1).times(1 - along).plus(point(after).times(along));
    }

    /** Returns which of some evenly spaced points, counted from 0, stands for an hour. */
    static int pointAt(double hour, double stepHours, int points) {
        return Math.floorMod((long) Math.rint(hour / stepHours) - 1, points);
    }

    /** A profile with this shape's step and length. */
    Profile profile(DoubleFunction<Complex> drawKva) {
        return stepHours > 0
                ? new Profile(stepHours, stepHours * size(), drawKva)
                : new Profile(1 / 60.0, hours[size() - 1], drawKva);
    }
}
