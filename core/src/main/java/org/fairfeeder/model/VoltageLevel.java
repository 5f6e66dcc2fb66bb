package org.fairfeeder.model;

/**
 * The voltage limits of one more voltage level of a network.
 *
 * @param nominalVoltageV from phase to neutral, such as 120, 277 or 7200. It may also be the voltage of homes that are
 *     connected between two phases, such as 208 or 240
 */
public record VoltageLevel(double nominalVoltageV, double minVoltageV, double maxVoltageV) {}
