package org.fairfeeder.result;

import java.util.Collections;
import java.util.List;
import org.fairfeeder.circuit.ControlKind;
import org.fairfeeder.circuit.ControlPosition;

/**
 * What a regulator or a capacitor control did over the horizon.
 *
 * @param site the bus that it acts on
 * @param lowest the lowest position that it can take
 * @param highest the highest position that it can take
 * @param start its position before the first interval
 * @param positions its position in each interval
 * @param rests why it stopped moving in each interval
 */
public record ControlResult(
        String name,
        ControlKind kind,
        Site site,
        int lowest,
        int highest,
        int start,
        List<Integer> positions,
        List<ControlPosition.Rest> rests) {
    /** Copies the lists. */
    public ControlResult {
        positions = List.copyOf(positions);
        rests = List.copyOf(rests);
    }

    /**
     * The steps that it moves from each interval to the next. The move into the first interval is not counted, because a
     * network file seldom states where a control really was. Nor are the moves of a control that hunts within an interval.
     */
    public int operations() {
        int steps = 0;
        for (int t = 1; t < positions.size(); t++) {
            steps += Math.abs(positions.get(t) - positions.get(t - 1));
        }
        return steps;
    }

    /** The number of intervals in which it stopped for this reason. */
    public int intervals(ControlPosition.Rest rest) {
        return Collections.frequency(rests, rest);
    }
}
