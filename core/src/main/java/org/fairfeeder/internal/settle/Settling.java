package org.fairfeeder.internal.settle;

import java.util.Arrays;
import java.util.List;
import org.fairfeeder.internal.link.Homes;
import org.fairfeeder.internal.link.Register;
import org.fairfeeder.internal.link.Reports;
import org.fairfeeder.internal.link.Watch;
import org.fairfeeder.internal.sharing.Pools;
import org.fairfeeder.internal.util.Workers;

/** Turns the homes' latest plans into a schedule that keeps every limit that curtailment can, and keeps the best. */
public final class Settling {
    private final Register register;
    private final Homes homes;
    private final Workers workers;
    private final List<IntervalSettler> settlers;
    private final Reports inverters;
    private final boolean[] stale;
    private Candidate latest;
    private Candidate best;

    public Settling(Register register, Pools pools, Homes homes, Workers workers, Watch watch) {
        this.register = register;
        this.homes = homes;
        this.workers = workers;
        settlers = workers.each(() -> new IntervalSettler(register, pools, watch));
        inverters = new Reports(register.intervals(), register.homes());
        stale = new boolean[register.intervals()];
        latest = new Candidate(register.intervals(), register.homes());
        best = new Candidate(register.intervals(), register.homes());
    }

    /** Settles every interval. The candidate is valid until the next call. */
    public Candidate settle(List<IntervalStart> starts, Reports reports, double[][] expectedV) {
        Arrays.fill(stale, true);
        return settleStale(starts, reports, expectedV);
    }

    /** Settles again the intervals whose plans have changed since the last call, which was not kept. */
    public Candidate resettle(List<IntervalStart> starts, Reports reports, double[][] expectedV) {
        for (int t = 0; t < stale.length; t++) {
            stale[t] = !Arrays.equals(reports.netKw[t], latest.dispatch.netKw[t]);
        }
        return settleStale(starts, reports, expectedV);
    }

    /** Homes check the settled voltages. Each repeat has learnt of another inverter that forces curtailment, or lacks reactive power. */
    private Candidate settleStale(List<IntervalStart> starts, Reports reports, double[][] expectedV) {
        latest.recordWear(reports.wearCost);
        double[][] settledV = latest.dispatch.voltageV;
        for (boolean again = true; again; ) {
            workers.forEach(stale.length, (t, worker) -> {
                if (stale[t]) {
                    settlers.get(worker).settle(t, starts.get(t), reports, expectedV[t], latest);
                }
            });
            homes.reportInverters(settledV, latest.curtailedKw, inverters);
            again = false;
            for (int t = 0; t < stale.length; t++) {
                stale[t] = !latest.collapsed(t)
                        && starts.get(t).learn(register, settledV[t], latest.curtailedKw[t], inverters, t);
                again |= stale[t];
            }
        }
        return latest;
    }

    /** Keeps the last candidate if it is the best so far, and says whether it was. */
    public boolean keepIfBest() {
        boolean better = latest.betterThan(best);
        if (better) {
            keep();
        }
        return better;
    }

    /** Keeps the last candidate in place of the best so far. */
    public void keep() {
        Candidate replaced = best;
        best = latest;
        latest = replaced;
    }

    public Candidate best() {
        return best;
    }
}
