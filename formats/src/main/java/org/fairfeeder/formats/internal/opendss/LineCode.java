package org.fairfeeder.formats.internal.opendss;

import org.fairfeeder.circuit.Circuit;
import org.fairfeeder.formats.internal.Refusal;

/** A LineCode. */
final class LineCode extends LineImpedance {
    /** The metres in its unit of length, or 0 for none. */
    double metres;

    /** The conductor that Kron reduction eliminates, counted from 1; 0 means the last conductor. */
    private int neutral;

    @Override
    void set(String property, Value value) {
        switch (property) {
            case "nphases" -> {
                int before = phases;
                phases = value.whole(1, Circuit.MAX_CONDUCTORS);
                bySequence = true;
                if (phases != before) {
                    rebuild();
                }
            }
            case "units" -> metres = value.metres();
            case "neutral" -> neutral = value.whole(0, Circuit.MAX_CONDUCTORS);
            case "kron" -> {
                if (value.truth() && !bySequence) {
                    reduce();
                }
            }
            default -> setConstant(property, value);
        }
    }

    private void reduce() {
        if (phases == 1 || neutral > phases) {
            throw new Refusal(
                    "kron has no such conductor to take out",
                    "Give neutral a number up to nphases, which must be 2 or more");
        }
        int conductor = (neutral == 0 ? phases : neutral) - 1;
        ohm = ohm.earthing(conductor);
        nanofarad = nanofarad.without(conductor);
        phases--;
        neutral = 0;
    }

    @Override
    void endOfLine() {
        if (bySequence) {
            rebuild();
        }
    }
}
