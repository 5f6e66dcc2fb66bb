package org.fairfeeder.options;

import java.util.Locale;

/** How a sharing group divides the curtailment that the network needs in an interval. */
public enum Rule {
    /** The division that costs least. It curtails the homes at the far end of the feeder most. */
    EFFICIENT,
    /** The same kW from everyone, or all that a home would export if that is less. */
    EGALITARIAN,
    /** The same percentage of what each home would export. */
    PROPORTIONAL,
    /** One export limit for everyone, as high as the feeder allows. */
    UNIFORM;

    /** The name used in commands and files. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
