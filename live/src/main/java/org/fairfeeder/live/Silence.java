package org.fairfeeder.live;

import java.util.BitSet;
import java.util.List;
import org.fairfeeder.internal.link.Register;
import org.fairfeeder.internal.link.Reports;
import org.fairfeeder.model.Horizon;

/**
 * What a silent home is taken to do. While there is sun it exports all that it may: its fallback limit, or more where it
 * may still be following a schedule that allows more. In the dark it imports as the others do, and is checked at that
 * export too.
 */
final class Silence {
    /** The intervals in which silent homes are taken to export. */
    final BitSet exporting = new BitSet();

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
            usualImportKw[t] = active.stream()
                    .mapToDouble(h -> Math.max(0, netKw[h]))
                    .average()
                    .orElse(0);
            if (active.stream().anyMatch(h -> surplus[h])) {
                exporting.set(t);
            }
        }
    }

    double mostExportKw(int t, int h) {
        return Math.min(
                register.maxExportKw[h], Math.max(fallbackKw, issued.mostExportKw(homes.get(h), horizon.part(t, 1))));
    }

    /** Positive when importing. */
    double assumedKw(int t, int h) {
        return exporting.get(t)
                ? -mostExportKw(t, h)
                : Math.min(usualImportKw[t], register.importLimits.get(h).bound());
    }
}
