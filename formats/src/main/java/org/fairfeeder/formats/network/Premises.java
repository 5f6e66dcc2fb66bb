package org.fairfeeder.formats.network;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fairfeeder.formats.internal.Roll;
import org.fairfeeder.formats.internal.feeder.Equipment;
import org.fairfeeder.formats.internal.feeder.Feeder;
import org.fairfeeder.model.CircuitNetwork;
import org.fairfeeder.model.Connection;
import org.jspecify.annotations.Nullable;

/** The equipment that becomes one home. */
final class Premises {
    final Equipment first;
    final Connection connection;

    @Nullable
    Equipment demand;

    @Nullable
    Equipment generation;

    @Nullable
    Equipment storage;

    private Premises(Equipment first, Connection connection) {
        this.first = first;
        this.connection = connection;
    }

    /**
     * Returns the role of equipment in a home. A load with negative power and no shape counts as generation, because
     * many files model PV that way.
     */
    private static Equipment.Role role(Equipment equipment) {
        return equipment.role == Equipment.Role.DEMAND && equipment.profile.isEmpty() && equipment.drawKva.re() < 0
                ? Equipment.Role.GENERATION
                : equipment.role;
    }

    /**
     * Makes each load a home. PV or storage joins the first home on the same nodes that has no equipment of that kind
     * yet. If there is no such home, the equipment becomes a separate home.
     */
    static List<Premises> of(Feeder feeder, CircuitNetwork network, Roll warnings) {
        List<Optional<Connection>> connections = network.connections(
                feeder.equipment.stream().map(each -> each.ports).toList());
        List<Premises> all = new ArrayList<>();
        for (Equipment.Role role : Equipment.Role.values()) {
            Map<List<Object>, Deque<Premises>> vacant = new HashMap<>();
            all.stream()
                    .sorted(Comparator.comparing(premises -> premises.generation == null))
                    .forEach(premises -> vacant.computeIfAbsent(
                                    List.of(premises.first.ports.bus(), premises.connection),
                                    unused -> new ArrayDeque<>())
                            .add(premises));
            for (int i = 0; i < connections.size(); i++) {
                Equipment equipment = feeder.equipment.get(i);
                if (role(equipment) == role && check(equipment, connections.get(i), warnings)) {
                    Premises premises = vacant.getOrDefault(
                                    List.of(
                                            equipment.ports.bus(),
                                            connections.get(i).orElseThrow()),
                                    new ArrayDeque<>(0))
                            .poll();
                    if (premises == null) {
                        premises = new Premises(equipment, connections.get(i).orElseThrow());
                        all.add(premises);
                    }
                    premises.take(role, equipment);
                }
            }
        }
        return all;
    }

    /** Says whether equipment is supplied, and warns of any change in how it is connected. */
    private static boolean check(Equipment equipment, Optional<Connection> connection, Roll warnings) {
        if (connection.isEmpty()) {
            warnings.add(
                    equipment.place,
                    equipment.name,
                    "equipment that no source reaches is left out",
                    "Check the open switches, and the nodes of its bus");
            return false;
        }
        int phases = Math.max(1, connection.get().phases().size());
        if ((connection.get().delta() && phases == 2 ? 1 : phases) != equipment.ports.size()) {
            warnings.add(
                    equipment.place,
                    equipment.name,
                    "equipment is put evenly on the phases that reach it, which is not how it is written",
                    "Check the nodes of its bus");
        }
        return true;
    }

    private void take(Equipment.Role role, Equipment equipment) {
        switch (role) {
            case DEMAND -> demand = equipment;
            case GENERATION -> generation = equipment;
            case STORAGE -> storage = equipment;
        }
    }
}
