package org.fairfeeder.circuit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * The pairs of nodes of one bus that coils, loads or sources sit across. A port's voltage is that of its first node
 * less that of its second.
 *
 * @param from each port's first node
 * @param to each port's second node
 */
public record Ports(String bus, List<Integer> from, List<Integer> to) {
    /** Checks and copies the lists. */
    public Ports {
        from = Checks.nodes(from);
        to = Checks.nodes(to);
        Checks.require(
                from.size() == to.size(), "", "its two lists of nodes differ in length", "Give both ends of each");
    }

    /** Ports from each phase to a star point. The star point is node 0 if it is the earth. */
    public static Ports wye(String bus, List<Integer> phases, int star) {
        return new Ports(bus, phases, Collections.nCopies(phases.size(), star));
    }

    /** Ports from each phase to the next. Two phases make only one port. */
    public static Ports delta(String bus, List<Integer> phases) {
        List<Integer> next = new ArrayList<>(phases);
        Collections.rotate(next, -1);
        int count = phases.size() == 2 ? 1 : phases.size();
        return new Ports(bus, phases.subList(0, count), next.subList(0, count));
    }

    public int size() {
        return from.size();
    }
}
