package org.fairfeeder.result;

/**
 * How near one kind of limit comes to being broken.
 *
 * @param nearest the place and time at which it is nearest, or furthest past
 * @param tolerance by how much that limit may be passed and still count as kept
 * @param places the number of limits of this kind, each checked in every interval
 */
public record Margin(Reading nearest, double tolerance, int places) {}
