package org.fairfeeder.result;

/**
 * A limit that is broken by more than its tolerance.
 *
 * @param worst the interval in which it is broken by most
 * @param intervals the number of intervals in which it is broken
 * @param withNoLoad whether it is broken before any home draws or gives power, which points to the network's data
 */
public record Violation(Reading worst, int intervals, boolean withNoLoad) {
    /** A violation that the homes cause, so that the limit holds with no load. */
    public Violation(Reading worst, int intervals) {
        this(worst, intervals, false);
    }
}
