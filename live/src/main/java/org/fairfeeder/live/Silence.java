package org.fairfeeder.live;

import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.fairfeeder.internal.link.Register;
import org.fairfeeder.internal.link.Reports;
import org.fairfeeder.model.Horizon;

/**
 * What a silent home may do, from exporting all that it may to importing what it is expected to. The first is its fallback
 * limit, or more where a schedule that it may still hold allows more. The second is that schedule's import, or in the dark
 * that of the others. A search assumes the export while there is sun, and a verification checks both.
 */
final class Silence {
    /** The intervals in which silent homes are taken to do the other thing, since that failed a verification. */
    final BitSet turned = new BitSet();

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

    boolean assumesExport(int t) {
        return sunny.get(t) != turned.get(t);
    }

    /** At either end, positive when importing. */
    double gridKw(int t, int h, boolean exporting) {
        DoubleSummaryStatistics held = issued.over(homes.get(h), horizon.part(t, 1), exporting);
        return exporting
                ? -Math.min(register.maxExportKw[h], Math.max(fallbackKw, held.getMax()))
                : Math.min(register.importLimits.get(h).bound(), Math.max(usualImportKw[t], held.getMax()));
    }
}
