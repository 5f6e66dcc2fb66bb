package org.fairfeeder.result;

import java.util.Locale;

/** The limits that a schedule can meet or break. */
public enum LimitKind {
    /** The highest voltage at a bus. */
    MAX_VOLTAGE("V", "maximum voltage"),
    /** The lowest voltage at a bus. */
    MIN_VOLTAGE("V", "minimum voltage"),
    /** A line's current rating. */
    LINE_CURRENT("A", "current rating"),
    /** One phase's part of a transformer's rating. */
    TRANSFORMER_POWER("kVA", "rating"),
    /** The most power drawn at the source. */
    SOURCE_IMPORT("kW", "source import limit"),
    /** The most power sent upstream. */
    SOURCE_EXPORT("kW", "source export limit"),
    /** The most reactive power at the source, in either direction. */
    SOURCE_REACTIVE("kvar", "source reactive limit"),
    /** The most power drawn through a home's connection. */
    HOME_IMPORT("kW", "connection import limit");

    private final String unit;
    private final String description;

    LimitKind(String unit, String description) {
        this.unit = unit;
        this.description = description;
    }

    /** The unit of the limited quantity. */
    public String unit() {
        return unit;
    }

    /** The limit's name in words. */
    public String description() {
        return description;
    }

    /** The name used in files. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
