package org.fairfeeder.result;

/**
 * How near one kind of limit comes to being broken.
 *
 * @param nearest the place and time at which such a limit is nearest to being broken, or is broken by most
 * @param tolerance by how much that limit may be passed and still count as kept
 * @param places the number of limits of this kind, each checked in every interval
 */
public record Margin(Reading nearest, double tolerance, int places) {}
