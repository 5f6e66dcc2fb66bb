package org.fairfeeder.internal.coordination.qp;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.fairfeeder.internal.util.Numbers;

/**
 * Solves the program of a {@link RowQp} approximately, for {@link CoupledRows}. Each iteration takes time in proportion to
 * the variables, however many rows bind. Scratch space for one thread.
 *
 * <p>It climbs the dual by preconditioned conjugate gradients. In each iteration, every block solves a small program of its
 * own, in which the other blocks' multipliers are fixed. Those answers overshoot together, because the blocks help each
 * other. So they give only a direction, and an exact line search on the whole program gives the length. The estimates of
 * the rows affect the speed of convergence, but not the point that it converges to.
 */
public final class CoupledQp {
    /** The softness that is added to each estimated row, as a share of its own curvature. It allows for their errors. */
    private static final double DISTRUST = 1e-3;

    /** The most rows of a block that join in one iteration. The rows are much alike, so the worst few mend the others. */
    private static final int MOST_ENTERING = 3;

    /**
     * When to stop.
     *
     * @param blockSteps the Newton steps on each block's own program in one iteration
     * @param residual a block is left alone if none of its rows is further than this from optimal
     * @param gainShare the iterations end when the dual could gain less than this share of what it could at first
     */
    public record Effort(int iterations, int blockSteps, double residual, double gainShare) {}

    private static final class Row {
        int block;
        double offset;
        double cap;
        double softness;
        double multiplier;
        double residual;
        double lastResidual;
        double direction;
        double[] estimate = new double[0];
        double curvature;
        boolean estimated;
    }

    private final RowQp whole;
    private final CoupledRows matrix;
    private final RowQp part;
    private final RowQp largePart;
    private final int smallCapacity;
    private final List<Row> rows = new ArrayList<>();
    private final List<List<Integer>> moving = new ArrayList<>();
    private double[] products = new double[0];
    private double[] step = new double[0];
    private int count;

    /**
     * A solver for the variables of a program.
     *
     * @param whole holds the variables, and receives the solution. Its own rows are not used
     * @param smallCapacity the most variables in a typical block
     */
    public CoupledQp(RowQp whole, CoupledRows matrix, int blocks, int smallCapacity) {
        this.whole = whole;
        this.matrix = matrix;
        this.smallCapacity = smallCapacity;
        part = new RowQp(smallCapacity + 1, whole.stop);
        largePart = new RowQp(whole.hessian.length + 1, whole.stop);
        for (int block = 0; block < blocks; block++) {
            moving.add(new ArrayList<>());
        }
    }

    /** Removes every row. */
    public void reset() {
        count = 0;
    }

    /** Adds the next row of the matrix. Its cap comes with its estimate. */
    public void addRow(int block, double offset, double softness, double guess) {
        if (count == rows.size()) {
            rows.add(new Row());
        }
        Row row = rows.get(count++);
        row.block = block;
        row.offset = offset;
        row.cap = Double.POSITIVE_INFINITY;
        row.softness = softness;
        row.multiplier = guess;
        row.estimated = false;
    }

    public double multiplier(int row) {
        return rows.get(row).multiplier;
    }

    /** Fills the solution and the multipliers, and says whether it did so without being stopped. */
    public boolean solve(Effort effort) {
        if (count > step.length) {
            step = new double[2 * count];
            products = new double[2 * count];
        }
        whole.startWithNoRows();
        for (int i = 0; i < count; i++) {
            step[i] = rows.get(i).multiplier;
        }
        findDrift();
        whole.move(1);
        double firstGain = 0;
        double lastGain = 0;

        for (int iteration = 0; iteration < effort.iterations && count > 0 && !whole.stop.getAsBoolean(); iteration++) {
            findResiduals(effort.residual);
            double gain = solveBlocks(effort.blockSteps);
            // The first iteration mostly removes an error that all blocks share, so it says little about what is left.
            firstGain = iteration <= 1 ? gain : Math.max(firstGain, gain);
            if (!(gain > 0)) {
                break;
            }

            climb(iteration == 0 ? 0 : conjugacy(lastGain));
            lastGain = gain;
            if (gain < effort.gainShare * firstGain) {
                break;
            }
        }
        return !whole.stop.getAsBoolean();
    }

    /** Sets how the variables would move under {@link #step}, before they are clipped. */
    private void findDrift() {
        matrix.combine(step, whole.drift);
        for (int j = 0; j < whole.size; j++) {
            whole.drift[j] *= -whole.inverse[j];
        }
    }

