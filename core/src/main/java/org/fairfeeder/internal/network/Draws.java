package org.fairfeeder.internal.network;

/** What each device draws, as a function of the voltage that it senses. */
interface Draws {
    /** Adds four numbers from an index: kW, kvar, and the derivative of each by the voltage. */
    void add(int device, double volts, double[] sums, int at);
}
