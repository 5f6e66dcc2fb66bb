package org.fairfeeder.live;

import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.fairfeeder.internal.network.InverterCurve;
import org.fairfeeder.internal.protocol.Reports;
import org.fairfeeder.internal.register.Register;
import org.fairfeeder.internal.uses.envelopes.PlannedInterval;
import org.fairfeeder.model.Horizon;

/**
 * What a silent home may do, from exporting all that it may to importing what it is expected to. The first is its fallback
 * limit, or more where a schedule that it may still hold allows more. The second is that schedule's import, or in the dark
 * that of the others. A search assumes the export while there is sun, and no reactive power. A verification
 * checks every mix.
 */
final class Silence {
    /** By interval, a mix that failed a verification, which later searches assume. */
    final Map<Integer, PlannedInterval> turned = new HashMap<>();

    private final BitSet sunny = new BitSet();
    private final Register register;
    private final Horizon horizon;
    private final List<String> homes;
    private final Issued issued;
    private final double fallbackKw;
    private final double[] usualImportKw;

    Silence(Register register, Horizon horizon, List<String> homes, Issued issued, double fallbackKw) {
        this.register = register;
        this.horizon = horizon;
        this.homes = homes;
        this.issued = issued;
        this.fallbackKw = fallbackKw;
        usualImportKw = new double[horizon.count()];
    }

    void assumeFrom(Reports reports, BitSet active) {
        for (int t = 0; t < usualImportKw.length; t++) {
            double[] netKw = reports.netKw[t];
            boolean[] surplus = reports.surplus[t];
            sunny.set(t, active.stream().anyMatch(h -> surplus[h]));
            usualImportKw[t] = sunny.get(t)
                    ? 0
                    : active.stream()
                            .mapToDouble(h -> Math.max(0, netKw[h]))
                            .average()
                            .orElse(0);
        }
    }

    /** What a search takes a silent home to draw. */
    double assumedKw(int t, int h) {
        PlannedInterval failed = turned.get(t);
        return failed == null ? gridKw(t, h, sunny.get(t)) : failed.gridKw[h];
    }

    double assumedShortfallKw(int t, int h) {
        PlannedInterval failed = turned.get(t);
        return failed == null ? InverterCurve.FULL_VARS_FROM * register.inverterKva[h] : failed.shortfallKw[h];
    }

    /** Puts a silent home into a plan, with all that it may do. */
    void addTo(PlannedInterval plan, int t, int h) {
        plan.gridKw[h] = assumedKw(t, h);
        plan.shortfallKw[h] = assumedShortfallKw(t, h);
        plan.silentExportKw[h] = -gridKw(t, h, true);
        plan.silentImportKw[h] = gridKw(t, h, false);
    }

    /** At either end, positive when importing. */
    private double gridKw(int t, int h, boolean exporting) {
        DoubleSummaryStatistics held = issued.over(homes.get(h), horizon.part(t, 1), exporting);
        return exporting
                ? -Math.min(register.maxExportKw[h], Math.max(fallbackKw, held.getMax()))
                : Math.min(register.importLimits.get(h).bound(), Math.max(usualImportKw[t], held.getMax()));
    }
}
