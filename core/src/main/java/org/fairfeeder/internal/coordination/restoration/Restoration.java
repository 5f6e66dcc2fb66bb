package org.fairfeeder.internal.coordination.restoration;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fairfeeder.internal.protocol.Reports;
import org.fairfeeder.internal.register.Register;
import org.fairfeeder.internal.util.Workers;

/**
 * Turns the homes' latest plans into a schedule that keeps every limit that curtailment can keep. It holds the best so
 * far.
 */
public final class Restoration {
    private final Task task;
    private final List<IntervalRestoration> restorations;

    private final boolean[] stale;

    /** By interval, the positions from which the controls acted in its last restoration. */
    private final int[][] before;

    private Reports inverters;
    private boolean objected;
    private Candidate latest;
    private Candidate best;

    public Restoration(Task task) {
        this.task = task;
        Register register = task.register();
        restorations = task.workers().each(() -> new IntervalRestoration(task));
        inverters = task.newReports();
        stale = new boolean[register.intervals()];
        before = new int[register.intervals()][0];
        latest = new Candidate(register.intervals(), register.homes());
        best = new Candidate(register.intervals(), register.homes());
    }

    /** Starts from the best schedule of an earlier search with the same homes. They have kept their plans for it. */
    public void inherit(Restoration earlier) {
        best = earlier.best;
    }

    /** Restores every interval. The candidate is valid until the next call. */
    public Candidate restore(List<IntervalStart> starts, Reports reports, double[][] expectedV) {
        Arrays.fill(stale, true);
        return restoreStale(starts, reports, expectedV);
    }

    /** Restores again the intervals whose plans have changed. The last candidate must not have been kept. */
    public void restoreChanged(List<IntervalStart> starts, Reports reports, double[][] expectedV) {
        for (int t = 0; t < stale.length; t++) {
            stale[t] = task.register().anyHybrid || !Arrays.equals(reports.netKw[t], latest.dispatch.netKw[t]);
        }
        restoreStale(starts, reports, expectedV);
    }

    /**
     * After each pass, the homes say what their inverters do at the restored voltages. A pass is repeated only if that
     * reveals another inverter that forces curtailment or lacks reactive power, so the loop ends.
     */
    private Candidate restoreStale(List<IntervalStart> starts, Reports reports, double[][] expectedV) {
        latest.recordWear(reports.wearCost);
        double[][] restoredV = latest.dispatch.voltageV;
        for (boolean again = true; again; ) {
            restoreEach(starts, reports, expectedV);
            task.homes().reportInverters(restoredV, latest.curtailedKw, inverters);
            again = false;
            for (int t = 0; t < stale.length; t++) {
                stale[t] = !latest.collapsed(t)
                        && starts.get(t).learn(task.register(), restoredV[t], latest.curtailedKw[t], inverters, t);
                again |= stale[t];
            }
        }
        objected = IntStream.range(0, stale.length).noneMatch(latest::collapsed)
                && IntStream.range(0, inverters.objects.length).anyMatch(h -> inverters.objects[h]);
        for (int t = 0; t < stale.length; t++) {
            System.arraycopy(inverters.forcedKw[t], 0, latest.forcedKw[t], 0, latest.forcedKw[t].length);
        }
        if (task.register().anyHybrid) {
            latest.dispatch.inverters = inverters;
            inverters = task.newReports();
        }
        return latest;
    }

    /** Whether some home's plan does not fit its inverter at the voltages of the last candidate. The homes must then plan again. */
    public boolean isObjected() {
        return objected;
    }

    /**
     * Restores the stale intervals in parallel, each from a guess of where the controls were before it. Then it goes
     * through the intervals in order, and restores again those whose guess was wrong.
     */
    private void restoreEach(List<IntervalStart> starts, Reports reports, double[][] expectedV) {
        int[] first = task.register().grid.startPositions();
        Workers.Item restore = (t, worker) ->
                restorations.get(worker).restore(t, starts.get(t), before[t], reports, expectedV[t], latest);
        for (int t = 0; t < stale.length; t++) {
            if (stale[t]) {
                before[t] = t == 0 ? first : starts.get(t - 1).flowState.positions();
            }
        }
        task.workers().forEach(stale.length, (t, worker) -> {
            if (stale[t]) {
                restore.run(t, worker);
            }
        });
        for (int t = 0; t < stale.length && first.length > 0; t++) {
            if (!Arrays.equals(before[t], latest.dispatch.positionsBefore(t, first))) {
                before[t] = latest.dispatch.positionsBefore(t, first);
                restore.run(t, 0);
            }
            starts.get(t).flowState.moveTo(latest.dispatch.positions[t]);
        }
    }

    /**
     * Lets the controls act on the homes' plans and the coordinator's curtailment, one interval after another. The search
     * holds them at those positions until they act again.
     */
    public void moveControls(List<IntervalStart> starts, Reports reports) {
        Register register = task.register();
        int[] positions = register.grid.startPositions();
        for (int t = 0;
                t < starts.size() && positions.length > 0 && !task.deadline().stopping();
                t++) {
            positions = restorations.get(0).moveControls(t, starts.get(t), positions, reports);
        }
    }

    /** Keeps the last candidate if it is the best so far, and says whether it was. */
    public boolean keepIfBest() {
        boolean better = latest.betterThan(best, task.caps().map(caps -> caps.allowances));
        if (better) {
            keep();
        }
        return better;
    }

    /** Keeps the last candidate in place of the best so far. */
    public void keep() {
        task.homes().keepPlans();
        Candidate replaced = best;
        best = latest;
        latest = replaced;
    }

    public Candidate latest() {
        return latest;
    }

    public Candidate best() {
        return best;
    }
}
