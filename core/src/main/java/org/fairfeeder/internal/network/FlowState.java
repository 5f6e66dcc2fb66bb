package org.fairfeeder.internal.network;

/** The state of one interval: its source voltages, the positions of the controls, and its last solved voltages. */
public final class FlowState {
    /**
     * The change of each kept node's voltage from its no-load voltage, in volts. A kept node is one that Kron reduction
     * has not eliminated. Each node has a real and then an imaginary part. The last pair is for the earth.
     */
    final double[] changeV;

    Variant variant;

    FlowState(ReducedCircuit reduced, Variant variant) {
        this.variant = variant;
        changeV = new double[2 * reduced.reduction.pattern.size + 2];
    }

    /** Copies another state's interval, positions and voltages. */
    public void copyFrom(FlowState other) {
        variant = other.variant;
        guessFrom(other);
    }

    /** Copies another state's voltages, as the starting point of the next solve. */
    public void guessFrom(FlowState other) {
        System.arraycopy(other.changeV, 0, changeV, 0, changeV.length);
    }

    /** The position of each control. Such an array is never changed, so it may be kept. */
    public int[] positions() {
        return variant.positions;
    }

    /** Puts the controls at other positions. */
    public FlowState moveTo(int[] positions) {
        variant = variant.at(positions);
        return this;
    }
}
