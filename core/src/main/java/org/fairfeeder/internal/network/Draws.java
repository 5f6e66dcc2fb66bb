package org.fairfeeder.internal.network;

/** What each load draws, as a function of the voltage that it senses. */
interface Draws {
    /** Writes four numbers: the kW, the kvar, the kW per volt and the kvar per volt. The last two are derivatives. */
    void draw(int load, double volts, double[] into);
}
