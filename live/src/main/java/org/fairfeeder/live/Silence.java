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
 * The range of power that a silent home may have, from its largest export to its expected import.
 *
 * <p>The largest export is the fallback limit. If the home may still hold a schedule that allows more export, the
 * schedule's limit applies instead.
 *
 * <p>The expected import is the import in such a schedule. In the dark, the expected import is at least the mean import
 * of the homes that answer. An interval counts as dark if none of those homes has a PV surplus.
 *
 * <p>At first, a search assumes the largest export in sunny intervals and the expected import in the dark. It also
 * assumes no reactive power from an inverter whose curve follows the PV. Verification then searches the corners of the
 * silent homes' ranges for the worst case.
 */
final class Silence {
    /** For each interval, a corner that failed verification, if there is one. Later searches assume that corner. */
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

    /** Returns the net power in kW that a search assumes for a silent home. Import is positive. */
    double assumedKw(int t, int h) {
        PlannedInterval failed = turned.get(t);
        return failed == null ? gridKw(t, h, sunny.get(t)) : failed.gridKw[h];
    }

    double assumedShortfallKw(int t, int h) {
        PlannedInterval failed = turned.get(t);
        return failed == null ? InverterCurve.FULL_VARS_FROM * register.inverterKva[h] : failed.shortfallKw[h];
    }

    /** Adds a silent home to a plan, with its assumed power and the range of its possible export and import. */
    void addTo(PlannedInterval plan, int t, int h) {
        plan.gridKw[h] = assumedKw(t, h);
        plan.shortfallKw[h] = assumedShortfallKw(t, h);
        plan.silentExportKw[h] = -gridKw(t, h, true);
        plan.silentImportKw[h] = gridKw(t, h, false);
    }

    /** Returns the net power in kW at the export end or the import end of a home's range. Import is positive. */
    private double gridKw(int t, int h, boolean exporting) {
        DoubleSummaryStatistics held = issued.over(homes.get(h), horizon.part(t, 1), exporting);
        return exporting
                ? -Math.min(register.maxExportKw[h], Math.max(fallbackKw, held.getMax()))
                : Math.min(register.importLimits.get(h).bound(), Math.max(usualImportKw[t], held.getMax()));
    }
}
