package org.fairfeeder.formats.network;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.fairfeeder.formats.internal.Roll;
import org.fairfeeder.formats.internal.feeder.Equipment;
import org.fairfeeder.formats.internal.feeder.Feeder;
import org.fairfeeder.model.CircuitNetwork;
import org.fairfeeder.model.Connection;
import org.jspecify.annotations.Nullable;

/** The equipment that becomes one home. It has several pieces of one kind only if it is a split-phase service. */
final class Premises {
    final Equipment first;
    final String name;
    final Connection connection;

    /** Whether it is across both legs of a split-phase service. */
    final boolean split;

    List<Equipment> demand = List.of();
    List<Equipment> generation = List.of();
    List<Equipment> storage = List.of();

    /** How much more the loads on one leg draw than those on the other, in kW as written. */
    double legsDifferKw;

    private Premises(List<Equipment> equipment, Connection connection, boolean split) {
        first = equipment.get(0);
        name = Services.name(equipment).strip();
        this.connection = connection;
        this.split = split;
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
     * Makes each load, or each split-phase service, a home. PV or storage joins a home on the same nodes that
     * has no equipment of that kind yet: the one of the same name, or else the first. Equipment on one leg may also join a home that is across both. If there is no
     * such home, the equipment becomes a separate home.
     */
    static List<Premises> of(Feeder feeder, CircuitNetwork network, NoLoadVoltages noLoad, Roll warnings) {
        List<Optional<Connection>> connections = network.connections(
                feeder.equipment.stream().map(each -> each.ports).toList());
        List<Premises> all = new ArrayList<>();
        for (Equipment.Role role : Equipment.Role.values()) {
            Map<List<Object>, Deque<Premises>> vacant = new HashMap<>();
            all.stream()
                    .sorted(Comparator.comparing(premises -> premises.generation.isEmpty()))
                    .forEach(premises -> vacant.computeIfAbsent(
                                    List.of(premises.first.ports.bus(), premises.connection),
                                    unused -> new ArrayDeque<>())
                            .add(premises));
            List<Services.Wired> supplied = new ArrayList<>();
            for (int i = 0; i < connections.size(); i++) {
                Equipment equipment = feeder.equipment.get(i);
                if (role(equipment) == role && check(equipment, connections.get(i), warnings)) {
                    supplied.add(
                            new Services.Wired(equipment, connections.get(i).orElseThrow()));
                }
            }
            for (List<Services.Wired> group : grouped(supplied, role, noLoad)) {
                Services.Wired first = group.get(0);
                String bus = first.equipment().ports.bus();
                Optional<Connection> across = legs(first, noLoad).map(Services::across);
                boolean split = across.isPresent()
                        && (group.size() > 1 || first.connection().phases().size() == 2);
                Connection own = split ? across.orElseThrow() : first.connection();
                List<Equipment> equipment =
                        group.stream().map(Services.Wired::equipment).toList();
                Premises premises = claim(
                        vacant.getOrDefault(List.of(bus, own), new ArrayDeque<>(0)),
                        Services.name(equipment).strip());
                if (premises == null && across.isPresent()) {
                    premises = vacant.getOrDefault(List.of(bus, across.get()), new ArrayDeque<>(0))
                            .poll();
                }
                if (premises == null) {
                    premises = new Premises(equipment, own, split);
                    all.add(premises);
                }
                premises.take(role, group, equipment);
            }
        }
        return all;
    }

    /** Removes and returns the home of a name, or else the first home. */
    private static @Nullable Premises claim(Deque<Premises> vacant, String name) {
        Premises chosen = vacant.stream()
                .filter(each -> each.name.equalsIgnoreCase(name))
                .findFirst()
                .orElse(vacant.peek());
        vacant.remove(chosen);
        return chosen;
    }

    /** The legs of the equipment's bus, if it is on no other phase. */
    private static Optional<NoLoadVoltages.Legs> legs(Services.Wired each, NoLoadVoltages noLoad) {
        return noLoad.legs(each.equipment().ports.bus())
                .filter(legs -> Services.across(legs)
                        .phases()
                        .containsAll(each.connection().phases()));
    }

    /** Groups the equipment of each split-phase service, and keeps the file's order. */
    private static List<List<Services.Wired>> grouped(
            List<Services.Wired> all, Equipment.Role role, NoLoadVoltages noLoad) {
        Map<Services.Wired, List<Services.Wired>> byFirst = new HashMap<>();
        Map<String, List<Services.Wired>> onLegs = new HashMap<>();
        for (Services.Wired each : all) {
            if (legs(each, noLoad).isPresent()) {
                onLegs.computeIfAbsent(each.equipment().ports.bus(), unused -> new ArrayList<>())
                        .add(each);
            } else {
                byFirst.put(each, List.of(each));
            }
        }
        onLegs.forEach((bus, here) -> Services.of(here, noLoad.legs(bus).orElseThrow(), role == Equipment.Role.DEMAND)
                .forEach(service -> byFirst.put(service.get(0), service)));
        return all.stream().map(byFirst::get).filter(Objects::nonNull).toList();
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

    private void take(Equipment.Role role, List<Services.Wired> group, List<Equipment> equipment) {
        switch (role) {
            case DEMAND -> {
                demand = equipment;
                legsDifferKw = split ? Math.abs(kwOn(0, group) - kwOn(1, group)) : 0;
            }
            case GENERATION -> generation = equipment;
            case STORAGE -> storage = equipment;
        }
    }

    private double kwOn(int leg, List<Services.Wired> group) {
        return group.stream()
                .filter(each -> each.connection()
                        .phases()
                        .equals(List.of(connection.phases().get(leg))))
                .mapToDouble(each -> each.equipment().drawKva.re())
                .sum();
    }
}
