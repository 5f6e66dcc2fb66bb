package org.fairfeeder.formats.internal.opendss;

import java.util.Optional;

/**
 * An element's daily, yearly and duty shapes. The element follows the shape for the script's mode. If it has no such
 * shape, it follows the first shape that it has, in the order above.
 */
record Shapes(Optional<Definition> daily, Optional<Definition> yearly, Optional<Definition> duty) {
    static final Shapes NONE = new Shapes(Optional.empty(), Optional.empty(), Optional.empty());

    /** Returns a copy with the shape that a property sets. */
    Shapes with(Value value, Kind kind) {
        Optional<Definition> named = value.optionalReference(kind);
        return new Shapes(
                value.property.endsWith("daily") ? named : daily,
                value.property.endsWith("yearly") ? named : yearly,
                value.property.endsWith("duty") ? named : duty);
    }

    Optional<Shape> chosen(Settings settings) {
        Optional<Definition> preferred =
                settings.shape.equals("yearly") ? yearly : settings.shape.equals("duty") ? duty : daily;
        return preferred
                .or(() -> daily)
                .or(() -> yearly)
                .or(() -> duty)
                .filter(shape -> !shape.faulty)
                .map(shape -> shape.as(Shape.class))
                .filter(Shape::hasValues);
    }
}
