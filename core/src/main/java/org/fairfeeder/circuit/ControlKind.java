package org.fairfeeder.circuit;

import java.util.Locale;

/** The equipment that moves by itself. */
public enum ControlKind {
    /** A {@link Regulator}. Its position is its tap number. */
    REGULATOR,
    /** A {@link CapacitorControl}. Its position is the number of steps that are closed. */
    CAPACITOR;

    /** The name used in files. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
