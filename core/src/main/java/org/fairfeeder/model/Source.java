package org.fairfeeder.model;

/**
 * Where the upstream grid connects. It holds its voltage whatever flows.
 *
 * @param bus the bus it feeds
 * @param voltageV phase to neutral, above 0
 * @param maxImportKw the most the network may draw, 0 or more
 * @param maxExportKw the most the network may send upstream, 0 or more
 * @param maxReactiveKvar the most reactive power in either direction, 0 or more
 */
public record Source(String bus, double voltageV, double maxImportKw, double maxExportKw, double maxReactiveKvar) {
    /** A source with no power limits. */
    public static Source of(String bus, double voltageV) {
        double none = Double.POSITIVE_INFINITY;
        return new Source(bus, voltageV, none, none, none);
    }

    /** This source with limits on active power. */
    public Source withLimitsKw(double importKw, double exportKw) {
        return new Source(bus, voltageV, importKw, exportKw, maxReactiveKvar);
    }

    /** This source with a limit on reactive power. */
    public Source withMaxReactiveKvar(double kvar) {
        return new Source(bus, voltageV, maxImportKw, maxExportKw, kvar);
    }
}
