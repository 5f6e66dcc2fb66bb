package org.fairfeeder.formats.internal.opendss;

import org.fairfeeder.circuit.Circuit;

/** A LineSpacing: where a line's wires hang, without saying which wires. */
final class LineSpacing extends DssObject {
    int conductors = 3;
    int phases = 3;
    double[] x = {};
    double[] height = {};
    double metres = LineGeometry.METRES_IN_FOOT;

    @Override
    void set(String property, Value value) {
        switch (property) {
            case "nconds" -> {
                conductors = value.whole(1, Circuit.MAX_CONDUCTORS);
                metres = LineGeometry.METRES_IN_FOOT;
            }
            case "nphases" -> phases = value.whole(1, Circuit.MAX_CONDUCTORS);
            case "x" -> x = value.numbers();
            case "h" -> height = value.numbers();
            default -> metres = value.metres();
        }
    }
}
