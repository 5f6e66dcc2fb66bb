package org.fairfeeder.internal.coordination.qp;

import java.util.function.BooleanSupplier;
import org.fairfeeder.internal.util.Numbers;

/**
 * Maximises g·x − ½ xᵀKx in a box that contains 0, for a small positive definite K, by a primal active-set method. It
 * allocates only when it meets a larger problem than before.
 */
final class BoxQp {
    double[] solution = new double[0];

    private double[][] curvature = new double[0][];
    private double[][] factor = new double[0][];
    private double[] gradient = new double[0];
    private double[] low = new double[0];
    private double[] high = new double[0];
    private double[] move = new double[0];
    private int[] free = new int[0];
    private boolean[] held = new boolean[0];
    private int size;

    void reset(int variables) {
        size = variables;
        if (variables > solution.length) {
            int capacity = 2 * variables;
            solution = new double[capacity];
            curvature = new double[capacity][capacity];
            factor = new double[capacity][capacity];
            gradient = new double[capacity];
            low = new double[capacity];
            high = new double[capacity];
            move = new double[capacity];
            free = new int[capacity];
            held = new boolean[capacity];
        }
    }

    void setCurvature(int i, int k, double value) {
        curvature[i][k] = value;
        curvature[k][i] = value;
    }

    void setVariable(int i, double slope, double least, double most) {
        gradient[i] = slope;
        low[i] = least;
        high[i] = most;
        solution[i] = 0;
        held[i] = least == 0 || most == 0;
    }

    void solve(BooleanSupplier stop) {
        for (int changes = 0; changes < 10 + 5 * size && !stop.getAsBoolean(); changes++) {
            if (advance() && !release()) {
                return;
            }
        }
    }

    /** Moves the free variables towards their optimum, and says whether they reached it before a bound. */
    private boolean advance() {
        int count = 0;
        for (int i = 0; i < size; i++) {
            if (!held[i]) {
                free[count++] = i;
            }
        }
        choleskySolve(count);
        double length = 1;
        int blocking = -1;
        for (int a = 0; a < count; a++) {
            double room = (move[a] > 0 ? high[free[a]] : low[free[a]]) - solution[free[a]];
            if (Math.abs(move[a]) * length > Math.abs(room)) {
                length = Math.abs(room / move[a]);
                blocking = a;
            }
        }
        for (int a = 0; a < count; a++) {
            solution[free[a]] += length * move[a];
            for (int i = 0; i < size; i++) {
                gradient[i] -= curvature[free[a]][i] * length * move[a];
            }
        }
        if (blocking >= 0) {
            int i = free[blocking];
            held[i] = true;
            solution[i] = move[blocking] > 0 ? high[i] : low[i];
        }
        return blocking < 0;
    }

    /** Frees the held variable that gains most by moving, if there is one. */
    private boolean release() {
        int best = -1;
        double bestGain = 0;
        for (int i = 0; i < size; i++) {
            boolean wantsIn =
                    gradient[i] > 1e-10 ? solution[i] < high[i] : gradient[i] < -1e-10 && solution[i] > low[i];
            if (held[i] && wantsIn && gradient[i] * gradient[i] > bestGain * curvature[i][i]) {
                bestGain = gradient[i] * gradient[i] / curvature[i][i];
                best = i;
            }
        }
        if (best >= 0) {
            held[best] = false;
        }
        return best >= 0;
    }

    private void choleskySolve(int count) {
        for (int a = 0; a < count; a++) {
            double[] row = factor[a];
            double forward = gradient[free[a]];
            for (int b = 0; b <= a; b++) {
                double entry = curvature[free[a]][free[b]];
                double sum = entry;
                for (int c = 0; c < b; c++) {
                    sum -= row[c] * factor[b][c];
                }
                if (b < a) {
                    row[b] = sum / factor[b][b];
                    forward -= row[b] * move[b];
                } else {
                    row[a] = Math.sqrt(Numbers.max(sum, 1e-13 * entry));
                }
            }
            move[a] = forward / row[a];
        }
        for (int a = count - 1; a >= 0; a--) {
            for (int b = a + 1; b < count; b++) {
                move[a] -= factor[b][a] * move[b];
            }
            move[a] /= factor[a][a];
        }
    }
}
