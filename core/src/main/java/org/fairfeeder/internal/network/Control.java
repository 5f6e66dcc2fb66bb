package org.fairfeeder.internal.network;

/**
 * Something that acts between power flows, such as a tap changer. The outer loop solves, lets every control act, and
 * repeats until none of them moves.
 */
@FunctionalInterface
public interface Control {
    /**
     * Acts on a solved power flow, and returns whether the control moved. The controls of a {@link Grid} are shared
     * between threads. So a control must keep its position in the state's circuit, and not in a field.
     */
    boolean adjust(FlowState solved);
}
