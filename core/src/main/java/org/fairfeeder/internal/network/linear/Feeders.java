package org.fairfeeder.internal.network.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import org.fairfeeder.circuit.Branch;
import org.fairfeeder.circuit.Circuit;
import org.fairfeeder.circuit.Transformer;
import org.fairfeeder.circuit.Winding;
import org.fairfeeder.internal.util.DisjointSets;

/**
 * The feeders of a circuit. A feeder is a part that stays connected when the busbars are removed. A busbar is the bus
 * of a supply or winding, together with any buses that closed switches join to it. Each busbar also counts as a
 * separate feeder.
 */
public final class Feeders {
    private final int[] ofBus;
    private final boolean[] busbar;
    private final List<String> names = new ArrayList<>();

    /** The test {@code startsFeeders} says whether a transformer's winding makes its bus a busbar. */
    public Feeders(Energised energised, BiPredicate<Transformer, Winding> startsFeeders) {
        Circuit circuit = energised.circuit;
        Nodes nodes = energised.nodes;
        int buses = circuit.buses().size();
        DisjointSets joined = new DisjointSets(buses);
        for (Branch branch : circuit.branches()) {
            if (branch.closedSwitch()) {
                joined.join(
                        nodes.bus(branch.from().bus()), nodes.bus(branch.to().bus()));
            }
        }
        List<String> heads = new ArrayList<>();
        circuit.supplies().forEach(supply -> heads.add(supply.ports().bus()));
        for (Transformer transformer : circuit.transformers()) {
            transformer.windings().stream()
                    .filter(winding -> startsFeeders.test(transformer, winding))
                    .forEach(winding -> heads.add(winding.coils().bus()));
        }
        Set<Integer> busbars = new HashSet<>();
        heads.forEach(head -> busbars.add(joined.root(nodes.bus(head))));
        busbar = new boolean[buses];
        for (int bus = 0; bus < buses; bus++) {
            busbar[bus] = busbars.contains(joined.root(bus));
        }
        for (Branch branch : circuit.branches()) {
            int from = nodes.bus(branch.from().bus());
            int to = nodes.bus(branch.to().bus());
            if (!busbar[from] && !busbar[to]) {
                joined.join(from, to);
            } else {
                heads.add((busbar[from] ? branch.to() : branch.from()).bus());
            }
        }
        circuit.buses().forEach(bus -> heads.add(bus.name()));
        Map<Integer, Integer> ofRoot = new HashMap<>();
        for (String head : heads) {
            if (ofRoot.putIfAbsent(joined.root(nodes.bus(head)), names.size()) == null) {
                names.add(head);
            }
        }
        ofBus = new int[buses];
        Arrays.setAll(ofBus, bus -> ofRoot.getOrDefault(joined.root(bus), 0));
    }

    /** The feeder of a bus, counted from 0. */
    public int of(int bus) {
        return ofBus[bus];
    }

    public boolean isBusbar(int bus) {
        return busbar[bus];
    }

    /** A feeder's name: its first bus. */
    public String name(int feeder) {
        return names.get(feeder);
    }
}
