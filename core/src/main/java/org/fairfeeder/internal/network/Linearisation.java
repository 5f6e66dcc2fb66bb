package org.fairfeeder.internal.network;

import java.util.Arrays;
import org.fairfeeder.internal.network.sparse.SparseRows;
import org.jspecify.annotations.Nullable;

/**
 * Some quantities of a solved power flow, to first order in the power that each home draws. Each quantity is a row. The
 * matrix of the rows is dense, so it is never formed. A product with it costs one sparse solve, however many rows there
 * are. Scratch space for one thread.
 */
public final class Linearisation {
    private final PowerFlow flow;
    private final Equations equations;
    private final SparseRows rows = new SparseRows();
    private final double[] vector;

    Linearisation(PowerFlow flow, Equations equations) {
        this.flow = flow;
        this.equations = equations;
        vector = new double[equations.changeV.length];
    }

    /** Removes every row. The rows are valid only until the next solve of the power flow. */
    public void clear() {
        rows.clear();
    }

    /** Adds a limit's excess, and returns its row. */
    public int addLimit(int limit) {
        flow.addExcessTerms(limit, rows);
        return rows.endRow();
    }

    /** Adds the power that is drawn from the upstream grid, and returns its row. */
    public int addSourceKw() {
        flow.addSourceKwTerms(1, rows);
        return rows.endRow();
    }

    /** The gradient of one row. */
    public void gradient(int row, double[] perKw, double @Nullable [] perKvar) {
        Arrays.fill(vector, 0);
        rows.addTo(row, 1, vector);
        equations.propagate(vector, perKw, perKvar);
    }

    /**
     * The gradient of a row that lies in a local area, for the homes of that area alone. It takes time in proportion to the
     * area. It is approximate, because it leaves out the impedance of most of the trunk.
     */
    public void gradientWithin(LocalArea area, int row, double[] perKw, double[] perKvar) {
        area.part.clear(vector);
        vector[vector.length - 2] = 0;
        vector[vector.length - 1] = 0;
        rows.addTo(row, 1, vector);
        equations.jacobian.solveTransposed(vector, area.part);
        for (int home : area.homes) {
            equations.readGradient(home, vector, perKw, perKvar);
        }
    }

    /** The gradient of a weighted sum of the rows. */
    public void gradientOfSum(double[] weights, double[] perKw, double @Nullable [] perKvar) {
        Arrays.fill(vector, 0);
        for (int row = 0; row < rows.count(); row++) {
            if (weights[row] != 0) {
                rows.addTo(row, weights[row], vector);
            }
        }
        equations.propagate(vector, perKw, perKvar);
    }

    /** The change of each row when each home draws more power. */
    public void changes(double[] moreKw, double[] moreKvar, double[] changes) {
        equations.respond(moreKw, moreKvar, vector);
        vector[vector.length - 2] = 0;
        vector[vector.length - 1] = 0;
        for (int row = 0; row < rows.count(); row++) {
            changes[row] = rows.dot(row, vector);
        }
    }
}
