package org.fairfeeder.internal.coordination.constraints;

import java.util.stream.IntStream;
import org.fairfeeder.internal.coordination.qp.RowQp;
import org.fairfeeder.internal.network.Grid;
import org.fairfeeder.internal.network.PowerFlow;

/** Rows that are written out in full and solved exactly. Each costs one transposed solve, so this suits a few limits. */
public final class DenseRows extends NetworkRows {
    /**
     * Applies the chain rule. It turns a gradient by what each home draws into coefficients of the program's
     * variables.
     */
    @FunctionalInterface
    public interface Chain {
        void apply(double[] perKw, double[] perKvar, double[] coefficients);
    }

    private final Chain chain;
    private final int[] homes;
    private final double[] perKw;
    private final double[] perKvar;
    private final boolean reactive;

    /** The gradient by reactive power is worked out only if {@code reactive} is true. */
    public DenseRows(Grid grid, PowerFlow flow, RowQp qp, boolean reactive, Chain chain) {
        super(grid, flow, qp);
        this.reactive = reactive;
        this.chain = chain;
        homes = IntStream.range(0, grid.homeCount()).toArray();
        perKw = new double[homes.length];
        perKvar = new double[homes.length];
    }

    @Override
    void addLimit(int limit, double offset, double maxPrice, double guess) {
        flow.excessGradient(limit, perKw, reactive ? perKvar : null);
        chain.apply(perKw, perKvar, qp.addRow(offset, cap(maxPrice, homes, perKw, perKvar), 0, guess).coefficient);
    }

    @Override
    int addSourceKw(double cap, double softness, double guess) {
        flow.sourceKwGradient(perKw, reactive ? perKvar : null);
        chain.apply(perKw, perKvar, qp.addRow(flow.sourceKw(), cap, softness, guess).coefficient);
        return qp.rowCount() - 1;
    }

    @Override
    public boolean solve() {
        return qp.solve();
    }

    @Override
    double multiplier(int row) {
        return qp.row(row).multiplier;
    }
}
