package org.fairfeeder.internal.protocol;

/** What the homes tell the coordinator. Arrays are by interval, then home. */
public final class Reports {
    /** Net power before curtailment, positive when importing. */
    public final double[][] netKw;

    /** Reactive power absorbed, apart from the inverter's. */
    public final double[][] demandKvar;

    /** Whether PV exceeds demand, which makes export curtailable. */
    public final boolean[][] surplus;

    /** The curtailment that the inverter forces at the voltage that the home was told. */
    public final double[][] forcedKw;

    /** How far the PV output is below what the inverter needs for all of its reactive power. */
    public final double[][] shortfallKw;

    /** By home alone: what its plan costs in battery wear over the whole horizon. */
    public final double[] wearCost;

    public Reports(int intervals, int homes) {
        wearCost = new double[homes];
        netKw = new double[intervals][homes];
        demandKvar = new double[intervals][homes];
        surplus = new boolean[intervals][homes];
        forcedKw = new double[intervals][homes];
        shortfallKw = new double[intervals][homes];
    }
}
