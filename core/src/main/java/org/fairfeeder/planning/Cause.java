package org.fairfeeder.planning;

/**
 * The likely reason why a schedule breaks a limit or loses much solar.
 *
 * @param sentence the reason in one sentence
 * @param ofNetwork whether a change to the network may help. It may not if the cause is an export limit, a price or an inverter's rating
 */
public record Cause(String sentence, boolean ofNetwork) {}
