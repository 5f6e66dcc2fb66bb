package org.fairfeeder.wiring;

import java.util.List;
import java.util.Optional;
import org.fairfeeder.circuit.Circuit;
import org.fairfeeder.circuit.Complex;
import org.fairfeeder.circuit.InvalidCircuitException;
import org.fairfeeder.internal.network.linear.Areas;
import org.fairfeeder.internal.network.linear.Conductors;
import org.fairfeeder.internal.network.linear.Energised;
import org.fairfeeder.internal.network.linear.Nodes;

/**
 * Says which nodes of a circuit's buses are phases, and which can carry current back. Network files do not state this,
 * so it is worked out from how each node is connected and from its no-load voltage. A bus that the circuit does not
 * have counts as one with no nodes.
 */
public final class Wiring {
    private final Energised energised;
    private final Conductors conductors;
    private final Areas areas;

    /** Solves a circuit with no load, or throws {@link InvalidCircuitException}. */
    public Wiring(Circuit circuit) {
        energised = Energised.of(circuit);
        conductors = new Conductors(energised);
        areas = new Areas(energised, conductors);
    }

    /**
     * The name of the transformer that feeds a bus's voltage level. It is the first of a bank, and never a regulator. It is
     * empty for a bus at the level of a supply, and for a bus that no supply reaches.
     */
    public Optional<String> transformerOf(String bus) {
        int index = hasBus(bus) ? areas.transformerOf(energised.nodes.bus(bus)) : -1;
        return index < 0
                ? Optional.empty()
                : Optional.of(energised.circuit.transformers().get(index).name());
    }

    public boolean hasBus(String bus) {
        return energised.nodes.bus(bus) >= 0;
    }

    /** A bus's base voltage. Where the circuit states none, it is the bus's highest no-load voltage. */
    public double baseV(String bus) {
        return hasBus(bus) ? conductors.baseV(energised.nodes.bus(bus)) : 0;
    }

    /** The numbers of the nodes of a bus that are phases, and that a supply reaches. */
    public List<Integer> phases(String bus) {
        return hasBus(bus) ? conductors.phases(energised.nodes.bus(bus)) : List.of();
    }

    /** The number of a bus's neutral wire, or 0 if it has only the earth. */
    public int neutral(String bus) {
        return hasBus(bus) ? conductors.neutral(energised.nodes.bus(bus)) : 0;
    }

    /** Whether current can return through a node. That is so for the earth, and for a neutral that is connected. */
    public boolean isReturn(String bus, int node) {
        return conductors.isReturn(find(bus, node));
    }

    /** A node's voltage to earth with no load. */
    public Complex noLoadV(String bus, int node) {
        return energised.noLoadV(find(bus, node));
    }

    private int find(String bus, int node) {
        return hasBus(bus) ? energised.nodes.find(energised.nodes.bus(bus), node) : Nodes.ABSENT;
    }
}
