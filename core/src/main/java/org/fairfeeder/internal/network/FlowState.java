package org.fairfeeder.internal.network;

import org.fairfeeder.circuit.Circuit;
import org.fairfeeder.circuit.Complex;
import org.fairfeeder.internal.network.linear.Nodes;

/** One interval's circuit, with its controls at some positions, and the last voltages that were found for it. */
public final class FlowState {
    /** How far each kept node's voltage is from its no-load voltage: a real and an imaginary part, with the earth last. */
    final double[] changeV;

    ReducedCircuit reduced;

    FlowState(ReducedCircuit reduced) {
        this.reduced = reduced;
        changeV = new double[2 * reduced.reduction.pattern.size + 2];
    }

    /** Becomes the same as another state. */
    public void copyFrom(FlowState other) {
        reduced = other.reduced;
        guessFrom(other);
    }

    /** Takes another state's voltages as the start of the next solve, and keeps its own circuit. */
    public void guessFrom(FlowState other) {
        System.arraycopy(other.changeV, 0, changeV, 0, changeV.length);
    }

    public Circuit circuit() {
        return reduced.reduction.energised.circuit;
    }

    /** Changes to a circuit with the same wiring and other values, such as another tap. */
    public void change(Circuit other) {
        reduced = reduced.on(other);
    }

    /** The voltage to earth of a bus's node. */
    public Complex voltage(String bus, int node) {
        Nodes nodes = reduced.reduction.energised.nodes;
        return reduced.reduction
                .voltage(nodes.find(nodes.bus(bus), node), Nodes.EARTH)
                .at(changeV);
    }
}
