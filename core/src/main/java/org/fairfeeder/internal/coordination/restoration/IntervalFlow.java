package org.fairfeeder.internal.coordination.restoration;

import java.util.function.Consumer;
import java.util.function.Supplier;
import org.fairfeeder.internal.coordination.constraints.NetworkRows;
import org.fairfeeder.internal.coordination.constraints.TownRows;
import org.fairfeeder.internal.coordination.fairness.Allocation;
import org.fairfeeder.internal.coordination.fairness.Curtailment;
import org.fairfeeder.internal.coordination.fairness.Losses;
import org.fairfeeder.internal.coordination.fairness.Pools;
import org.fairfeeder.internal.coordination.fairness.Slopes;
import org.fairfeeder.internal.coordination.qp.CoupledQp;
import org.fairfeeder.internal.coordination.qp.RowQp;
import org.fairfeeder.internal.network.Loads;
import org.fairfeeder.internal.network.PowerFlow;
import org.fairfeeder.internal.register.Register;
import org.fairfeeder.internal.util.Numbers;

/** The power flow of one interval under an allocation of curtailment. Scratch space for one thread. */
public final class IntervalFlow {
    public final PowerFlow flow;
    public final Loads loads;
    public final Curtailment curtailment;

    private final Register register;
    private final double[] perLostKw;
    private int interval;
    double[] agreedKw = new double[0];

    public IntervalFlow(Register register, Pools pools) {
        this.register = register;
        flow = register.grid.newPowerFlow();
        loads = register.newLoads();
        perLostKw = new double[register.homes()];
        curtailment = new Curtailment(pools, register.maxExportKw);
    }

    /** Moves to an interval. */
    public void open(int t, IntervalStart start, double[] demandKvar) {
        interval = t;
        curtailment.maxExportKw = register.exportLimitKw[t];
        agreedKw = start.agreedKw;
        System.arraycopy(start.clippingKw, 0, loads.clippingKw, 0, demandKvar.length);
        System.arraycopy(start.spareKw, 0, loads.spareKw, 0, demandKvar.length);
        System.arraycopy(demandKvar, 0, loads.demandKvar, 0, demandKvar.length);
    }

    /** Allows for net powers that differ from the reported ones. A hybrid inverter forces 1 kW less for each kW that its battery takes. */
    public void moveHybrids(IntervalStart start, double[] reportedKw, double[] netKw) {
        for (int h = 0; register.anyHybrid && h < netKw.length; h++) {
            if (register.hybrid[h] && start.clippingKw[h] > 0) {
                loads.clippingKw[h] = Numbers.max(0, start.clippingKw[h] + reportedKw[h] - netKw[h]);
            }
        }
    }

    /** Sets what the homes draw. */
    public void load(double[] netKw, boolean[] surplus, Allocation allocation) {
        for (int h = 0; h < netKw.length; h++) {
            double takenKw = surplus[h] ? allocation.shareKw[h] : 0;
            // A battery may discharge to make up for its inverter's cut. It exports too much if the voltage is lower
            // than it expected.
            if (surplus[h] || loads.clippingKw[h] > 0 || !register.controlled[h]) {
                takenKw = Numbers.max(takenKw, register.overLimitKw(interval, h, netKw[h]));
            }
            loads.netKw[h] = netKw[h];
            loads.curtailedKw[h] = Numbers.max(takenKw, agreedKw[h]);
        }
    }

    /** Sets what each home loses at these voltages even if the rule takes nothing. */
    public void forceAt(double[] voltageV) {
        for (int h = 0; h < voltageV.length; h++) {
            curtailment.forcedKw[h] = Numbers.max(loads.forcedKw(h, voltageV[h]), agreedKw[h]);
        }
    }

    /**
     * Turns a gradient at the last solution into a gradient by the PV that each home loses. The two differ because an
     * inverter with a low output also loses reactive power. The answer is valid until the next call.
     */
    public double[] perLostKw(double[] perKw, double[] perKvar) {
        if (!register.anyFollowsPv) {
            return perKw;
        }
        double[] voltageV = flow.homeVoltageV();
        for (int h = 0; h < perKw.length; h++) {
            perLostKw[h] = perKw[h] + perKvar[h] * loads.kvarPerLostKw(h, voltageV[h], loads.lostKw(h, voltageV[h]));
        }
        return perLostKw;
    }

    /** Rows for a town, in the variables of some slopes. The supplier gives the allocation that the slopes were found at. */
    public NetworkRows townRows(
            RowQp qp, Slopes slopes, Supplier<Allocation> allocation, boolean withNetPowers, CoupledQp.Effort effort) {
        Consumer<Losses> describe = losses -> {
            slopes.describe(allocation.get(), losses);
            double[] voltageV = flow.homeVoltageV();
            for (int h = 0; register.anyFollowsPv && h < voltageV.length; h++) {
                losses.kvarPerKw[h] =
                        losses.variable[h] < 0 ? 0 : loads.kvarPerLostKw(h, voltageV[h], loads.lostKw(h, voltageV[h]));
            }
        };
        return new TownRows(register.grid, flow, qp, new Losses(register.homes(), withNetPowers), describe, effort);
    }

    /** What a home draws, after {@link #forceAt}. */
    double gridKw(int home) {
        return loads.netKw[home] + Numbers.max(loads.curtailedKw[home], curtailment.forcedKw[home]);
    }
}
