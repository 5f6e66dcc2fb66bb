package org.fairfeeder.internal.network.sparse;

/**
 * LDU factorisation in place on a {@link BlockPattern}. There is no pivoting between blocks, because a network's
 * Jacobian is close to its admittance matrix, whose diagonal dominates. L and U have unit diagonals, and D is stored
 * inverted. So each pass of a solve is one flat loop, which is fast on the very short rows of a feeder.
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
            // Most rows have one entry. Testing with != stops the compiler from preparing each loop for a long run.
            for (int l = first + 4; l != end + 4; l += 8) {
                double l0 = m[l] * a + m[l + 1] * c;
                double l1 = m[l] * b + m[l + 1] * d;
                double l2 = m[l + 2] * a + m[l + 3] * c;
                double l3 = m[l + 2] * b + m[l + 3] * d;
                m[l] = l0;
                m[l + 1] = l1;
                m[l + 2] = l2;
                m[l + 3] = l3;
                for (int u = first; u != end; u += 8) {
                    int t = target[update++];
                    m[t] -= l0 * m[u] + l1 * m[u + 2];
                    m[t + 1] -= l0 * m[u + 1] + l1 * m[u + 3];
                    m[t + 2] -= l2 * m[u] + l3 * m[u + 2];
                    m[t + 3] -= l2 * m[u + 1] + l3 * m[u + 3];
                }
            }
            for (int u = first; u != end; u += 8) {
                double u0 = m[u];
                double u1 = m[u + 1];
                m[u] = a * u0 + b * m[u + 2];
                m[u + 1] = a * u1 + b * m[u + 3];
                m[u + 2] = c * u0 + d * m[u + 2];
                m[u + 3] = c * u1 + d * m[u + 3];
            }
        }
        return true;
    }

    /** Replaces b with the x of A x = b. A vector holds two numbers for each node. */
    public void solve(double[] x) {
        int[] row = pattern.row;
        int[] column = pattern.column;
        for (int e = 0; e < row.length; e++) {
            subtract(pattern.upper(e) + 4, 1, 2, x, 2 * row[e], 2 * column[e]);
        }
        scale(1, 2, x);
        for (int e = row.length - 1; e >= 0; e--) {
            subtract(pattern.upper(e), 1, 2, x, 2 * column[e], 2 * row[e]);
        }
    }

    /** Replaces b with the x of Aᵀ x = b. The first pass skips zeros, because b seldom has many entries. */
    public void solveTransposed(double[] x) {
        int[] row = pattern.row;
        int[] column = pattern.column;
        for (int e = 0; e < row.length; e++) {
            if (x[2 * row[e]] != 0 || x[2 * row[e] + 1] != 0) {
                subtract(pattern.upper(e), 2, 1, x, 2 * row[e], 2 * column[e]);
            }
        }
        scale(2, 1, x);
        for (int e = row.length - 1; e >= 0; e--) {
            subtract(pattern.upper(e) + 4, 2, 1, x, 2 * column[e], 2 * row[e]);
        }
    }

    /**
     * As {@link #solveTransposed(double[])}, for a b that is zero outside a part. It finds x only within the part, as if the
     * nodes that are eliminated after it were held at zero.
     */
    public void solveTransposed(double[] x, BlockPattern.Part part) {
        int[] row = pattern.row;
        int[] column = pattern.column;
        for (int e : part.entries) {
            if (x[2 * row[e]] != 0 || x[2 * row[e] + 1] != 0) {
                subtract(pattern.upper(e), 2, 1, x, 2 * row[e], 2 * column[e]);
            }
        }
        for (int k : part.nodes) {
            scale(k, 2, 1, x);
        }
        for (int i = part.entries.length - 1; i >= 0; i--) {
            int e = part.entries[i];
            subtract(pattern.upper(e) + 4, 2, 1, x, 2 * column[e], 2 * row[e]);
        }
    }

    /** Takes a block times one node's pair from another node's pair. Swapping the two offsets transposes the block. */
    private void subtract(int block, int above, int below, double[] x, int from, int to) {
        double x0 = x[from];
        double x1 = x[from + 1];
        x[to] -= values[block] * x0 + values[block + above] * x1;
        x[to + 1] -= values[block + below] * x0 + values[block + 3] * x1;
    }

    /** Multiplies by the inverse of D, with the same offsets as {@link #subtract}. */
    private void scale(int above, int below, double[] x) {
        for (int k = 0; k < pattern.size; k++) {
            scale(k, above, below, x);
        }
    }

    private void scale(int k, int above, int below, double[] x) {
        double x0 = x[2 * k];
        double x1 = x[2 * k + 1];
        x[2 * k] = values[4 * k] * x0 + values[4 * k + above] * x1;
        x[2 * k + 1] = values[4 * k + below] * x0 + values[4 * k + 3] * x1;
    }
}