    /** Finds the gradient of the dual, and lists the rows that may move in each block that is not yet optimal. */
    private void findResiduals(double tolerance) {
        matrix.multiply(whole.solution, products);
        moving.forEach(List::clear);
        BitSet unsettled = new BitSet();
        List<Integer> broken = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            Row row = rows.get(i);
            row.lastResidual = row.residual;
            row.residual = row.offset + products[i] - row.softness * row.multiplier;
            row.direction = 0;
            if ((row.residual > tolerance && row.multiplier < row.cap)
                    || (row.residual < -tolerance && row.multiplier > 0)) {
                unsettled.set(row.block);
            }
        }
        for (int i = 0; i < count; i++) {
            Row row = rows.get(i);
            if (unsettled.get(row.block) && row.multiplier > 0) {
                moving.get(row.block).add(i);
            } else if (row.residual > tolerance && row.cap > 0 && row.multiplier == 0) {
                broken.add(i);
            }
        }
        broken.sort(Comparator.comparingDouble(i -> -rows.get(i).residual));
        int[] entered = new int[moving.size()];
        for (int i : broken) {
            if (entered[rows.get(i).block]++ < MOST_ENTERING) {
                moving.get(rows.get(i).block).add(i);
            }
        }
    }

    /** Sets each row's direction, and returns the slope of the dual along those directions. */
    private double solveBlocks(int newtonSteps) {
        double gain = 0;
        for (int block = 0; block < moving.size(); block++) {
            if (!moving.get(block).isEmpty()) {
                gain += solveBlock(matrix.variables(block), moving.get(block), newtonSteps);
            }
        }
        return gain;
    }

    /** The block's program starts with the same variables and residuals as the whole program has now. */
    private double solveBlock(int[] variables, List<Integer> members, int newtonSteps) {
        RowQp qp = variables.length <= smallCapacity ? part : largePart;
        int outside = variables.length;
        qp.reset(outside + 1);
        for (int k = 0; k < outside; k++) {
            int j = variables[k];
            qp.hessian[k] = whole.hessian[j];
            qp.cost[k] = -whole.hessian[j] * whole.unclipped[j];
            qp.low[k] = whole.low[j];
            qp.high[k] = whole.high[j];
            qp.solution[k] = whole.solution[j];
        }
        qp.hessian[outside] = 1;
        qp.cost[outside] = 0;
        qp.low[outside] = Double.NEGATIVE_INFINITY;
        qp.high[outside] = Double.POSITIVE_INFINITY;
        qp.solution[outside] = 0;
        for (int i : members) {
            Row row = estimated(i, variables);
            double softness = row.softness + DISTRUST * row.curvature;
            double start = Math.min(row.multiplier, row.cap);
            RowQp.Row local = qp.addRow(row.residual + softness * start, row.cap, softness, start);
            for (int k = 0; k <= outside; k++) {
                local.coefficient[k] = row.estimate[k];
                local.offset -= row.estimate[k] * qp.solution[k];
                qp.cost[k] -= start * row.estimate[k];
            }
        }
        qp.solve(newtonSteps);
        double gain = 0;
        for (int m = 0; m < members.size(); m++) {
            Row row = rows.get(members.get(m));
            row.direction = qp.row(m).multiplier - Math.min(row.multiplier, row.cap);
            gain += row.direction * row.residual;
        }
        return gain;
    }

    /** A cap that is found to be below the guessed multiplier is raised to it, for this solve. */
    private Row estimated(int i, int[] variables) {
        Row row = rows.get(i);
        if (!row.estimated) {
            if (row.estimate.length <= variables.length) {
                row.estimate = new double[variables.length + 1];
            }
            row.cap = Math.max(row.multiplier, matrix.estimate(i, row.estimate));
            row.curvature = 0;
            for (int k = 0; k < variables.length; k++) {
                row.curvature += row.estimate[k] * row.estimate[k] * whole.inverse[variables[k]];
            }
            row.estimated = true;
        }
        return row;
    }

    /** The share of the last step to keep, by the formula of Polak and Ribière. */
    private double conjugacy(double lastGain) {
        double sum = 0;
        for (int i = 0; i < count; i++) {
            Row row = rows.get(i);
            sum += row.direction * (row.residual - row.lastResidual);
        }
        return Math.max(0, sum / lastGain);
    }

    private void climb(double conjugacy) {
        double rise = 0;
        double softness = 0;
        for (int i = 0; i < count; i++) {
            Row row = rows.get(i);
            step[i] = Numbers.clamp(row.direction + conjugacy * step[i], -row.multiplier, row.cap - row.multiplier);
            rise += step[i] * row.residual;
            softness += step[i] * step[i] * row.softness;
        }
        if (!(rise > 0) && conjugacy > 0) {
            climb(0);
            return;
        }
        findDrift();
        double length = whole.bestLength(rise, softness);
        for (int i = 0; i < count; i++) {
            Row row = rows.get(i);
            row.multiplier = Numbers.clamp(row.multiplier + length * step[i], 0, row.cap);
        }
        whole.move(length);
    }
}
