package org.fairfeeder.circuit;

import java.util.Optional;

/**
 * A place where conductors meet.
 *
 * @param baseV the voltage from phase to neutral that counts as 1 per unit here; 0 if unknown, as when no supply
 *     reaches the bus
 * @param position where it is on a map, if that is known
 */
public record Bus(String name, double baseV, Optional<Position> position) {
    /** Map coordinates, in any unit. */
    public record Position(double x, double y) {}

    /** Checks the values. */
    public Bus {
        Checks.require(!name.isBlank(), "", "a bus has no name", "Give it one");
        Checks.finite(name, "base voltage", baseV);
        Checks.require(baseV >= 0, name, "its base voltage is negative", "Give volts from phase to neutral");
        position.ifPresent(at -> Checks.finite(name, "position", Math.abs(at.x()) + Math.abs(at.y())));
    }

    /** A bus with no position. */
    public static Bus of(String name, double baseV) {
        return new Bus(name, baseV, Optional.empty());
    }
}
