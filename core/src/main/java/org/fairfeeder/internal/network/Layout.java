package org.fairfeeder.internal.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.fairfeeder.circuit.Complex;
import org.fairfeeder.circuit.Ports;
import org.fairfeeder.internal.network.linear.Conductors;
import org.fairfeeder.internal.network.linear.Energised;
import org.fairfeeder.internal.network.linear.Feeders;
import org.fairfeeder.internal.network.linear.KronReduction;
import org.fairfeeder.model.CircuitNetwork;
import org.fairfeeder.model.Home;

/** What follows from a network's wiring, and is the same in every interval: where the homes are, and the limits. */
final class Layout {
    /** The network's own circuit, from which any other in a run is a variant. */
    final ReducedCircuit reduced;

    final LimitTable table;
    final String[] homeFeeder;
    final String[] homePhases;

    private final Function<KronReduction, CircuitLimits> listLimits;
    private final Map<ReducedCircuit, CircuitLimits> limits = new ConcurrentHashMap<>();

    Layout(CircuitNetwork network, List<Home> homes) {
        Energised energised = Energised.of(network.circuit());
        Conductors conductors = new Conductors(energised);
        Feeders feeders = new Feeders(energised);
        homeFeeder = new String[homes.size()];
        homePhases = new String[homes.size()];
        List<Ports> ports = network.ports(homes);
        List<ReducedCircuit.Attachment> attached = new ArrayList<>();
        for (int h = 0; h < homes.size(); h++) {
            int bus = energised.nodes.bus(homes.get(h).bus());
            int[] ends = energised.nodes.ends(ports.get(h));
            double baseV = conductors.baseV(bus);
            double scale = network.limitsVoltageAt(baseV) ? 1 : network.nominalVoltageV() / baseV;
            if (conductors.isPhase(ends[1])) {
                // A home between two phases senses the matching voltage to neutral. The phases are 120° or 180° apart.
                Complex phaseV = energised.noLoadV(ends[0]);
                scale /= phaseV.minus(energised.noLoadV(ends[1])).abs() > 1.9 * phaseV.abs() ? 2 : Math.sqrt(3);
            }
            attached.add(new ReducedCircuit.Attachment(ports.get(h), scale));
            homeFeeder[h] = feeders.name(feeders.of(bus));
            homePhases[h] = network.circuit().balanced()
                    ? ""
                    : Arrays.stream(ends)
                            .filter(conductors::isPhase)
                            .map(conductors::drivenAs)
                            .distinct()
                            .sorted()
                            .mapToObj(Integer::toString)
                            .collect(Collectors.joining("+"));
        }
        reduced = new ReducedCircuit(energised, attached);
        listLimits = reduction -> new CircuitLimits(network, energised, conductors, feeders, ports, reduction);
        table = limitsOn(reduced).table;
    }

    /** How each limit is measured on one variant of the circuit. */
    CircuitLimits limitsOn(ReducedCircuit variant) {
        return limits.computeIfAbsent(variant, unused -> listLimits.apply(variant.reduction));
    }
}
