package org.fairfeeder.formats.internal.meter;

import java.util.Locale;

/** What a channel measures. */
enum Quantity {
    DEMAND("demand_kw"),
    PV("pv_kw"),

    /** Import less export. It is split into demand and PV by its sign. */
    NET("net power"),
    REACTIVE("demand_kvar"),
    PRICE("price");

    final String label;

    Quantity(String label) {
        this.label = label;
    }

    /** A unit in its usual letter case. */
    static String spelt(String unit) {
        return unit.toLowerCase(Locale.ROOT).replace('w', 'W').replace('m', 'M');
    }

    /** The kW in one of a unit over an interval of this length, or NaN if it is not a unit of power or energy. */
    static double kwPer(String unit, long seconds) {
        String lower = unit.toLowerCase(Locale.ROOT);
        double scale = switch (lower.replaceFirst("h$", "")) {
            case "w", "var" -> 1e-3;
            case "kw", "kvar" -> 1;
            case "mw", "mvar" -> 1e3;
            default -> Double.NaN;
        };
        return lower.endsWith("h") ? scale * 3600 / seconds : scale;
    }
}
