package org.fairfeeder.planning;

import java.util.Locale;

/** What may go wrong as more homes get PV. */
public enum Threshold {
    /** A limit is broken, or the network cannot carry the power at any voltage. */
    LIMITS,
    /** The feeder loses more than the tolerable share of its solar. */
    FEEDER_LOSS,
    /** Some home loses more than the tolerable share of its solar. */
    HOME_LOSS;

    /** The threshold in words, such as "The feeder loses over 5%". */
    public String inWords(double tolerableLoss) {
        return switch (this) {
            case LIMITS -> "A limit first breaks";
            case FEEDER_LOSS -> "The feeder loses over " + Spread.words(tolerableLoss);
            case HOME_LOSS -> "Some home loses over " + Spread.words(tolerableLoss);
        };
    }

    /** The name used in files. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
