package org.fairfeeder.circuit;

import java.util.Locale;

/**
 * Where a control came to rest in one power flow.
 *
 * @param start its position before it acted
 */
public record ControlPosition(String name, ControlKind kind, int start, int position, Rest rest) {
    /** Why a control stopped moving. */
    public enum Rest {
        /** It has no reason to move. A regulator is then inside its band. */
        SETTLED,
        /** A regulator is outside its band, but its tap can go no further. */
        END_STOP,
        /** It would move back and forth for ever. It was stopped at one of the positions between which it moves. */
        HUNTING;

        /** The name used in files. */
        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
