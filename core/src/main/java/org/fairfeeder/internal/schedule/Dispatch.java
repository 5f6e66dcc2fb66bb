package org.fairfeeder.internal.schedule;

import java.util.Arrays;
import org.fairfeeder.internal.protocol.Reports;
import org.jspecify.annotations.Nullable;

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

    /** What the inverters reported for this schedule. It is kept if it may differ from what they report for a later plan. */
    public @Nullable Reports inverters;

    /** By interval, each inverter's connected share. A row is empty while they all stay connected. */
    private final double[][] connectedShare;

    public Dispatch(int intervals, int homes) {
        connectedShare = new double[intervals][0];
        netKw = new double[intervals][homes];
        shareKw = new double[intervals][homes];
        voltageV = new double[intervals][homes];
        positions = new int[intervals][0];
    }

    /** The positions from which the controls act in an interval, given where they are before the first. */
    public int[] positionsBefore(int t, int[] start) {
        return t == 0 ? start : positions[t - 1];
    }

    /** The share of an interval for which a home's inverter is connected. */
    public double connectedShare(int t, int home) {
        return connectedShare[t].length == 0 ? 1 : connectedShare[t][home];
    }

    /** Copies the connected shares of an interval. */
    public void setConnected(int t, double[] shares) {
        connectedShare[t] = Arrays.stream(shares).allMatch(share -> share == 1) ? new double[0] : shares.clone();
    }
}
