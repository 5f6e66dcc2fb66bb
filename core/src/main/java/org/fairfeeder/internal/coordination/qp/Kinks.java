package org.fairfeeder.internal.coordination.qp;

import org.fairfeeder.internal.util.Numbers;

/** The points in [0, 1] at which a falling, piecewise-linear function changes its slope. */
final class Kinks {
    private final double[] at;
    private final double[] steeper;
    private int count;

    Kinks(int capacity) {
        at = new double[capacity];
        steeper = new double[capacity];
    }

    void clear() {
        count = 0;
    }

    boolean isEmpty() {
        return count == 0;
    }

    void add(double position, double extraFall) {
        at[count] = position;
        steeper[count++] = extraFall;
    }

    /**
     * Where the function reaches zero, or 1 if it does not. It starts at a positive value and falls at a given rate.
     * Each pass discards the kinks on one side of a pivot, so nothing is sorted. The kinks are used up.
     */
    double root(double start, double initialFall) {
        double left = 0;
        double right = 1;
        double value = start;
        double fall = initialFall;
        while (count > 0) {
            double pivot = at[count / 2];
            double valueThere = value - fall * (pivot - left);
            double fallThere = fall;
            for (int k = 0; k < count; k++) {
                if (at[k] <= pivot) {
                    valueThere -= steeper[k] * (pivot - at[k]);
                    fallThere += steeper[k];
                }
            }
            boolean beyond = valueThere > 0;
            if (beyond) {
                left = pivot;
                value = valueThere;
                fall = fallThere;
            } else {
                right = pivot;
            }
            int kept = 0;
            for (int k = 0; k < count; k++) {
                if (beyond ? at[k] > pivot : at[k] < pivot) {
                    at[kept] = at[k];
                    steeper[kept++] = steeper[k];
                }
            }
            count = kept;
        }
        return fall > 0 ? Numbers.min(right, left + value / fall) : right;
    }
}
