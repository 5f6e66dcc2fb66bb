package org.fairfeeder.circuit;

/**
 * The taps to which a transformer can be set by hand. They change no power flow. Advice on taps chooses among them.
 *
 * @param winding the winding that has them, counted from 0
 */
public record TapSteps(int winding, Regulator.Taps taps) {}
