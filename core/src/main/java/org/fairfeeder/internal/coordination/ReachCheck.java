package org.fairfeeder.internal.coordination;

import java.util.stream.IntStream;
import org.fairfeeder.internal.coordination.exact.Probe;
import org.fairfeeder.internal.coordination.restoration.Task;
import org.fairfeeder.internal.network.Grid;
import org.fairfeeder.internal.network.InverterCurve;
import org.fairfeeder.internal.network.Loads;
import org.fairfeeder.internal.network.PowerFlow;
import org.fairfeeder.internal.protocol.Reports;
import org.fairfeeder.internal.register.Register;

/**
 * Finds a limit that is broken with no load, by more than the homes could correct. A wrong tap or a wrong limit has
 * this effect, and a search would then run to its last round for nothing.
 *
 * <p>The homes are pulled hard in each direction, to see how far their power can move. The estimate is to first order.
 * When in doubt, it lets the search run. So it does if there are controls, because they move with the load.
 */
final class ReachCheck {
    /** The homes' estimated effect is multiplied by this, to allow for the terms beyond the first order. */
    private static final double GENEROSITY = 2;

    private final Register register;
    private final Reports first;
    private final Reports second;

    /**
     * For each home, how much further its battery might go in one interval than it did in a pull over the whole
     * horizon.
     */
    private final double[] slackKw;

    private ReachCheck(Task task) {
        register = task.register();
        first = Probe.pull(task, 1);
        second = Probe.pull(task, -1);
        slackKw = new double[register.homes()];
        for (int t = 0; t < register.intervals(); t++) {
            for (int h = 0; h < slackKw.length; h++) {
                slackKw[h] = Math.max(slackKw[h], Math.abs(first.netKw[t][h] - second.netKw[t][h]) / 2);
            }
        }
    }

    /**
     * Whether some limit is out of reach in some interval. The homes are asked only if a limit is broken with no load.
     */
    static boolean isExceeded(Task task) {
        Register register = task.register();
        Grid grid = register.grid;
        PowerFlow flow = grid.newPowerFlow();
        double[] perKw = new double[register.homes()];
        double[] perKvar = new double[register.homes()];
        int[] broken = new int[0];
        ReachCheck reach = null;
        for (int t = 0; t < register.intervals(); t++) {
            if (grid.changesAt(t)) {
                boolean solved = flow.solveWithControls(Loads.constantPower(register.homes()), grid.noLoadState(t));
                broken = IntStream.range(0, solved ? grid.familyCount() : 0)
                        .map(flow::tightest)
                        .filter(limit -> flow.excess(limit) > 1)
                        .toArray();
            }
            for (int limit : broken) {
                reach = reach == null ? new ReachCheck(task) : reach;
                flow.excessGradient(limit, perKw, perKvar);
                if (grid.limits().get(limit).fixed()
                        || (!grid.hasControls()
                                && flow.excess(limit) - GENEROSITY * reach.relief(t, perKw, perKvar) > 1)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** The most by which the homes could lower an excess that has this gradient. */
    private double relief(int t, double[] perKw, double[] perKvar) {
        double relief = 0;
        for (int h = 0; h < perKw.length; h++) {
            double leastKw = Math.min(first.netKw[t][h], second.netKw[t][h]) - slackKw[h];
            double mostKw = Math.max(0, Math.max(first.netKw[t][h], second.netKw[t][h])) + slackKw[h];
            InverterCurve curve = register.curves[h];
            double mostKvar = Math.abs(first.demandKvar[t][h]) + register.inverterKva[h] * curve.mostReactive();
            relief += Math.max(0, -perKw[h] * (perKw[h] > 0 ? leastKw : mostKw)) + Math.abs(perKvar[h]) * mostKvar;
        }
        return relief;
    }
}
