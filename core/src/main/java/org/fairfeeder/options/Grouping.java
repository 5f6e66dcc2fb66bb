package org.fairfeeder.options;

import java.util.Locale;

/** Which homes share curtailment with one another. */
public enum Grouping {
    /** Each feeder that leaves the source bus. Feeders that a loop joins are one. */
    FEEDER,
    /** Every home in the case. */
    NETWORK;

    /** The name used in commands and files. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
