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

    /**
     * Returns the mean power in kW that a reading of 1 in this unit gives over an interval of this length. Returns NaN
     * if the unit is not one of power or energy.
     */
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
