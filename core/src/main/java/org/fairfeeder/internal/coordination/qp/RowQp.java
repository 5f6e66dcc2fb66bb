package org.fairfeeder.internal.coordination.qp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.fairfeeder.internal.util.Numbers;

/**
 * A quadratic program with many boxed variables and a few soft rows, solved in its dual.
 *
 * <pre>
 * minimise Σ_j (½ h_j w_j² + c_j w_j) + Σ_i max over 0 ≤ μ_i ≤ cap_i of (μ_i (a_i·w + b_i) − ½ soft_i μ_i²)
 * with low_j ≤ w_j ≤ high_j
 * </pre>
 *
 * A row with a large cap and little softness is the constraint a·w + b ≤ 0, which gives way if it cannot hold. A row
 * with no cap is the cost max(0, a·w + b)² / (2 soft), and one with no softness the cost cap × max(0, a·w + b).
 *
 * <p>Given μ, each w_j is its own clipped minimum. The dual is concave and piecewise quadratic, so Newton steps on μ
 * with an exact line search end once the clipped set stops changing. The caller fills the public arrays.
 */
public final class RowQp {
    private static final int MAX_STEPS = 50;

    /** The least softness, as a share of a row's own curvature. It keeps parallel rows solvable. */
    private static final double LEAST_SOFTNESS = 1e-9;

    public final double[] hessian;
    public final double[] cost;
    public final double[] low;
    public final double[] high;
    public final double[] solution;

    final double[] inverse;
    final double[] unclipped;
    final double[] drift;
    final BooleanSupplier stop;
    private final Kinks kinks;
    private final BoxQp newton = new BoxQp();
    private final List<Row> pool = new ArrayList<>();
    private final List<Row> moving = new ArrayList<>();
    private int rowCount;
    int size;

    /** One row. Set {@code multiplier} to a guess before a solve, and read the answer from it after. */
    public static final class Row {
        public final double[] coefficient;
        public double offset;
        public double cap;
        public double softness;
        public double multiplier;
        private double residual;

        private Row(int capacity) {
            coefficient = new double[capacity];
        }
    }

    /** A solve ends as soon as {@code stop} is true. */
    public RowQp(int capacity, BooleanSupplier stop) {
        this.stop = stop;
        hessian = new double[capacity];
        cost = new double[capacity];
        low = new double[capacity];
        high = new double[capacity];
        solution = new double[capacity];
        inverse = new double[capacity];
        unclipped = new double[capacity];
        drift = new double[capacity];
        kinks = new Kinks(2 * capacity);
    }

    /** Starts a problem with this many variables and no rows. */
    public void reset(int variables) {
        size = variables;
        rowCount = 0;
    }

    /** Adds a row, whose coefficients the caller then fills. */
    public Row addRow(double offset, double cap, double softness, double guess) {
        if (rowCount == pool.size()) {
            pool.add(new Row(hessian.length));
        }
        Row row = pool.get(rowCount++);
        row.offset = offset;
        row.cap = cap;
        row.softness = softness;
        row.multiplier = Numbers.clamp(guess, 0, cap);
        return row;
    }

    public int rowCount() {
        return rowCount;
    }

    public Row row(int index) {
        return pool.get(index);
    }

    /** Fills {@link #solution} and the rows' multipliers, and says whether it did so without being stopped. */
    public boolean solve() {
        return solve(MAX_STEPS);
    }

    /** As {@link #solve()}, with at most this many Newton steps. */
    boolean solve(int mostSteps) {
        if (stop.getAsBoolean()) {
            return false;
        }
        startWithNoRows();
        for (int i = 0; i < rowCount; i++) {
            Row row = pool.get(i);
            double curvature = 0;
            for (int j = 0; j < size; j++) {
                double response = row.coefficient[j] * inverse[j];
                curvature += row.coefficient[j] * response;
                unclipped[j] -= row.multiplier * response;
            }
            row.softness = Numbers.max(row.softness, LEAST_SOFTNESS * curvature + 1e-100);
        }
        clip();
        boolean done = rowCount == 0;
        for (int steps = 0; steps < mostSteps && !done; steps++) {
            done = optimal() || step();
            if (stop.getAsBoolean()) {
                return false;
            }
        }
        return true;
    }

    void startWithNoRows() {
        for (int j = 0; j < size; j++) {
            inverse[j] = 1 / hessian[j];
            unclipped[j] = -cost[j] * inverse[j];
        }
    }

    /** How fast the minimum would fall if a variable's upper bound were raised. */
    public double gainAboveHigh(int j) {
        return Numbers.max(0, unclipped[j] - high[j]) * hessian[j];
    }

