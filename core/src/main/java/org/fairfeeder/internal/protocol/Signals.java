package org.fairfeeder.internal.protocol;

/** What the coordinator tells the homes. Arrays are by interval, then home. */
public final class Signals {
    /** The net power, before curtailment, that the home is pulled towards. */
    public final double[][] targetKw;

    /** The strength of that pull in each interval, in price a kWh for each kW of distance. */
    public final double[] penalty;

    /** The voltage that the home should expect. */
    public final double[][] voltageV;

    /** Whether the home's group is being curtailed, so that it must not discharge while it has a surplus. */
    public final boolean[][] curtailing;

    public Signals(int intervals, int homes) {
        targetKw = new double[intervals][homes];
        penalty = new double[intervals];
        voltageV = new double[intervals][homes];
        curtailing = new boolean[intervals][homes];
    }
}
