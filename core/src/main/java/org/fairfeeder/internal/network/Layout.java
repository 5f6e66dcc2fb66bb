package org.fairfeeder.internal.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.fairfeeder.circuit.Circuit;
import org.fairfeeder.circuit.Complex;
import org.fairfeeder.circuit.Ports;
import org.fairfeeder.circuit.Supply;
import org.fairfeeder.internal.network.linear.Areas;
import org.fairfeeder.internal.network.linear.Conductors;
import org.fairfeeder.internal.network.linear.Element;
import org.fairfeeder.internal.network.linear.Energised;
import org.fairfeeder.internal.network.linear.Feeders;
import org.fairfeeder.model.CircuitNetwork;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.VoltageLevel;
import org.jspecify.annotations.Nullable;

/**
 * The places of the homes, and the list of limits. Both follow from the wiring, so they are the same in every interval.
 */
final class Layout {
    // A town has at least this many local areas with homes, and at least this many homes.
    private static final int TOWN_AREAS = 4;
    private static final int TOWN_HOMES = 100;

    final ReducedCircuit reduced;

    final CircuitLimits limits;
    final LimitTable table;
    final String[] homeFeeder;
    /** Each home's phases. A balanced network has the one phase 0. */
    final int[][] homePhases;

    final CircuitNetwork network;
    final Conductors conductors;
    final Areas areas;
    final Feeders feeders;

    /** The homes of each local area that has any. */
    final Map<Integer, List<Integer>> homesByArea = new LinkedHashMap<>();

    private @Nullable TownPlan townPlan;

    /** Where each home is attached. */
    final List<Ports> ports;

    Layout(CircuitNetwork network, List<Home> homes, boolean suppliesVary) {
        Energised energised = Energised.of(suppliesVary ? withoutIdealSupplies(network.circuit()) : network.circuit());
        this.network = network;
        conductors = new Conductors(energised);
        areas = new Areas(energised, conductors);
        feeders = new Feeders(energised, (transformer, winding) -> true);
        homeFeeder = new String[homes.size()];
        homePhases = new int[homes.size()][];
        ports = network.ports(homes);
        List<ReducedCircuit.Attachment> attached = new ArrayList<>();
        for (int h = 0; h < homes.size(); h++) {
            int bus = energised.nodes.bus(homes.get(h).bus());
            int[] ends = energised.nodes.ends(ports.get(h));
            double baseV = conductors.baseV(bus);
            double scale = network.nominalVoltageV()
                    / network.levelAt(baseV).map(VoltageLevel::nominalVoltageV).orElse(baseV);
            if (conductors.isPhase(ends[1])) {
                // A home between two phases senses the equivalent phase-to-neutral voltage.
                scale /= conductors.acrossPerBase(ends[0], ends[1]);
            }
            attached.add(new ReducedCircuit.Attachment(ports.get(h), scale));
            if (areas.isLocal(bus)) {
                homesByArea
                        .computeIfAbsent(areas.of(bus), unused -> new ArrayList<>())
                        .add(h);
            }
            homeFeeder[h] = feeders.name(feeders.of(bus));
            Set<Integer> phases = new TreeSet<>();
            Arrays.stream(ends).filter(conductors::isPhase).forEach(node -> phases.add(conductors.drivenAs(node)));
            homePhases[h] = network.circuit().balanced()
                    ? new int[] {0}
                    : phases.stream().mapToInt(Integer::intValue).toArray();
        }
        reduced = new ReducedCircuit(energised, attached, suppliesVary);
        limits = new CircuitLimits(this);
        table = limits.table;
    }

    boolean isTown() {
        return homesByArea.size() >= TOWN_AREAS && ports.size() >= TOWN_HOMES;
    }

    /** Only a search needs the plan, so it is made on request. */
    synchronized TownPlan townPlan(Grid grid) {
        if (townPlan == null) {
            townPlan = new TownPlan(grid);
        }
        return townPlan;
    }

    /**
     * Gives each ideal supply the least impedance. When its voltage moves, the current of an ideal supply would be lost in
     * rounding.
     */
    private static Circuit withoutIdealSupplies(Circuit circuit) {
        Complex least = new Complex(Element.LEAST_OHM, 0);
        return circuit.withSupplies(circuit.supplies().stream()
                .map(each -> each.ohm().largest() > 0
                        ? each
                        : new Supply(
                                each.name(),
                                each.ports(),
                                each.voltageV(),
                                each.angleDeg(),
                                each.sequence(),
                                least,
                                least,
                                least))
                .toList());
    }
}
