package org.fairfeeder.circuit;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.fairfeeder.text.Text;

/** Checks that a circuit's controls name elements, windings and buses that the circuit has. */
final class ControlsCheck {
    private final Set<String> buses;
    private final Map<String, List<Transformer>> transformers;
    private final Map<String, List<Branch>> branches;
    private final Map<String, List<Shunt>> shunts;
    private final Set<String> names = new HashSet<>();
    private final Set<List<Object>> moved = new HashSet<>();

    ControlsCheck(Set<String> buses, List<Transformer> transformers, List<Branch> branches, List<Shunt> shunts) {
        this.buses = buses;
        this.transformers = transformers.stream().collect(Collectors.groupingBy(Transformer::name));
        this.branches = branches.stream().collect(Collectors.groupingBy(Branch::name));
        this.shunts = shunts.stream().collect(Collectors.groupingBy(Shunt::name));
    }

    void check(Regulator regulator) {
        String name = checkName(regulator.name());
        Transformer transformer = one(name, "transformer", regulator.transformer(), transformers);
        int windings = transformer.windings().size();
        checkIndex(name, "winding", regulator.tappedWinding(), windings);
        checkIndex(name, "winding", regulator.sensedWinding(), windings);
        checkBus(name, regulator.sensor());
        checkAlone(name, transformer.name(), regulator.tappedWinding());
    }

    void check(CapacitorControl control) {
        String name = checkName(control.name());
        for (String step : control.steps()) {
            checkAlone(name, one(name, "shunt", step, shunts).name(), -1);
        }
        control.voltage().ifPresent(sensor -> checkBus(name, sensor));
        control.flow().ifPresent(sensor -> checkFlow(name, sensor));
    }

    private void checkFlow(String name, FlowSensor sensor) {
        int conductors;
        if (transformers.containsKey(sensor.element())) {
            Transformer transformer = one(name, "transformer", sensor.element(), transformers);
            checkIndex(
                    name, "winding", sensor.terminal(), transformer.windings().size());
            conductors = transformer.primary().coils().size();
        } else {
            conductors = one(name, "branch or transformer", sensor.element(), branches)
                    .from()
                    .nodes()
                    .size();
            checkIndex(name, "end", sensor.terminal(), 2);
        }
        sensor.conductors().forEach(conductor -> checkIndex(name, "conductor", conductor, conductors));
    }

    private String checkName(String name) {
        Checks.require(!name.isBlank(), "", "a control has no name", "Give it one");
        Checks.require(names.add(name), name, "two controls have this name", "Give each its own");
        return name;
    }

    private void checkAlone(String name, String element, int winding) {
        Checks.require(
                moved.add(List.of(element, winding)),
                name,
                "another control already moves " + Text.quoted(element),
                "Keep one of them");
    }

    private void checkBus(String name, VoltageSensor sensor) {
        Checks.require(
                buses.contains(sensor.ports().bus()),
                name,
                "it measures at unknown bus " + Text.quoted(sensor.ports().bus()),
                "Correct the name, or add the bus");
    }

    private static void checkIndex(String name, String what, int index, int count) {
        Checks.require(
                index >= 0 && index < count,
                name,
                "it names " + what + " " + (index + 1L) + " of an element that has " + count,
                "Name one that the element has");
    }

    private static <T> T one(String name, String what, String element, Map<String, List<T>> elements) {
        List<T> found = elements.getOrDefault(element, List.of());
        Checks.require(
                found.size() == 1,
                name,
                "it names " + what + " " + Text.quoted(element) + ", and the network has "
                        + (found.isEmpty() ? "none" : found.size()) + " of that name",
                "Give the name of exactly one");
        return found.get(0);
    }
}
