package org.fairfeeder.formats.internal.meter;

import java.util.Optional;

/** A column that may hold readings, while its table's mapping is worked out and after. */
final class Measure {
    final int column;
    final Heading heading;

    /** What the column measures. It is empty while that is unknown, or if each row states its own flow. */
    Optional<Flow> flow;

    /** Whose readings they are, in a table with no column of homes. */
    String meter = "";

    /** Whether the rest of its heading is a home's name, and so not a register or a phase. */
    boolean named;

    /** Set once the flow is final. */
    Optional<Meaning> meaning = Optional.empty();

    /** The column's unit; empty if each row states its own unit. */
    String unit = "";

    /** Whether {@link #unit} overrides the unit that a row states. */
    boolean unitImposed;

    Measure(int column, Heading heading) {
        this.column = column;
        this.heading = heading;
        flow = heading.flow;
    }

    boolean is(Flow other) {
        return flow.equals(Optional.of(other));
    }

    /** Whether it is one register or one phase of a home. */
    boolean isPart() {
        return !named && !(heading.register().isEmpty() && heading.phase().isEmpty());
    }
}
