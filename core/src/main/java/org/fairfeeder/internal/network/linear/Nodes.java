package org.fairfeeder.internal.network.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.fairfeeder.circuit.Bus;
import org.fairfeeder.circuit.Ports;

/** Numbers the nodes of a circuit from 0, in the order that they are met. */
public final class Nodes {
    /** Node 0 of every bus. */
    public static final int EARTH = -1;

    /** A node that no element touches. */
    public static final int ABSENT = -2;

    private final Map<String, Integer> busIndex = new HashMap<>();
    private final List<SortedMap<Integer, Integer>> ofBus = new ArrayList<>();
    private final List<int[]> busAndNumber = new ArrayList<>();

    Nodes(List<Bus> buses) {
        for (Bus bus : buses) {
            busIndex.put(bus.name(), ofBus.size());
            ofBus.add(new TreeMap<>());
        }
    }

    int[] add(String bus, List<Integer> numbers) {
        int b = bus(bus);
        int[] nodes = new int[numbers.size()];
        for (int i = 0; i < nodes.length; i++) {
            nodes[i] = find(b, numbers.get(i));
            if (nodes[i] == ABSENT) {
                nodes[i] = count();
                ofBus.get(b).put(numbers.get(i), nodes[i]);
                busAndNumber.add(new int[] {b, numbers.get(i)});
            }
        }
        return nodes;
    }

    public int count() {
        return busAndNumber.size();
    }

    /** A bus's index in the circuit's list, or −1 if there is no such bus. */
    public int bus(String name) {
        return busIndex.getOrDefault(name, -1);
    }

    /**
     * Returns the index of the node that has this number at a bus. The result may be {@link #EARTH} or {@link #ABSENT}.
     */
    public int find(int bus, int number) {
        return number == 0 ? EARTH : ofBus.get(bus).getOrDefault(number, ABSENT);
    }

    /** The indices of a bus's nodes, in the order of their numbers at that bus. */
    public Collection<Integer> of(int bus) {
        return ofBus.get(bus).values();
    }

    public int busOf(int node) {
        return busAndNumber.get(node)[0];
    }

    public int numberOf(int node) {
        return busAndNumber.get(node)[1];
    }

    /** The first and the second node of each port in turn. */
    public int[] ends(Ports ports) {
        int bus = bus(ports.bus());
        int[] ends = new int[2 * ports.size()];
        Arrays.setAll(ends, i -> find(bus, (i % 2 == 0 ? ports.from() : ports.to()).get(i / 2)));
        return ends;
    }
}
