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

    /** The extra PV output that the inverter would need to give its full reactive power. */
    public final double[][] shortfallKw;

    /** The cost of battery wear in each home's plan, over the whole horizon. This array is indexed by home only. */
    public final double[] wearCost;

    /** By home, whether its plan does not fit its inverter at the voltages that it was last told. It must then plan again. */
    public final boolean[] objects;

    public Reports(int intervals, int homes) {
        objects = new boolean[homes];
        wearCost = new double[homes];
        netKw = new double[intervals][homes];
        demandKvar = new double[intervals][homes];
        surplus = new boolean[intervals][homes];
        forcedKw = new double[intervals][homes];
        shortfallKw = new double[intervals][homes];
    }
}
