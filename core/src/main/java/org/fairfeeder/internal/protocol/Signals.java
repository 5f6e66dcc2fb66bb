package org.fairfeeder.internal.protocol;

/** What the coordinator tells the homes. Arrays are by interval, then home. */
public final class Signals {
    /** The net power, before curtailment, that the home is pulled towards. */
    public final double[][] targetKw;

    /** The ADMM penalty in each interval. Its unit is a price per kWh, for each kW of distance from the target. */
    public final double[] penalty;

    /** By home, the weight of its own bill against the penalty. It is above 1 for a home that is at the cap on its loss. */
    public final double[] billWeight;

    /** The voltage that the home should expect. */
    public final double[][] voltageV;

    /**
     * Whether the home's sharing group is being curtailed. If so, the home must not discharge while it has a surplus.
     */
    public final boolean[][] curtailing;

    public Signals(int intervals, int homes) {
        targetKw = new double[intervals][homes];
        penalty = new double[intervals];
        billWeight = new double[homes];
        for (int h = 0; h < homes; h++) {
            billWeight[h] = 1;
        }
        voltageV = new double[intervals][homes];
        curtailing = new boolean[intervals][homes];
    }
}
