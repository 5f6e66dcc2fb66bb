package org.fairfeeder.result;

import java.util.List;

/**
 * Where a limit is on a map.
 *
 * @param buses the bus that it is at, or the two that it is between
 * @param phase of a voltage on an unbalanced network, as numbered at its transformer or source; otherwise 0
 */
public record Site(List<String> buses, int phase) {
    /** Copies the list. */
    public Site {
        buses = List.copyOf(buses);
    }
}
