package org.fairfeeder.internal.coordination.restoration;

import java.util.Arrays;
import org.fairfeeder.internal.coordination.constraints.WorkingSet;
import org.fairfeeder.internal.coordination.fairness.Allocation;
import org.fairfeeder.internal.coordination.fairness.Pools;
import org.fairfeeder.internal.network.FlowState;
import org.fairfeeder.internal.protocol.Reports;
import org.fairfeeder.internal.register.Register;

/** What the coordinator has learnt about one interval. Feasibility restoration starts from it. */
public final class IntervalStart {
    public final FlowState flowState;
    public final Allocation allocation;
    public final WorkingSet workingSet;

    /** Curtailment that the homes have already accepted. Restoration only adds to it. */
    public final double[] agreedKw;

    // The fields of the same names in Loads, as far as the homes' reports have revealed them.
    final double[] clippingKw;
    final double[] spareKw;

    public IntervalStart(Register register, Pools pools, int t) {
        flowState = register.grid.noLoadState(t);
        workingSet = WorkingSet.forSteps(register.grid);
        allocation = new Allocation(pools);
        agreedKw = new double[register.homes()];
        clippingKw = new double[register.homes()];
        spareKw = new double[register.homes()];
        Arrays.fill(spareKw, Double.POSITIVE_INFINITY);
    }

    /** As {@link #learn}, from the reports of a new plan. A hybrid inverter's earlier reports no longer hold, because its battery has moved. */
    public void relearn(Register register, double[] voltageV, double[] curtailedKw, Reports reports, int t) {
        for (int h = 0; register.anyHybrid && h < voltageV.length; h++) {
            if (register.hybrid[h]) {
                clippingKw[h] = 0;
                spareKw[h] = Double.POSITIVE_INFINITY;
            }
        }
        learn(register, voltageV, curtailedKw, reports, t);
    }

    /**
     * Learns from what inverters force at the given voltages. The register has each inverter's curves, so one such
     * report gives the forced curtailment at any other voltage. In the same way, one shortfall gives an inverter's
     * reactive power at any other curtailment.
     *
     * @param curtailedKw the curtailment that the reports are for
     * @return whether anything was new
     */
    public boolean learn(Register register, double[] voltageV, double[] curtailedKw, Reports reports, int t) {
        double[] forcedKw = reports.forcedKw[t];
        double[] shortfallKw = reports.shortfallKw[t];
        boolean news = false;
        for (int h = 0; h < forcedKw.length; h++) {
            if (forcedKw[h] > 0 && clippingKw[h] == 0) {
                clippingKw[h] = forcedKw[h] + register.inverterKva[h] * register.curves[h].active(voltageV[h]);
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
