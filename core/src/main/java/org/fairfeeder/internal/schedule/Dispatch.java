package org.fairfeeder.internal.schedule;

/** What a method decides. Arrays are by interval, then home. */
public final class Dispatch {
    /** Net power before curtailment, as the homes reported it. */
    public final double[][] netKw;

    /**
     * The home's share of curtailment under the rule. The home loses the largest of three amounts: this share, what its
     * inverter forces, and what its export limit removes.
     */
    public final double[][] shareKw;

    /** The voltage that results, which fixes the inverter's reactive power. */
    public final double[][] voltageV;

    /** By interval, the positions of the controls. */
    public final int[][] positions;

    public Dispatch(int intervals, int homes) {
        netKw = new double[intervals][homes];
        shareKw = new double[intervals][homes];
        voltageV = new double[intervals][homes];
        positions = new int[intervals][0];
    }

    /** The positions from which the controls act in an interval, given where they are before the first. */
    public int[] positionsBefore(int t, int[] start) {
        return t == 0 ? start : positions[t - 1];
    }
}
