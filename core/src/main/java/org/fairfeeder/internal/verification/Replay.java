package org.fairfeeder.internal.verification;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fairfeeder.internal.network.Grid;
import org.fairfeeder.internal.network.Loads;
import org.fairfeeder.internal.network.PowerFlow;
import org.fairfeeder.internal.schedule.CollapseException;
import org.fairfeeder.result.BusVoltages;
import org.fairfeeder.result.HomeResult;
import org.fairfeeder.result.LimitKind;
import org.fairfeeder.result.Site;

/** Power flows of a finished schedule, with each home's kW and kvar held constant. */
public final class Replay implements BusVoltages {
    private final Grid grid;
    private final List<HomeResult> homes;

    /** By interval, where the controls came to rest. */
    private final int[][] positions;

    Replay(Grid grid, List<HomeResult> homes, int[][] positions) {
        this.positions = positions;
        this.grid = grid;
        this.homes = homes;
    }

    /**
     * Solves one interval with constant powers. A schedule may be stable only while the inverters keep adjusting to the
     * voltage. Such a schedule counts as a voltage collapse here.
     */
    void solve(PowerFlow flow, Loads loads, int t) {
        load(homes, t, loads);
        if (!flow.solve(loads, grid.noLoadState(t).moveTo(positions[t]))) {
            throw new CollapseException(t, flow.failure());
        }
    }

    /** Sets the first loads to what some homes draw in an interval of their schedules. */
    public static void load(List<HomeResult> homes, int t, Loads loads) {
        for (int h = 0; h < homes.size(); h++) {
            loads.netKw[h] = homes.get(h).schedule().gridKw().get(t);
            loads.demandKvar[h] = kvar(homes.get(h), t);
        }
    }

    /** The reactive power that a home absorbs. */
    public static double kvar(HomeResult home, int t) {
        return home.home().demandKvar(t) - home.schedule().qKvar().get(t);
    }

    private int[] limits() {
        return IntStream.range(0, grid.limits().size())
                .filter(i -> grid.limits().get(i).kind() == LimitKind.MAX_VOLTAGE)
                .toArray();
    }

    @Override
    public List<Site> sites() {
        return Arrays.stream(limits())
                .mapToObj(i -> grid.limits().get(i).site())
                .toList();
    }

    @Override
    public double[][] voltagesV(int... intervals) {
        int[] limits = limits();
        PowerFlow flow = grid.newPowerFlow();
        Loads loads = Loads.constantPower(homes.size());
        double[][] volts = new double[intervals.length][limits.length];
        for (int k = 0; k < intervals.length; k++) {
            solve(flow, loads, intervals[k]);
            for (int i = 0; i < limits.length; i++) {
                volts[k][i] =
                        flow.value(limits[i]) * grid.limits().get(limits[i]).toNominal();
            }
        }
        return volts;
    }
}
