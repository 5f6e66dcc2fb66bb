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

    public Dispatch(int intervals, int homes) {
        netKw = new double[intervals][homes];
        shareKw = new double[intervals][homes];
        voltageV = new double[intervals][homes];
    }
}
