package org.fairfeeder.internal.link;

import java.util.Arrays;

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

    /** Pulls every home towards a power in the first interval, towards its opposite in the second, and so on. */
    public static Signals seesaw(Register register, double firstKw, double penalty) {
        Signals pull = new Signals(register.intervals(), register.homes());
        Arrays.fill(pull.penalty, penalty);
        for (int t = 0; t < register.intervals(); t++) {
            Arrays.fill(pull.targetKw[t], t % 2 == 0 ? firstKw : -firstKw);
            Arrays.fill(pull.voltageV[t], register.restingVoltageV);
        }
        return pull;
    }
}
