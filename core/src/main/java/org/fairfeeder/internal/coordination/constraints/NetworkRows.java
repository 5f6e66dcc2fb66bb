package org.fairfeeder.internal.coordination.constraints;

import org.fairfeeder.internal.coordination.qp.RowQp;
import org.fairfeeder.internal.network.Grid;
import org.fairfeeder.internal.network.PowerFlow;
import org.fairfeeder.internal.util.Numbers;
import org.fairfeeder.model.GridCost;
import org.jspecify.annotations.Nullable;

/** Writes the linearised limits and grid cost of a solved power flow into a program. Scratch space for one thread. */
public final class NetworkRows {
    /**
     * Applies the chain rule. It turns a gradient by what each home draws into coefficients of the program's
     * variables.
     */
    @FunctionalInterface
    public interface Chain {
        void apply(double[] perKw, double[] perKvar, double[] coefficients);
    }

    private final Grid grid;
    private final PowerFlow flow;
    private final RowQp qp;
    private final Chain chain;
    private final double[] perKw;
    private final double[] perKvar;
    private final boolean reactive;
    private RowQp.@Nullable Row linearRow;
    private RowQp.@Nullable Row quadraticRow;

    /** The gradient by reactive power is worked out only if {@code reactive} is true. */
    public NetworkRows(Grid grid, PowerFlow flow, RowQp qp, boolean reactive, Chain chain) {
        this.reactive = reactive;
        perKvar = new double[grid.homeCount()];
        this.grid = grid;
        this.flow = flow;
        this.qp = qp;
        this.chain = chain;
        perKw = new double[grid.homeCount()];
    }

    /**
     * Updates the working set, and adds a row for each limit in it. These must be the program's first rows.
     *
     * @param backOff how far inside each limit to aim, in multiples of the limit's tolerance
     * @param maxPrice the most that one limit may add to the price of a home's kW. Beyond that price, the limit is
     *     broken
     */
    public void addLimits(WorkingSet workingSet, double backOff, double maxPrice) {
        workingSet.update(grid, flow);

        linearRow = null;
        quadraticRow = null;
        for (int i = 0; i < workingSet.size; i++) {
            flow.excessGradient(workingSet.limit[i], perKw, reactive ? perKvar : null);
            double largest = 0;
            for (int h = 0; h < perKw.length; h++) {
                largest = Numbers.max(largest, Math.abs(perKw[h]) + Math.abs(perKvar[h]));
            }
            double cap = largest > 1e-9 ? maxPrice / largest : 0;
            RowQp.Row row = qp.addRow(flow.excess(workingSet.limit[i]) + backOff, cap, 0, workingSet.multiplier[i]);
            chain.apply(perKw, perKvar, row.coefficient);
        }
    }

    /** Adds the cost of power from the source. It is left out if the source exports more than one step could undo. */
    public void addGridCost(WorkingSet workingSet, GridCost cost, double reachKw) {
        if (flow.sourceKw() < -reachKw || (cost.linear() == 0 && cost.quadratic() == 0)) {
            return;
        }
        flow.sourceKwGradient(perKw, reactive ? perKvar : null);
        if (cost.linear() > 0) {
            RowQp.Row row = qp.addRow(flow.sourceKw(), cost.linear(), 0, workingSet.linearPrice);
            chain.apply(perKw, perKvar, row.coefficient);
            linearRow = row;
        }
        if (cost.quadratic() > 0) {
            double softness = 1 / (2 * cost.quadratic());
            RowQp.Row row = qp.addRow(flow.sourceKw(), Double.POSITIVE_INFINITY, softness, workingSet.quadraticPrice);
            chain.apply(perKw, perKvar, row.coefficient);
            quadraticRow = row;
        }
    }

    /** Keeps the solved program's multipliers as the next step's guess. */
    public void remember(WorkingSet workingSet) {
        for (int i = 0; i < workingSet.size; i++) {
            workingSet.multiplier[i] = qp.row(i).multiplier;
        }
        workingSet.linearPrice = linearRow == null ? 0 : linearRow.multiplier;
        workingSet.quadraticPrice = quadraticRow == null ? 0 : quadraticRow.multiplier;
    }
}
