package org.fairfeeder.internal.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.fairfeeder.circuit.Complex;
import org.fairfeeder.circuit.Ports;
import org.fairfeeder.internal.network.linear.Conductors;
import org.fairfeeder.internal.network.linear.Energised;
import org.fairfeeder.internal.network.linear.Feeders;
import org.fairfeeder.model.CircuitNetwork;
import org.fairfeeder.model.Home;

/**
 * The places of the homes, and the list of limits. Both follow from the wiring, so they are the same in every interval.
 */
final class Layout {
    /**
     * The network's own circuit. Every other circuit in a run is a variant of it, with the same wiring and other
     * values.
     */
    final ReducedCircuit reduced;

    final LimitTable table;
    final String[] homeFeeder;
    final String[] homePhases;

    final CircuitNetwork network;
    final Conductors conductors;
    final Feeders feeders;

    /** Where each home is attached. */
    final List<Ports> ports;

    private final Map<ReducedCircuit, CircuitLimits> limits = new ConcurrentHashMap<>();

    Layout(CircuitNetwork network, List<Home> homes) {
        Energised energised = Energised.of(network.circuit());
        this.network = network;
        conductors = new Conductors(energised);
        feeders = new Feeders(energised);
        homeFeeder = new String[homes.size()];
        homePhases = new String[homes.size()];
        ports = network.ports(homes);
        List<ReducedCircuit.Attachment> attached = new ArrayList<>();
        for (int h = 0; h < homes.size(); h++) {
            int bus = energised.nodes.bus(homes.get(h).bus());
            int[] ends = energised.nodes.ends(ports.get(h));
            double baseV = conductors.baseV(bus);
            double scale = network.limitsVoltageAt(baseV) ? 1 : network.nominalVoltageV() / baseV;
            if (conductors.isPhase(ends[1])) {
                // A home between two phases senses the equivalent phase-to-neutral voltage. So its voltage is divided
                // by √3 if the phases are 120° apart, and by 2 if they are 180° apart.
                Complex phaseV = energised.noLoadV(ends[0]);
                scale /= phaseV.minus(energised.noLoadV(ends[1])).abs() > 1.9 * phaseV.abs() ? 2 : Math.sqrt(3);
            }
            attached.add(new ReducedCircuit.Attachment(ports.get(h), scale));
            homeFeeder[h] = feeders.name(feeders.of(bus));
            Set<Integer> phases = new TreeSet<>();
            Arrays.stream(ends).filter(conductors::isPhase).forEach(node -> phases.add(conductors.drivenAs(node)));
            homePhases[h] = network.circuit().balanced()
                    ? ""
                    : phases.stream().map(String::valueOf).collect(Collectors.joining("+"));
        }
        reduced = new ReducedCircuit(energised, attached);
        table = limitsOn(reduced).table;
    }

    /** How each limit is measured on one variant of the circuit. */
    CircuitLimits limitsOn(ReducedCircuit variant) {
        return limits.computeIfAbsent(variant, unused -> new CircuitLimits(this, variant.reduction));
    }
}
