package org.fairfeeder.internal.exact;

import org.fairfeeder.internal.grid.Loads;
import org.fairfeeder.internal.grid.PowerFlow;
import org.fairfeeder.internal.link.Register;
import org.fairfeeder.internal.sharing.Allocation;
import org.fairfeeder.internal.sharing.Curtailment;
import org.fairfeeder.internal.sharing.Pools;
import org.fairfeeder.internal.util.Numbers;

/** The power flow of one interval under an allocation of curtailment. Scratch space for one thread. */
final class IntervalFlow {
    final PowerFlow flow;
    final Loads loads;
    final Curtailment curtailment;

    private final Register register;

    IntervalFlow(Register register, Pools pools) {
        this.register = register;
        flow = register.grid.newPowerFlow();
        loads = register.newLoads();
        curtailment = new Curtailment(pools, register.maxExportKw);
    }

    /** Moves to an interval. */
    void open(IntervalState state, double[] demandKvar) {
        System.arraycopy(state.clippedAtKw, 0, loads.clippedAtKw, 0, demandKvar.length);
        System.arraycopy(demandKvar, 0, loads.demandKvar, 0, demandKvar.length);
    }

    /** Sets what the homes draw. */
    void load(double[] netKw, boolean[] surplus, Allocation allocation) {
        for (int h = 0; h < netKw.length; h++) {
            loads.netKw[h] = netKw[h];
            loads.curtailedKw[h] =
                    surplus[h] ? Numbers.max(allocation.shareKw[h], register.overLimitKw(h, netKw[h])) : 0;
        }
    }

    /** Tells the curtailment what the inverters force at these voltages. */
    void forceAt(double[] voltageV) {
        double[] forcedKw = curtailment.forcedKw;
        for (int h = 0; h < voltageV.length; h++) {
            forcedKw[h] = loads.forcedKw(h, voltageV[h]);
        }
    }

    /** What a home draws, after {@link #forceAt}. */
    double gridKw(int home) {
        return loads.netKw[home] + Numbers.max(loads.curtailedKw[home], curtailment.forcedKw[home]);
    }
}
