package org.fairfeeder.result;

/**
 * A limit that is broken by more than its tolerance.
 *
 * @param worst the interval in which it is broken by most
 * @param intervals the number of intervals in which it is broken
 */
public record Violation(Reading worst, int intervals) {}
