package org.fairfeeder.internal.network.sparse;

/**
 * LU factorisation in place, on a {@link BlockPattern}. It does not pivot between blocks, because a network's Jacobian
 * is close to its admittance matrix, whose diagonal dominates. L has a unit diagonal. The diagonal blocks of U are
 * stored inverted.
 */
public final class BlockLu {
    private final BlockPattern pattern;

    /** The matrix before {@link #factor}, and its factors after. */
    public final double[] values;

    public BlockLu(BlockPattern pattern) {
        this.pattern = pattern;
        values = new double[pattern.length()];
    }

    /**
     * Factors the matrix, and returns whether every pivot block has a positive determinant. The determinants are
     * positive at no load, and they stay positive until the voltage collapses. So this test separates a feeder's normal
     * operating solution from the low-voltage solutions.
     */
    public boolean factor() {
        double[] m = values;
        int[] rowStart = pattern.rowStart;
        int[] target = pattern.updateTarget;
        int update = 0;
        for (int k = 0; k < pattern.size; k++) {
            int p = 4 * k;
            double determinant = m[p] * m[p + 3] - m[p + 1] * m[p + 2];
            if (!(determinant > 0)) {
                return false;
            }
            double scale = 1 / determinant;
            double a = m[p + 3] * scale;
            double b = -m[p + 1] * scale;
            double c = -m[p + 2] * scale;
            double d = m[p] * scale;
            m[p] = a;
            m[p + 1] = b;
            m[p + 2] = c;
            m[p + 3] = d;
            int first = pattern.upper(rowStart[k]);
            int end = pattern.upper(rowStart[k + 1]);
            for (int l = first + 4; l < end; l += 8) {
                double l0 = m[l] * a + m[l + 1] * c;
                double l1 = m[l] * b + m[l + 1] * d;
                double l2 = m[l + 2] * a + m[l + 3] * c;
                double l3 = m[l + 2] * b + m[l + 3] * d;
                m[l] = l0;
                m[l + 1] = l1;
                m[l + 2] = l2;
                m[l + 3] = l3;
                for (int u = first; u < end; u += 8) {
                    int t = target[update++];
                    m[t] -= l0 * m[u] + l1 * m[u + 2];
                    m[t + 1] -= l0 * m[u + 1] + l1 * m[u + 3];
                    m[t + 2] -= l2 * m[u] + l3 * m[u + 2];
                    m[t + 3] -= l2 * m[u + 1] + l3 * m[u + 3];
                }
            }
        }
        return true;
    }

    /** Solves A x = b in place: the array holds b on entry and x on return. It has two numbers for each node. */
    public void solve(double[] x) {
        double[] m = values;
        int[] rowStart = pattern.rowStart;
        int[] column = pattern.column;
        for (int k = 0; k < pattern.size; k++) {
            double x0 = x[2 * k];
            double x1 = x[2 * k + 1];
            for (int e = rowStart[k]; e < rowStart[k + 1]; e++) {
                int l = pattern.upper(e) + 4;
                int j = 2 * column[e];
                x[j] -= m[l] * x0 + m[l + 1] * x1;
                x[j + 1] -= m[l + 2] * x0 + m[l + 3] * x1;
            }
        }
        for (int k = pattern.size - 1; k >= 0; k--) {
            double x0 = x[2 * k];
            double x1 = x[2 * k + 1];
            for (int e = rowStart[k]; e < rowStart[k + 1]; e++) {
                int u = pattern.upper(e);
                int j = 2 * column[e];
                x0 -= m[u] * x[j] + m[u + 1] * x[j + 1];
                x1 -= m[u + 2] * x[j] + m[u + 3] * x[j + 1];
            }
            x[2 * k] = m[4 * k] * x0 + m[4 * k + 1] * x1;
            x[2 * k + 1] = m[4 * k + 2] * x0 + m[4 * k + 3] * x1;
        }
    }

    /** Solves Aᵀ x = b in place. The forward pass skips zeros, because b usually has few non-zero entries. */
    public void solveTransposed(double[] x) {
        double[] m = values;
        int[] rowStart = pattern.rowStart;
        int[] column = pattern.column;
        for (int k = 0; k < pattern.size; k++) {
            if (x[2 * k] == 0 && x[2 * k + 1] == 0) {
                continue;
            }
            double x0 = m[4 * k] * x[2 * k] + m[4 * k + 2] * x[2 * k + 1];
            double x1 = m[4 * k + 1] * x[2 * k] + m[4 * k + 3] * x[2 * k + 1];
            x[2 * k] = x0;
            x[2 * k + 1] = x1;
            for (int e = rowStart[k]; e < rowStart[k + 1]; e++) {
                int u = pattern.upper(e);
                int j = 2 * column[e];
                x[j] -= m[u] * x0 + m[u + 2] * x1;
                x[j + 1] -= m[u + 1] * x0 + m[u + 3] * x1;
            }
        }
        for (int k = pattern.size - 1; k >= 0; k--) {
            for (int e = rowStart[k]; e < rowStart[k + 1]; e++) {
                int l = pattern.upper(e) + 4;
                int j = 2 * column[e];
                x[2 * k] -= m[l] * x[j] + m[l + 2] * x[j + 1];
                x[2 * k + 1] -= m[l + 1] * x[j] + m[l + 3] * x[j + 1];
            }
        }
    }
}
