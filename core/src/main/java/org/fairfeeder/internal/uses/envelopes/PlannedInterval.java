package org.fairfeeder.internal.uses.envelopes;

import java.util.ArrayList;
import java.util.List;
import org.fairfeeder.internal.protocol.Homes;
import org.fairfeeder.internal.protocol.Reports;
import org.fairfeeder.internal.register.Register;
import org.fairfeeder.internal.schedule.Dispatch;

/** What the homes are expected to draw in one interval, as far as a coordinator knows. Arrays are by home. */
public final class PlannedInterval {
    /** Net power after curtailment. It is positive when the home imports. */
    public final double[] gridKw;

    public final double[] demandKvar;

    /** The extra PV output that each inverter would need to give its full reactive power, as in {@link Reports}. */
    public final double[] shortfallKw;

    // The most that a home which takes no orders may export and import.
    public final double[] silentExportKw;
    public final double[] silentImportKw;

    PlannedInterval(double[] gridKw, double[] demandKvar, double[] shortfallKw) {
        this.gridKw = gridKw;
        this.demandKvar = demandKvar;
        this.shortfallKw = shortfallKw;
        silentExportKw = new double[gridKw.length];
        silentImportKw = new double[gridKw.length];
    }

    /** Returns a plan with the same net power but other shortfalls, so that the inverters give other reactive power. */
    public PlannedInterval withShortfalls(double[] otherKw) {
        return new PlannedInterval(gridKw, demandKvar, otherKw);
    }

    /**
     * Returns the intervals of a dispatch. Unless the dispatch says what the inverters do, it first asks the homes.
     *
     * @param demandKvar by interval, then home. The result has only as many intervals as this array
     */
    public static List<PlannedInterval> of(Register register, Homes homes, Dispatch dispatch, double[][] demandKvar) {
        double[][] curtailedKw = new double[register.intervals()][register.homes()];
        for (int t = 0; t < curtailedKw.length; t++) {
            for (int h = 0; h < register.homes(); h++) {
                curtailedKw[t][h] = Math.max(dispatch.shareKw[t][h], register.overLimitKw(t, h, dispatch.netKw[t][h]));
            }
        }
        Reports inverters = dispatch.inverters;
        if (inverters == null) {
            inverters = new Reports(register.intervals(), register.homes());
            homes.reportInverters(dispatch.voltageV, curtailedKw, inverters);
        }
        List<PlannedInterval> intervals = new ArrayList<>();
        for (int t = 0; t < demandKvar.length; t++) {
            double[] gridKw = dispatch.netKw[t].clone();
            for (int h = 0; h < gridKw.length; h++) {
                gridKw[h] += Math.max(curtailedKw[t][h], inverters.forcedKw[t][h]);
            }
            intervals.add(new PlannedInterval(gridKw, demandKvar[t], inverters.shortfallKw[t]));
        }
        return intervals;
    }
}
