package org.fairfeeder.internal.home.qp;

import java.util.Arrays;

/** A symmetric matrix that stores each row from its first entry to the diagonal, and its factors L·D·Lᵀ in the same place. */
final class Skyline {
    /** A pivot below this share of its diagonal entry belongs to a row that repeats others. Such a row is left out. */
    private static final double LEAST_PIVOT = 1e-15;

    private int size;
    private int[] first = new int[0];

    /** Entry (i, k) is at {@code offset[i] + k}. */
    private int[] offset = new int[0];

    private double[] entries = new double[0];
    private double[] perPivot = new double[0];
    private int count;

    /** Starts a matrix with only a diagonal. */
    void reset(int rows) {
        size = rows;
        if (first.length < rows) {
            first = new int[rows];
            offset = new int[rows];
            perPivot = new double[rows];
        }
        Arrays.setAll(first, i -> i);
    }

    /** Makes room for an entry below the diagonal. {@link #layOut} must follow. */
    void include(int row, int column) {
        first[row] = Math.min(first[row], column);
    }

    void layOut() {
        count = 0;
        for (int i = 0; i < size; i++) {
            offset[i] = count - first[i];
            count += i - first[i] + 1;
        }
        entries = entries.length < count ? new double[count] : entries;
    }

    void clear() {
        Arrays.fill(entries, 0, count, 0);
    }

    void add(int row, int column, double value) {
        entries[offset[row] + column] += value;
    }

    void factor() {
        double[] a = entries;
        for (int i = 0; i < size; i++) {
            int own = offset[i];
            for (int k = first[i] + 1; k < i; k++) {
                double sum = a[own + k];
                for (int m = Math.max(first[i], first[k]), other = offset[k]; m < k; m++) {
                    sum -= a[own + m] * a[other + m];
                }
                a[own + k] = sum;
            }
            double pivot = a[own + i];
            for (int k = first[i]; k < i; k++) {
                double factor = a[own + k] * perPivot[k];
                pivot -= factor * a[own + k];
                a[own + k] = factor;
            }
            perPivot[i] = pivot > LEAST_PIVOT * a[own + i] ? 1 / pivot : 0;
        }
    }

    /** Replaces a right-hand side by the solution. */
    void solve(double[] x) {
        for (int i = 0; i < size; i++) {
            double sum = x[i];
            for (int k = first[i], own = offset[i]; k < i; k++) {
                sum -= entries[own + k] * x[k];
            }
            x[i] = sum;
        }
        for (int i = 0; i < size; i++) {
            x[i] *= perPivot[i];
        }
        for (int i = size - 1; i > 0; i--) {
            for (int k = first[i], own = offset[i]; k < i; k++) {
                x[k] -= entries[own + k] * x[i];
            }
        }
    }
}
