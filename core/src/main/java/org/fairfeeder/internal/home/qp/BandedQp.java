package org.fairfeeder.internal.home.qp;

import java.util.ArrayList;
import java.util.List;
import org.fairfeeder.internal.util.Numbers;

/**
 * Minimises Σ c·x + ½ q·x² subject to A·x = b and bounds on each x, by Mehrotra's interior-point method. Each variable is in
 * at most three rows. An iteration takes time in proportion to the variables if rows that share one are numbered close
 * together. Scratch space for one thread.
 *
 * <p>With y the multipliers of the rows, and z and w those of the bounds 0 ≤ x ≤ u, a Newton step is
 *
 * <pre>
 * θ = 1 / (q + z/x + w/(u − x)),    A·θ·Aᵀ Δy = b − A·x − A·θ·g,    Δx = θ (g + Aᵀ Δy)
 * </pre>
 *
 * where g holds the residuals of optimality and complementarity.
 */
public final class BandedQp {
    private static final int ENTRIES = 3;
    private static final int MAX_ITERATIONS = 60;
    private static final double LEAST_RANGE = 1e-9;
    private static final double GAP = 1e-8;
    private static final double RESIDUAL = 1e-7;
    private static final double TO_BOUNDARY = 0.995;

    /** One variable, measured from its lower bound, with its multipliers and its step. */
    public final class Variable {
        private final int[] row = new int[ENTRIES];
        private final double[] coefficient = new double[ENTRIES];
        private int entries;
        private double low;
        private double range;
        private double cost;
        private double curvature;

        private double x;
        private double room;
        private double z;
        private double w;
        private double perX;
        private double perRoom;
        private double theta;
        private double descent;
        private double g;
        private double dx;
        private double dz;
        private double dw;

        /** Puts the variable in a row, unless the row is negative. Rows must come in rising order. */
        public Variable in(int index, double value) {
            if (index >= 0) {
                right[index] -= value * low;
                if (range > 0) {
                    matrix.include(index, entries > 0 ? row[0] : index);
                    row[entries] = index;
                    coefficient[entries++] = value;
                }
            }
            return this;
        }

        private double dot(double[] byRow) {
            double sum = 0;
            for (int e = 0; e < entries; e++) {
                sum += coefficient[e] * byRow[row[e]];
            }
            return sum;
        }

        private void subtract(double amount, double[] byRow) {
            for (int e = 0; e < entries; e++) {
                byRow[row[e]] -= coefficient[e] * amount;
            }
        }
    }

    private final List<Variable> all = new ArrayList<>();
    private final Skyline matrix = new Skyline();
    private Variable[] free = new Variable[0];
    private int variables;
    private int rows;
    private double[] right = new double[0];
    private double[] residual = new double[0];
    private double[] y = new double[0];
    private double[] dy = new double[0];

    /** Starts a program with no variables, and with 0 on the right of each row. */
    public void reset(int rowCount) {
        rows = rowCount;
        variables = 0;
        right = new double[rows];
        residual = new double[rows];
        y = new double[rows];
        dy = new double[rows];
        matrix.reset(rows);
    }

    public void addToRight(int row, double value) {
        right[row] += value;
    }

    /** Adds a variable. Its marginal cost is {@code cost} at its lower bound, and rises by {@code curvature} for each unit. */
    public Variable variable(double low, double high, double cost, double curvature) {
        if (variables == all.size()) {
            all.add(new Variable());
        }
        Variable added = all.get(variables++);
        added.entries = 0;
        added.low = low;
        added.range = high - low > LEAST_RANGE ? high - low : 0;
        added.cost = cost;
        added.curvature = curvature;
        added.x = 0;
        return added;
    }

    public int variables() {
        return variables;
    }

    /** A variable of the solution, by the order in which it was added. */
    public double value(int variable) {
        return all.get(variable).low + all.get(variable).x;
    }

    /** Solves the program, and says whether it found the solution. The scale is the size of a typical cost. */
    public boolean solve(double scale) {
        matrix.layOut();
        free = all.subList(0, variables).stream().filter(v -> v.range > 0).toArray(Variable[]::new);
        for (Variable v : free) {
            v.cost /= scale;
            v.curvature /= scale;
            v.x = v.range / 2;
            v.room = v.x;
            double slope = v.cost + v.curvature * v.x;
            v.z = 1 + Numbers.max(0, slope);
            v.w = 1 + Numbers.max(0, -slope);
        }
        for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
            double gap = linearise();
            double largest = 0;
            for (int i = 0; i < rows; i++) {
                largest = Math.max(largest, Math.abs(residual[i]));
            }
            if (!(gap > GAP) && !(largest > RESIDUAL && gap > GAP * GAP)) {
                return largest <= RESIDUAL;
            }
            matrix.factor();
            double length = Math.min(1, direct(0));
            double reached = 0;
            for (Variable v : free) {
                reached += (v.x + length * v.dx) * (v.z + length * v.dz)
                        + (v.room - length * v.dx) * (v.w + length * v.dw);
            }
            double shrink = reached / (2 * free.length) / gap;
            move(Math.min(1, TO_BOUNDARY * direct(gap * shrink * shrink * shrink)));
        }
        return false;
    }

    /** Builds the matrix and the residuals, and returns the mean product of a distance to a bound and its multiplier. */
    private double linearise() {
        matrix.clear();
        System.arraycopy(right, 0, residual, 0, rows);
        double products = 0;
        for (Variable v : free) {
            v.perX = 1 / v.x;
            v.perRoom = 1 / v.room;
            v.theta = 1 / (v.curvature + v.z * v.perX + v.w * v.perRoom);
            v.descent = v.dot(y) - v.cost - v.curvature * v.x;
            v.dx = 0;
            v.subtract(v.x, residual);
            products += v.x * v.z + v.room * v.w;
            for (int e = 0; e < v.entries; e++) {
                for (int k = 0; k <= e; k++) {
                    matrix.add(v.row[e], v.row[k], v.theta * v.coefficient[e] * v.coefficient[k]);
                }
            }
        }
        return products / Math.max(1, 2 * free.length);
    }

    /**
     * Finds a step towards a gap, with a correction for the curvature of the step that was found before it. Returns the length
     * at which the step would meet a bound.
     */
    private double direct(double gap) {
        System.arraycopy(residual, 0, dy, 0, rows);
        for (Variable v : free) {
            v.dz = (gap - v.dx * v.dz) * v.perX;
            v.dw = (gap + v.dx * v.dw) * v.perRoom;
            v.g = v.descent + v.dz - v.dw;
            v.subtract(v.theta * v.g, dy);
        }
        matrix.solve(dy);
        double steepest = 1e-9;
        for (Variable v : free) {
            v.dx = v.theta * (v.g + v.dot(dy));
            v.dz -= v.z * (1 + v.dx * v.perX);
            v.dw -= v.w * (1 - v.dx * v.perRoom);
            steepest = Numbers.max(steepest, Numbers.max(-v.dx * v.perX, v.dx * v.perRoom));
            if (-v.dz > steepest * v.z) {
                steepest = -v.dz / v.z;
            }
            if (-v.dw > steepest * v.w) {
                steepest = -v.dw / v.w;
            }
        }
        return 1 / steepest;
    }

    private void move(double length) {
        for (Variable v : free) {
            v.x += length * v.dx;
            v.room -= length * v.dx;
            v.z += length * v.dz;
            v.w += length * v.dw;
        }
        for (int i = 0; i < rows; i++) {
            y[i] += length * dy[i];
        }
    }
}
