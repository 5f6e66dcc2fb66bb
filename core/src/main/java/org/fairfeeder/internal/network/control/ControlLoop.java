package org.fairfeeder.internal.network.control;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.fairfeeder.circuit.ControlPosition;

/**
 * The outer loop around a power flow. It solves, lets the controls with the shortest delay move, and repeats until no
 * control wants to move.
 *
 * <p>If the positions return to an earlier state, the loop would never end. The controls that moved in between are then
 * hunting. They are held where they are, and the others go on.
 */
public final class ControlLoop {
    /** The controls that still move after this many rounds, and a few more for each control, count as hunting. */
    private static final int MAX_ROUNDS = 500;

    private static final int ROUNDS_PER_CONTROL = 10;

    private ControlLoop() {}

    /**
     * Lets the controls come to rest.
     *
     * @param solveAt solves the power flow at some positions, and says whether it found a solution. Its last call is at
     *     the final positions. The array that it is given never changes
     * @return why each control rests, or nothing if a power flow failed
     */
    public static Optional<List<ControlPosition.Rest>> run(
            List<Controller> controllers, int[] start, Predicate<int[]> solveAt, Sensors sensors) {
        ControlPosition.Rest[] rests = new ControlPosition.Rest[start.length];
        List<int[]> visited = new ArrayList<>();
        int[] positions = start;
        for (int round = 0; solveAt.test(positions); round++) {
            visited.add(positions);
            int[] next = move(controllers, positions, sensors, rests);
            while (!Arrays.equals(next, positions)) {
                boolean tooLong = round >= MAX_ROUNDS + ROUNDS_PER_CONTROL * start.length;
                int since = tooLong ? visited.size() - 1 : indexOf(next, visited);
                if (since < 0) {
                    break;
                }
                visited.subList(since, visited.size()).forEach(markHunting(next, rests));
                visited.subList(0, visited.size() - 1).clear();
                next = move(controllers, positions, sensors, rests);
            }
            if (Arrays.equals(next, positions)) {
                return Optional.of(List.of(rests));
            }
            positions = next;
        }
        return Optional.empty();
    }

    private static Consumer<int[]> markHunting(int[] next, ControlPosition.Rest[] rests) {
        return earlier -> {
            for (int c = 0; c < next.length; c++) {
                rests[c] = earlier[c] == next[c] ? rests[c] : ControlPosition.Rest.HUNTING;
            }
        };
    }

    private static int indexOf(int[] positions, List<int[]> visited) {
        int index = visited.size() - 1;
        while (index >= 0 && !Arrays.equals(visited.get(index), positions)) {
            index--;
        }
        return index;
    }

    /** Returns the positions after the quickest controls have moved, and notes which controls are at an end stop. */
    private static int[] move(
            List<Controller> controllers, int[] positions, Sensors sensors, ControlPosition.Rest[] rests) {
        int[] next = positions.clone();
        double soonestS = Double.POSITIVE_INFINITY;
        for (int c = 0; c < next.length; c++) {
            if (rests[c] == ControlPosition.Rest.HUNTING) {
                continue;
            }
            Controller.Move move = controllers.get(c).decide(positions[c], sensors);
            rests[c] = move.blocked() ? ControlPosition.Rest.END_STOP : ControlPosition.Rest.SETTLED;
            if (move.position() != positions[c] && move.delayS() <= soonestS) {
                if (move.delayS() < soonestS) {
                    System.arraycopy(positions, 0, next, 0, c);
                    soonestS = move.delayS();
                }
                next[c] = move.position();
            }
        }
        return next;
    }
}
