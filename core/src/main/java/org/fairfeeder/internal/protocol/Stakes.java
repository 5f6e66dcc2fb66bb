package org.fairfeeder.internal.protocol;

/** What the homes tell the coordinator once in a search that caps their losses. Arrays are by home. */
public final class Stakes {
    /** Whether the loss is PV energy. If not, it is money. */
    public final boolean solar;

    /** Whether the home has answered. A cap applies only to those that have. */
    public final boolean[] given;

    /** What the home has to lose over the horizon: its PV energy in kWh, or its benefit. */
    public final double[] stake;

    /** Its figure in scenario A: the PV energy that its own equipment loses, or its bill. */
    public final double[] alone;

    public Stakes(int homes, boolean solar) {
        this.solar = solar;
        given = new boolean[homes];
        stake = new double[homes];
        alone = new double[homes];
    }
}
