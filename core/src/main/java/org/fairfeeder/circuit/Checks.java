package org.fairfeeder.circuit;

import java.util.List;
import org.fairfeeder.text.Text;

/** The checks that the constructors of circuit elements share. */
final class Checks {
    private static final double MAX_MAGNITUDE = 1e15;

    private Checks() {}

    static void require(boolean holds, String element, String problem, String remedy) {
        if (!holds) {
            throw new InvalidCircuitException(element, problem, remedy);
        }
    }

    static void finite(String element, String what, double value) {
        if (!(Math.abs(value) <= MAX_MAGNITUDE)) {
            throw new InvalidCircuitException(
                    element, "its " + what + " comes to " + Text.plain(value), "Check its values and their units");
        }
    }

    static void positive(String element, String what, double value) {
        if (!(value > 0)) {
            throw new InvalidCircuitException(
                    element, "its " + what + " is " + Text.plain(value), "Give a value above 0");
        }
    }

    static void matrix(String element, String what, Matrix matrix, int conductors) {
        if (matrix.size() != conductors) {
            throw new InvalidCircuitException(
                    element,
                    "its " + what + " is for " + Text.count(matrix.size(), "conductor", "conductors") + ", but it has "
                            + conductors,
                    "Give a row and a column for each");
        }
        finite(element, what, matrix.largest());
        double skew = Matrix.of(
                        conductors, (row, column) -> matrix.get(row, column).minus(matrix.get(column, row)))
                .largest();
        if (skew > 1e-9 * matrix.largest()) {
            throw new InvalidCircuitException(
                    element, "its " + what + " is not symmetric", "Give the same coupling in both directions");
        }
    }

    static List<Integer> nodes(List<Integer> nodes) {
        boolean valid = !nodes.isEmpty() && nodes.size() <= Circuit.MAX_CONDUCTORS;
        for (int node : nodes) {
            valid &= node >= 0 && node <= Circuit.MAX_NODE;
        }
        if (!valid) {
            throw new InvalidCircuitException(
                    "",
                    "its nodes are " + Text.quoted(nodes.toString()),
                    "Give 1 to " + Circuit.MAX_CONDUCTORS + " nodes, numbered from 0 to " + Circuit.MAX_NODE);
        }
        return List.copyOf(nodes);
    }
}
