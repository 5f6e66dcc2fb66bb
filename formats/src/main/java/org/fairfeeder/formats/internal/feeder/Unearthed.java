package org.fairfeeder.formats.internal.feeder;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Predicate;
import org.fairfeeder.FairFeeder;
import org.fairfeeder.circuit.Circuit;
import org.fairfeeder.circuit.Ports;
import org.fairfeeder.circuit.Snapshot;
import org.fairfeeder.formats.internal.Roll;

/**
 * Finds three-phase equipment that is connected to earth on a winding that has no earth. Nothing but that equipment fixes
 * the winding's voltage to earth, and at constant power it hardly does. So the power flow may have no solution.
 */
public final class Unearthed {
    private record Node(String bus, int number) {}

    private static final String REMEDY = "Write conn=delta, or earth the winding";
    private static final Node EARTH = new Node("", 0);

    private final Map<Node, List<Node>> neighbours = new HashMap<>();

    private Unearthed(Feeder feeder) {
        feeder.supplies.forEach(supply -> join(supply.ports()));
        feeder.shunts.forEach(shunt -> join(shunt.ports()));
        feeder.transformers.forEach(transformer -> transformer.windings().forEach(winding -> join(winding.coils())));
        feeder.branches.forEach(branch -> join(
                branch.from().bus(),
                branch.from().nodes(),
                branch.to().bus(),
                branch.to().nodes()));
    }

    /**
     * If the feeder has a power flow only with such equipment in delta, connects it so and gives a warning. Otherwise
     * the warning is given only if the winding's neutral has shifted far.
     */
    public static void reconnect(Feeder feeder, Roll warnings) {
        if (feeder.equipment.stream().noneMatch(Unearthed::isEarthedWye)) {
            return;
        }
        Set<Node> earthed = new Unearthed(feeder).earthed();
        Predicate<Equipment> floats = each -> isEarthedWye(each)
                && each.ports.from().stream().noneMatch(number -> earthed.contains(node(each.ports.bus(), number)));
        if (feeder.equipment.stream().noneMatch(floats)) {
            return;
        }
        Circuit circuit = feeder.circuit(OptionalDouble.empty());
        Optional<Snapshot> asWritten = solve(circuit, feeder.equipment);
        if (asWritten.isPresent()) {
            Map<Node, Double> volts = new HashMap<>();
            asWritten
                    .get()
                    .voltages()
                    .forEach(each -> volts.put(
                            node(each.bus().name(), each.node()), each.volts().abs()));
            feeder.equipment.stream()
                    .filter(floats)
                    .filter(each -> isShifted(each.ports, volts))
                    .forEach(each -> warnings.add(
                            each.place,
                            each.name,
                            "equipment in wye is on a winding with no earth, so its voltages to earth are far apart, and another program may find others",
                            REMEDY));
            return;
        }
        List<Equipment> inDelta = feeder.equipment.stream()
                .map(each -> floats.test(each) ? each.inDelta() : each)
                .toList();
        if (solve(circuit, inDelta).isPresent()) {
            feeder.equipment.stream()
                    .filter(floats)
                    .forEach(each -> warnings.add(
                            each.place,
                            each.name,
                            "equipment in wye is on a winding with no earth, where it has no power flow, so it is connected in delta",
                            REMEDY));
            feeder.equipment.clear();
            feeder.equipment.addAll(inDelta);
        }
    }

    private static boolean isEarthedWye(Equipment equipment) {
        return equipment.ports.to().equals(List.of(0, 0, 0));
    }

    private static boolean isShifted(Ports ports, Map<Node, Double> volts) {
        DoubleSummaryStatistics phases = ports.from().stream()
                .mapToDouble(number -> volts.getOrDefault(node(ports.bus(), number), 0.0))
                .summaryStatistics();
        return phases.getMax() > 1.1 * phases.getMin();
    }

    private static Optional<Snapshot> solve(Circuit circuit, List<Equipment> equipment) {
        return FairFeeder.powerFlow(
                circuit,
                equipment.stream()
                        .map(each -> each.load(OptionalDouble.empty(), false))
                        .toList());
    }

    private static Node node(String bus, int number) {
        return number == 0 ? EARTH : new Node(bus, number);
    }

    private void join(Ports ports) {
        join(ports.bus(), ports.from(), ports.bus(), ports.to());
    }

    private void join(String fromBus, List<Integer> from, String toBus, List<Integer> to) {
        for (int k = 0; k < from.size(); k++) {
            Node one = node(fromBus, from.get(k));
            Node other = node(toBus, to.get(k));
            neighbours.computeIfAbsent(one, unused -> new ArrayList<>()).add(other);
            neighbours.computeIfAbsent(other, unused -> new ArrayList<>()).add(one);
        }
    }

    /** The nodes that conductors and coils join to earth. */
    private Set<Node> earthed() {
        Set<Node> reached = new HashSet<>(Set.of(EARTH));
        Deque<Node> waiting = new ArrayDeque<>(reached);
        while (!waiting.isEmpty()) {
            neighbours.getOrDefault(waiting.pop(), List.of()).stream()
                    .filter(reached::add)
                    .forEach(waiting::push);
        }
        return reached;
    }
}
