package org.fairfeeder.circuit;

import java.util.List;

/**
 * One end of a branch.
 *
 * @param nodes the node that each conductor lands on
 */
public record Terminal(String bus, List<Integer> nodes) {
    /** Checks and copies the list. */
    public Terminal {
        nodes = Checks.nodes(nodes);
    }

    public static Terminal of(String bus, Integer... nodes) {
        return new Terminal(bus, List.of(nodes));
    }
}
