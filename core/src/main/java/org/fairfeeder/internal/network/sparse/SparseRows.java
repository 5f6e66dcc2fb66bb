package org.fairfeeder.internal.network.sparse;

import java.util.Arrays;

/**
 * Rows of a sparse matrix whose columns are the real and imaginary parts of the kept nodes' voltages. A node may appear in
 * a row more than once. It allocates only when it grows.
 */
public final class SparseRows {
    private int[] rowEnd = new int[8];
    private int[] position = new int[32];
    private double[] values = new double[64];
    private int rows;
    private int entries;

    public void clear() {
        rows = 0;
        entries = 0;
    }

    /** Adds a node's two coefficients to the row that is being written. */
    public void add(int node, double real, double imaginary) {
        if (entries == position.length) {
            position = Arrays.copyOf(position, 2 * entries);
            values = Arrays.copyOf(values, 4 * entries);
        }
        position[entries] = node;
        values[2 * entries] = real;
        values[2 * entries++ + 1] = imaginary;
    }

    /** Ends the row that is being written, and returns its number. */
    public int endRow() {
        if (rows + 1 == rowEnd.length) {
            rowEnd = Arrays.copyOf(rowEnd, 2 * rowEnd.length);
        }
        rowEnd[++rows] = entries;
        return rows - 1;
    }

    public int count() {
        return rows;
    }

    /** The nodes that any row has an entry for. */
    public int[] nodes() {
        return Arrays.copyOf(position, entries);
    }

    /** Adds a multiple of a row to a vector. */
    public void addTo(int row, double factor, double[] vector) {
        for (int e = rowEnd[row]; e != rowEnd[row + 1]; e++) {
            vector[2 * position[e]] += factor * values[2 * e];
            vector[2 * position[e] + 1] += factor * values[2 * e + 1];
        }
    }

    public double dot(int row, double[] vector) {
        double sum = 0;
        for (int e = rowEnd[row]; e != rowEnd[row + 1]; e++) {
            sum += values[2 * e] * vector[2 * position[e]] + values[2 * e + 1] * vector[2 * position[e] + 1];
        }
        return sum;
    }
}
