package org.fairfeeder.internal.network.linear;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.fairfeeder.circuit.Circuit;
import org.fairfeeder.internal.util.DisjointSets;

/**
 * The areas of a circuit. An area is a set of buses that lines and regulators join, so transformers that change the voltage
 * level lie between areas. A local area is one that a transformer feeds, and that feeds no other area. In a town, each
 * distribution transformer has one. Every other area belongs to the trunk.
 */
public final class Areas {
    /** A transformer counts as a regulator if its buses' base voltages are within this ratio of each other. */
    private static final double SAME_LEVEL = 1.25;

    /** Each bus's area, named by one of its buses. */
    private final int[] ofBus;

    /** By area, the index of the first transformer that feeds it, or −1. */
    private final int[] fedBy;

    private final boolean[] feedsAnother;

    public Areas(Energised energised, Conductors conductors) {
        Circuit circuit = energised.circuit;
        Nodes nodes = energised.nodes;
        int buses = circuit.buses().size();
        DisjointSets joined = new DisjointSets(buses);
        circuit.branches()
                .forEach(branch -> joined.join(
                        nodes.bus(branch.from().bus()), nodes.bus(branch.to().bus())));
        List<int[]> ends = circuit.transformers().stream()
                .map(each -> each.windings().stream()
                        .mapToInt(winding -> nodes.bus(winding.coils().bus()))
                        .toArray())
                .toList();
        for (int[] sides : ends) {
            double ratio = conductors.baseV(sides[0]) / conductors.baseV(sides[1]);
            if (ratio < SAME_LEVEL && ratio * SAME_LEVEL > 1) {
                joined.join(sides[0], sides[1]);
            }
        }
        ofBus = IntStream.range(0, buses).map(joined::root).toArray();
        fedBy = new int[buses];
        feedsAnother = new boolean[buses];
        Arrays.fill(fedBy, -1);
        walk(
                circuit.supplies().stream()
                        .map(supply -> ofBus[nodes.bus(supply.ports().bus())])
                        .toList(),
                ends);
    }

    /** Walks outwards from the supplies' areas, breadth first. */
    private void walk(List<Integer> supplied, List<int[]> ends) {
        Map<Integer, List<Integer>> touching = new HashMap<>();
        for (int i = 0; i < ends.size(); i++) {
            for (int bus : ends.get(i)) {
                touching.computeIfAbsent(ofBus[bus], unused -> new ArrayList<>())
                        .add(i);
            }
        }
        Set<Integer> reached = new HashSet<>(supplied);
        for (Deque<Integer> waiting = new ArrayDeque<>(supplied); !waiting.isEmpty(); ) {
            int area = waiting.remove();
            for (int transformer : touching.getOrDefault(area, List.of())) {
                for (int bus : ends.get(transformer)) {
                    if (reached.add(ofBus[bus])) {
                        fedBy[ofBus[bus]] = transformer;
                        feedsAnother[area] = true;
                        waiting.add(ofBus[bus]);
                    }
                }
            }
        }
    }

    /** A number that the buses of one area share. */
    public int of(int bus) {
        return ofBus[bus];
    }

    /** The index of the transformer that feeds a bus's area, or −1 if there is none. */
    public int transformerOf(int bus) {
        return fedBy[ofBus[bus]];
    }

    public boolean isLocal(int bus) {
        return transformerOf(bus) >= 0 && !feedsAnother[ofBus[bus]];
    }
}
