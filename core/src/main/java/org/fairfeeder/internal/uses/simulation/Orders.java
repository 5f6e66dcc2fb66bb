package org.fairfeeder.internal.uses.simulation;

/**
 * What the homes are to do in one interval.
 *
 * @param batteryKw positive when charging
 * @param curtailedKw the PV power that each home expects to lose
 * @param verified whether these orders keep the network's limits if the forecast is right
 */
@SuppressWarnings("ArrayRecordComponent") // handed over once, and never compared
record Orders(
        double[] batteryKw, double[] curtailedKw, double[] exportLimitKw, double[] importLimitKw, boolean verified) {}
