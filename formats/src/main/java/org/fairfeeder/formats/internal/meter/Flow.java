package org.fairfeeder.formats.internal.meter;

import java.util.Locale;

/**
 * The power flow that a heading or a channel names. Import and export are measured at the grid connection, so they
 * exclude the PV that the home consumes itself.
 */
enum Flow {
    DEMAND(Quantity.DEMAND, "demand"),
    IMPORT(Quantity.DEMAND, "import"),
    PV(Quantity.PV, "PV"),
    EXPORT(Quantity.PV, "export"),
    NET(Quantity.NET, "import less export"),
    REACTIVE(Quantity.REACTIVE, "reactive power"),
    PRICE(Quantity.PRICE, "the price");

    /** What it is read as. */
    final Quantity quantity;

    final String words;

    Flow(Quantity quantity, String words) {
        this.quantity = quantity;
        this.words = words;
    }

    boolean isAtConnection() {
        return this == IMPORT || this == EXPORT;
    }

    /** From the value of the option {@code quantity}. */
    static Flow named(String option) {
        return valueOf(option.toUpperCase(Locale.ROOT));
    }
}
