package org.fairfeeder.internal.network;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.fairfeeder.circuit.Circuit;
import org.fairfeeder.circuit.Transformer;

/** The buses of a circuit as a tree, in which each bus has a path of the fewest elements to a supply. */
public final class SupplyTree {
    private final Map<String, String> towardsSupply = new HashMap<>();
    private final Map<String, List<String>> children = new HashMap<>();

    public SupplyTree(Circuit circuit) {
        Map<String, List<String>> neighbours = new HashMap<>();
        BiConsumer<String, String> join = (one, other) -> {
            neighbours.computeIfAbsent(one, unused -> new ArrayList<>()).add(other);
            neighbours.computeIfAbsent(other, unused -> new ArrayList<>()).add(one);
        };
        circuit.branches()
                .forEach(branch -> join.accept(branch.from().bus(), branch.to().bus()));
        for (Transformer transformer : circuit.transformers()) {
            transformer
                    .windings()
                    .forEach(winding -> join.accept(
                            transformer.primary().coils().bus(), winding.coils().bus()));
        }
        Deque<String> waiting = new ArrayDeque<>(
                circuit.supplies().stream().map(supply -> supply.ports().bus()).toList());
        Set<String> reached = new HashSet<>(waiting);
        while (!waiting.isEmpty()) {
            String bus = waiting.remove();
            for (String next : neighbours.getOrDefault(bus, List.of())) {
                if (reached.add(next)) {
                    towardsSupply.put(next, bus);
                    children.computeIfAbsent(bus, unused -> new ArrayList<>()).add(next);
                    waiting.add(next);
                }
            }
        }
    }

    /** A bus, and then each bus on its path to a supply. */
    public List<String> path(String bus) {
        List<String> path = new ArrayList<>();
        for (String at = bus; at != null; at = towardsSupply.get(at)) {
            path.add(at);
        }
        return path;
    }

    /** A bus, and all the buses whose paths pass it. */
    public Set<String> behind(String bus) {
        Set<String> found = new HashSet<>();
        for (Deque<String> waiting = new ArrayDeque<>(List.of(bus)); !waiting.isEmpty(); ) {
            String next = waiting.remove();
            found.add(next);
            waiting.addAll(children.getOrDefault(next, List.of()));
        }
        return found;
    }
}
