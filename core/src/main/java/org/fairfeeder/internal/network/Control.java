package org.fairfeeder.internal.network;

/**
 * Something that acts between power flows, such as a tap changer. The outer loop solves, lets every control act, and
 * repeats until none of them moves.
 */
@FunctionalInterface
public interface Control {
    /**
     * Acts on a solution, and says whether it moved. A control of a {@link Grid} is shared between threads, so it keeps
     * its position in the state's circuit and not in a field.
     */
    boolean adjust(FlowState solved);
}
