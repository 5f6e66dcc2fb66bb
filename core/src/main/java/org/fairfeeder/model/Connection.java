package org.fairfeeder.model;

import java.util.List;
import java.util.OptionalInt;

/**
 * The nodes of its bus that a home is connected to. It splits its power evenly among its phases.
 *
 * @param phases the phases' node numbers; empty for all that the bus has
 * @param neutral the node that its current returns through, 0 being the earth; empty for the bus's neutral wire, or
 *     the earth if there is none
 * @param delta whether it sits between its phases, and so has no neutral
 */
public record Connection(List<Integer> phases, OptionalInt neutral, boolean delta) {
    /** Every phase of the bus, to its neutral. The only connection that a balanced network has. */
    public static final Connection ALL_PHASES = onPhases();

    /** Copies the list. */
    public Connection {
        phases = List.copyOf(phases);
    }

    /** From these phases to the bus's neutral. */
    public static Connection onPhases(Integer... phases) {
        return new Connection(List.of(phases), OptionalInt.empty(), false);
    }
}
