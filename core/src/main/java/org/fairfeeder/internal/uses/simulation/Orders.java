package org.fairfeeder.internal.uses.simulation;

/**
 * What the homes are to do in one interval.
 *
 * @param batteryKw positive when charging
 * @param curtailedKw what each expects to lose
 * @param verified whether that keeps the limits, by the forecast
 */
@SuppressWarnings("ArrayRecordComponent") // handed over once, and never compared
record Orders(
        double[] batteryKw, double[] curtailedKw, double[] exportLimitKw, double[] importLimitKw, boolean verified) {}
