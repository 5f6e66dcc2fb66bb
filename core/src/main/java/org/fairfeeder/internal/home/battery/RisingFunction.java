package org.fairfeeder.internal.home.battery;

/**
 * A rising, piecewise-linear function that is constant beyond both ends. It is stored as its two end values and its
 * sorted breakpoints. Each breakpoint is two consecutive numbers: its position, and the change of slope there.
 */
final class RisingFunction {
    private double[] breakpoints = new double[1024];
    private int first;
    private int end;
    private double lowest;
    private double highest;

    /** Makes this function a constant. */
    void reset(double value) {
        first = breakpoints.length / 2;
        end = first;
        lowest = value;
        highest = value;
    }

    /**
     * Adds another function of the same kind. New breakpoints below this function's middle breakpoint are merged in
     * from the left, and the others from the right. Many new breakpoints lie near an end, so few old ones have to move.
     */
    void add(double otherLowest, double otherRise, double[] other, int from, int to) {
        makeRoom(to - from);
        lowest += otherLowest;
        highest += otherLowest + otherRise;
        if (first == end) {
            System.arraycopy(other, from, breakpoints, first, to - from);
            end += to - from;
            return;
        }
        double middle = breakpoints[(first + end) >>> 2 << 1];
        int split = from;
        while (split < to && other[split] < middle) {
            split += 2;
        }
        mergeFromLeft(other, from, split);
        mergeFromRight(other, split, to);
    }

    private void mergeFromLeft(double[] other, int from, int to) {
        double[] c = breakpoints;
        int old = first;
        first -= to - from;
        for (int next = from; next < to; next += 2) {
            int shift = to - next;
            double at = other[next];
            for (; old < end && c[old] < at; old += 2) {
                c[old - shift] = c[old];
                c[old - shift + 1] = c[old + 1];
            }
            c[old - shift] = at;
            c[old - shift + 1] = other[next + 1];
        }
    }

    private void mergeFromRight(double[] other, int from, int to) {
        double[] c = breakpoints;
        int old = end - 2;
        end += to - from;
        for (int next = to - 2; next >= from; next -= 2) {
            int shift = next + 2 - from;
            double at = other[next];
            for (; old >= first && c[old] > at; old -= 2) {
                c[old + shift] = c[old];
                c[old + shift + 1] = c[old + 1];
            }
            c[old + shift] = at;
            c[old + shift + 1] = other[next + 1];
        }
    }

    /**
     * Moves the breakpoints back to the middle of the array if they are too near an end. The array grows if necessary.
     */
    private void makeRoom(int more) {
        if (first < more || end + more > breakpoints.length) {
            double[] old = breakpoints;
            int length = end - first;
            breakpoints = 4 * (length + more) > old.length ? new double[2 * old.length] : old;
            int centred = (breakpoints.length - length) / 4 * 2;
            System.arraycopy(old, first, breakpoints, centred, length);
            first = centred;
            end = centred + length;
        }
    }

    /**
     * Raises the function to a floor wherever it is lower. Returns the argument below which the function was raised, or
     * negative infinity if nothing changed.
     */
    double clipBelow(double floor) {
        if (lowest >= floor || first == end) {
            return Double.NEGATIVE_INFINITY;
        }
        double[] c = breakpoints;
        double value = lowest;
        double slope = 0;
        lowest = floor;
        for (int i = first; i < end - 2; i += 2) {
            slope += c[i + 1];
            double next = value + slope * (c[i + 2] - c[i]);
            if (next > floor) {
                first = i;
                c[i] += (floor - value) / slope;
                c[i + 1] = slope;
                return c[i];
            }
            value = next;
        }
        highest = floor;
        first = end;
        return c[end - 2];
    }

    /**
     * Lowers the function to a ceiling wherever it is higher. Returns the argument above which the function was
     * lowered, or positive infinity if nothing changed.
     */
    double clipAbove(double ceiling) {
        if (highest <= ceiling || first == end) {
            return Double.POSITIVE_INFINITY;
        }
        double[] c = breakpoints;
        double value = highest;
        double slope = 0;
        highest = ceiling;
        for (int i = end - 2; i > first; i -= 2) {
            slope -= c[i + 1];
            double next = value - slope * (c[i] - c[i - 2]);
            if (next < ceiling) {
                end = i + 2;
                c[i] -= (value - ceiling) / slope;
                c[i + 1] = -slope;
                return c[i];
            }
            value = next;
        }
        lowest = ceiling;
        end = first;
        return c[first];
    }
}
