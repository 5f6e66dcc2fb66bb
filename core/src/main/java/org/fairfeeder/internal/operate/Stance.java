package org.fairfeeder.internal.operate;

import java.util.List;

/**
 * Where a home stands in its envelope. Demand draws reactive power and export does not, so a home's effect on a limit
 * bends at 0, and can be worst there.
 */
enum Stance {
    EXPORTING,
    IDLE,
    IMPORTING;

    static final List<Stance> ALL = List.of(values());
}