    void clip() {
        for (int j = 0; j < size; j++) {
            solution[j] = Numbers.clamp(unclipped[j], low[j], high[j]);
        }
    }

    /** Finds the gradient of the dual, and says whether the multipliers are optimal within their bounds. */
    private boolean optimal() {
        boolean optimal = true;
        for (int i = 0; i < rowCount; i++) {
            Row row = pool.get(i);
            double residual = row.offset - row.softness * row.multiplier + dot(row.coefficient, solution);
            row.residual = residual;
            double tolerance = 1e-8 * (1 + Math.abs(row.offset));
            optimal &= (residual <= tolerance || row.multiplier >= row.cap)
                    && (residual >= -tolerance || row.multiplier <= 0);
        }
        return optimal;
    }

    /** Takes a Newton step on the multipliers, and says whether it was the last. */
    private boolean step() {
        newtonDirection();
        if (stop.getAsBoolean()) {
            return true;
        }
        Arrays.fill(drift, 0, size, 0);
        double rise = 0;
        double curvature = 0;
        for (int i = 0; i < moving.size(); i++) {
            Row row = moving.get(i);
            double change = newton.solution[i];
            rise += change * row.residual;
            curvature += change * change * row.softness;
            for (int j = 0; change != 0 && j < size; j++) {
                drift[j] -= change * row.coefficient[j] * inverse[j];
            }
        }
        if (!(rise > 0)) {
            return true;
        }
        curvature += findKinks();
        boolean smooth = kinks.isEmpty();
        double length = smooth ? 1 : kinks.root(rise, curvature);
        for (int i = 0; i < moving.size(); i++) {
            Row row = moving.get(i);
            row.multiplier = Numbers.clamp(row.multiplier + length * newton.solution[i], 0, row.cap);
        }
        move(length);
        return smooth && moving.size() == rowCount;
    }

    /**
     * The share, up to 1, of a step in the multipliers at which the dual is highest. The step moves the variables by
     * {@link #drift}.
     *
     * @param rise the slope of the dual at the start of the step
     * @param softness the curvature that the rows' softness adds
     */
    double bestLength(double rise, double softness) {
        return kinks.root(rise, softness + findKinks());
    }

    void move(double length) {
        for (int j = 0; j < size; j++) {
            unclipped[j] += length * drift[j];
        }
        clip();
    }

    private boolean free(int j) {
        return unclipped[j] > low[j] && unclipped[j] < high[j];
    }

    /**
     * Finds the Newton step. It leaves out slack rows with no multiplier. Only variables within their bounds add
     * curvature.
     */
    private void newtonDirection() {
        moving.clear();
        for (int i = 0; i < rowCount; i++) {
            Row row = pool.get(i);
            if (row.multiplier > 0 || row.residual > 0) {
                moving.add(row);
            }
        }
        newton.reset(moving.size());
        double[] weighted = drift;
        for (int i = 0; i < moving.size() && !stop.getAsBoolean(); i++) {
            Row row = moving.get(i);
            for (int j = 0; j < size; j++) {
                weighted[j] = free(j) ? row.coefficient[j] * inverse[j] : 0;
            }
            for (int k = 0; k <= i; k++) {
                newton.setCurvature(i, k, (k == i ? row.softness : 0) + dot(weighted, moving.get(k).coefficient));
            }
            newton.setVariable(i, row.residual, -row.multiplier, row.cap - row.multiplier);
        }
        newton.solve(stop);
    }

    /** A dot product. It keeps four running sums, so that the processor need not wait for each addition. */
    private double dot(double[] a, double[] b) {
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        int j = 0;
        for (; j + 3 < size; j += 4) {
            first += a[j] * b[j];
            second += a[j + 1] * b[j + 1];
            third += a[j + 2] * b[j + 2];
            fourth += a[j + 3] * b[j + 3];
        }
        for (; j < size; j++) {
            first += a[j] * b[j];
        }
        return (first + second) + (third + fourth);
    }

    /** Lists where along the step variables meet or leave their bounds, and returns the curvature at its start. */
    private double findKinks() {
        kinks.clear();
        double curvature = 0;
        for (int j = 0; j < size; j++) {
            double from = unclipped[j];
            double to = from + drift[j];
            if (from == to || (from <= low[j] && to <= low[j]) || (from >= high[j] && to >= high[j])) {
                continue;
            }
            double weight = drift[j] * drift[j] * hessian[j];
            if (free(j)) {
                curvature += weight;
            } else {
                kinks.add(((to > from ? low[j] : high[j]) - from) / drift[j], weight);
            }
            if (to < low[j] || to > high[j]) {
                kinks.add(((to > from ? high[j] : low[j]) - from) / drift[j], -weight);
            }
        }
        return curvature;
    }
}
