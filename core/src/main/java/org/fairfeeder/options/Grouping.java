package org.fairfeeder.options;

import java.util.Locale;

/** Which homes share curtailment with one another. */
public enum Grouping {
    /**
     * Each feeder that leaves the source bus or a transformer's busbar. Feeders that are joined by a loop form one
     * group.
     */
    FEEDER,
    /** The homes of a feeder that are on the same phases. On a balanced network, that is the whole feeder. */
    PHASE,
    /** Every home in the case. */
    NETWORK;

    /** The name used in commands and files. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
