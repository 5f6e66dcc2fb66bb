package org.fairfeeder.internal.uses.envelopes;

import java.util.function.Predicate;
import org.fairfeeder.internal.network.Grid;
import org.fairfeeder.internal.network.Limit;
import org.fairfeeder.internal.network.Loads;
import org.fairfeeder.internal.network.PowerFlow;
import org.fairfeeder.internal.register.Register;
import org.fairfeeder.model.ClockTime;
import org.fairfeeder.result.Reading;

/** The power flow with each home at a given power and its inverter on its curve. Scratch space for one thread. */
final class CornerFlow {
    final PowerFlow flow;
    final Loads loads;

    private final Grid grid;
    private double[] state;

    CornerFlow(Register register) {
        grid = register.grid;
        flow = grid.newPowerFlow();
        loads = register.newLoads();
        state = grid.noLoadState();
    }

    /** Solves from the last solution, and says whether there is one. */
    boolean solve() {
        return flow.solve(loads, state);
    }

    /** The same from no load, as a verification does. */
    boolean solveAfresh() {
        state = grid.noLoadState();
        return solve();
    }

    /** The tightest of the limits that pass a test, or −1. */
    int tightest(Predicate<Limit> test) {
        int tightest = -1;
        for (int family = 0; family < grid.familyCount(); family++) {
            int limit = flow.tightest(family);
            if (test.test(grid.limits().get(limit)) && (tightest < 0 || flow.excess(limit) > flow.excess(tightest))) {
                tightest = limit;
            }
        }
        return tightest;
    }

    Reading reading(int index, ClockTime time) {
        Limit limit = grid.limits().get(index);
        return new Reading(limit.kind(), limit.place(), time, flow.value(index), limit.bound(), limit.site());
    }
}
