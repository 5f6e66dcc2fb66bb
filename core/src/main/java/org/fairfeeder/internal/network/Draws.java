package org.fairfeeder.internal.network;

/** What each load draws, as a function of the voltage that it senses. */
interface Draws {
    /** Writes four numbers from an index: the kW, the kvar, and the derivative of each by the voltage. */
    void draw(int load, double volts, double[] into, int at);
}
