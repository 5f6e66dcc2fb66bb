package org.fairfeeder.internal.network;

import org.fairfeeder.circuit.Circuit;
import org.fairfeeder.circuit.Complex;
import org.fairfeeder.internal.network.linear.Nodes;

/**
 * The state of one interval: its circuit, which includes the positions of the controls, and its last solved voltages.
 */
public final class FlowState {
    /**
     * The change of each kept node's voltage from its no-load voltage, in volts. A kept node is one that Kron reduction
     * has not eliminated. Each node has a real and then an imaginary part. The last pair is for the earth.
     */
    final double[] changeV;

    ReducedCircuit reduced;

    FlowState(ReducedCircuit reduced) {
        this.reduced = reduced;
        changeV = new double[2 * reduced.reduction.pattern.size + 2];
    }

    /** Copies another state's circuit and voltages. */
    public void copyFrom(FlowState other) {
        reduced = other.reduced;
        guessFrom(other);
    }

    /** Copies another state's voltages, as the starting point of the next solve. This state keeps its own circuit. */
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
