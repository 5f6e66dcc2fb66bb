package org.fairfeeder.result;

import java.util.List;

/**
 * Where a limit is on a map.
 *
 * @param buses the bus that it is at, or the two that it is between
 * @param phase for a voltage limit on an unbalanced network, the phase as numbered at its transformer or source. It is
 *     0 for any other limit
 */
public record Site(List<String> buses, int phase) {
    /** Copies the list. */
    public Site {
        buses = List.copyOf(buses);
    }
}
