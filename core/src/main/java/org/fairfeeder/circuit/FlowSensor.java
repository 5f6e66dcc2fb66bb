package org.fairfeeder.circuit;

import java.util.List;

/**
 * Where a control measures what flows into a branch or a transformer. Power is the total over the whole terminal.
 * Current is picked from the listed conductors.
 *
 * @param element the name of the branch or transformer
 * @param terminal the end of the branch or the winding of the transformer, counted from 0
 * @param conductors the conductors of that end or the coils of that winding, counted from 0
 */
public record FlowSensor(String element, int terminal, List<Integer> conductors, Pick pick) {
    /** Checks and copies the list. */
    public FlowSensor {
        conductors = List.copyOf(conductors);
        Checks.require(!conductors.isEmpty(), element, "a control measures none of its conductors", "Name one");
    }
}
