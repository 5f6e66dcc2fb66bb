package org.fairfeeder.internal.coordination.restoration;

import java.util.Arrays;
import org.fairfeeder.internal.coordination.constraints.WorkingSet;
import org.fairfeeder.internal.coordination.fairness.Allocation;
import org.fairfeeder.internal.coordination.fairness.Pools;
import org.fairfeeder.internal.network.FlowState;
import org.fairfeeder.internal.protocol.Reports;
import org.fairfeeder.internal.register.Register;

/** What a coordinator has learnt about one interval, from which settling starts. */
public final class IntervalStart {
    public final FlowState flowState;
    public final Allocation allocation;
    public final WorkingSet workingSet = new WorkingSet(false);

    /** Curtailment that homes have already taken on, to which settling only adds. */
    public final double[] agreedKw;

    // As in Loads, as far as the homes have shown them.
    final double[] clippedAtKw;
    final double[] spareKw;

    public IntervalStart(Register register, Pools pools, int t) {
        flowState = register.grid.noLoadState(t);
        allocation = new Allocation(pools);
        agreedKw = new double[register.homes()];
        clippedAtKw = new double[register.homes()];
        spareKw = new double[register.homes()];
        Arrays.fill(spareKw, Double.POSITIVE_INFINITY);
    }

    /**
     * Takes in what inverters force at the given voltages. At any other voltage an inverter forces more or less by the
     * change in its active capacity, which follows from the register. Likewise, one shortfall gives an inverter's
     * reactive power at any other curtailment.
     *
     * @param curtailedKw the curtailment that the reports are for
     *
     * @return whether that was news
     */
    public boolean learn(Register register, double[] voltageV, double[] curtailedKw, Reports reports, int t) {
        double[] forcedKw = reports.forcedKw[t];
        double[] shortfallKw = reports.shortfallKw[t];
        boolean news = false;
        for (int h = 0; h < forcedKw.length; h++) {
            if (forcedKw[h] > 0 && clippedAtKw[h] == 0) {
                clippedAtKw[h] = forcedKw[h] + register.inverterKva[h] * register.curves[h].active(voltageV[h]);
                news = true;
            }
            if (shortfallKw[h] > 0 && spareKw[h] == Double.POSITIVE_INFINITY) {
                spareKw[h] = Math.max(curtailedKw[h], forcedKw[h]) - shortfallKw[h];
                news = true;
            }
        }
        return news;
    }
}
