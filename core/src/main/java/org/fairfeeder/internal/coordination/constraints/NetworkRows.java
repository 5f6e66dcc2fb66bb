package org.fairfeeder.internal.coordination.constraints;

import org.fairfeeder.internal.coordination.qp.RowQp;
import org.fairfeeder.internal.network.Grid;
import org.fairfeeder.internal.network.PowerFlow;
import org.fairfeeder.internal.util.Numbers;
import org.fairfeeder.model.GridCost;

/**
 * The linearised limits and grid cost of a solved power flow, as rows of a program. The caller resets the program and
 * adds these rows. Then it sets the variables, and solves. Scratch space for one thread.
 */
public abstract class NetworkRows {
    final Grid grid;
    final PowerFlow flow;
    final RowQp qp;
    private final int[] slot;
    private int linearRow;
    private int quadraticRow;

    NetworkRows(Grid grid, PowerFlow flow, RowQp qp) {
        this.grid = grid;
        this.flow = flow;
        this.qp = qp;
        slot = new int[grid.limits().size()];
    }

    /**
     * Updates the working set, and adds a row for each limit in it. These must be the program's first rows.
     *
     * @param backOff how far inside each limit to aim, in multiples of the limit's tolerance
     * @param maxPrice the most that one limit may add to the price of a home's kW. Beyond that price, the limit is
     *     broken
     */
    public void addLimits(WorkingSet workingSet, double backOff, double maxPrice) {
        workingSet.update(flow, slot);
        linearRow = -1;
        quadraticRow = -1;
        for (int i = 0; i < workingSet.size; i++) {
            addLimit(
                    workingSet.limit[i],
                    flow.excess(workingSet.limit[i]) + backOff,
                    maxPrice,
                    workingSet.multiplier[i]);
        }
    }

    /** Adds the cost of power from the source. It is left out if the source exports more than one step could undo. */
    public void addGridCost(WorkingSet workingSet, GridCost cost, double reachKw) {
        if (flow.sourceKw() < -reachKw) {
            return;
        }
        if (cost.linear() > 0) {
            linearRow = addSourceKw(cost.linear(), 0, workingSet.linearPrice);
        }
        if (cost.quadratic() > 0) {
            quadraticRow = addSourceKw(Double.POSITIVE_INFINITY, 1 / (2 * cost.quadratic()), workingSet.quadraticPrice);
        }
    }

    /** Keeps the solved program's multipliers as the next step's guess. */
    public void remember(WorkingSet workingSet) {
        for (int i = 0; i < workingSet.size; i++) {
            workingSet.multiplier[i] = multiplier(i);
        }
        workingSet.linearPrice = linearRow < 0 ? 0 : multiplier(linearRow);
        workingSet.quadraticPrice = quadraticRow < 0 ? 0 : multiplier(quadraticRow);
    }

    /** Solves the program, and says whether it did so without being stopped. */
    public abstract boolean solve();

    abstract void addLimit(int limit, double offset, double maxPrice, double guess);

    /** Adds a row for the source's power, and returns its number. */
    abstract int addSourceKw(double cap, double softness, double guess);

    abstract double multiplier(int row);

    /** The cap on a multiplier at which it adds {@code maxPrice} to the price of the home that it affects most. */
    static double cap(double maxPrice, int[] homes, double[] perKw, double[] perKvar) {
        double largest = 0;
        for (int h : homes) {
            largest = Numbers.max(largest, Math.abs(perKw[h]) + Math.abs(perKvar[h]));
        }
        return largest > 1e-9 ? maxPrice / largest : 0;
    }
}
