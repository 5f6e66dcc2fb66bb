package org.fairfeeder.circuit;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.fairfeeder.text.Text;

/**
 * A network of any number of wires, with any loops and one or more supplies.
 *
 * @param balanced whether the circuit models one phase, on node 1, that represents three identical phases. Powers are
 *     still totals over all three
 * @param frequencyHz the frequency at which the impedances are given
 * @param buses every bus that an element names, and any that are cut off
 * @param additions holds the controls, so that they do not change this record's components. Do not use it directly: use
 *     the {@code with} methods and the accessors
 */
public record Circuit(
        boolean balanced,
        double frequencyHz,
        List<Bus> buses,
        List<Supply> supplies,
        List<Transformer> transformers,
        List<Branch> branches,
        List<Shunt> shunts,
        Additions additions) {
    record Additions(List<Regulator> regulators, List<CapacitorControl> capacitorControls) {
        static final Additions NONE = new Additions(List.of(), List.of());
    }

    /** The most conductors, or ports, of one element. */
    public static final int MAX_CONDUCTORS = 12;

    /** The highest number of a node. */
    public static final int MAX_NODE = 99;

    /** The most buses, and the most elements, in a circuit. The first supply and its bus are not counted. */
    public static final int MAX_SIZE = 200_000;

    /** The most regulators and capacitor controls in a circuit. */
    public static final int MAX_CONTROLS = 2_000;

    /** Checks the whole, and copies the lists. */
    public Circuit {
        buses = List.copyOf(buses);
        supplies = List.copyOf(supplies);
        transformers = List.copyOf(transformers);
        branches = List.copyOf(branches);
        shunts = List.copyOf(shunts);
        Checks.positive("", "frequency", frequencyHz);
        Checks.finite("", "frequency", frequencyHz);
        Checks.require(!supplies.isEmpty(), "", "the network has no source", "Add one that is in service");
        // The source is not counted, so that the largest allowed table of lines is also a valid circuit.
        int size = Math.max(buses.size(), supplies.size() + transformers.size() + branches.size() + shunts.size()) - 1;
        Checks.require(
                size <= MAX_SIZE,
                "",
                "the network has more than " + MAX_SIZE + " buses or elements",
                "Split it by feeder");
        Set<String> names = new HashSet<>();
        buses.forEach(
                bus -> Checks.require(names.add(bus.name()), bus.name(), "the bus is listed twice", "Remove one"));
        for (Supply supply : supplies) {
            check(names, balanced, supply.name(), supply.ports());
        }
        for (Transformer transformer : transformers) {
            transformer.windings().forEach(winding -> check(names, balanced, transformer.name(), winding.coils()));
            Checks.require(
                    balanced || (transformer.shiftDeg() == 0 && transformer.shiftDegOf(2) == 0),
                    transformer.name(),
                    "it has a phase shift of its own",
                    "Let the nodes of its coils make the shift");
        }
        for (Branch branch : branches) {
            check(
                    names,
                    balanced,
                    branch.name(),
                    branch.from().bus(),
                    branch.from().nodes());
            check(names, balanced, branch.name(), branch.to().bus(), branch.to().nodes());
        }
        for (Shunt shunt : shunts) {
            check(names, balanced, shunt.name(), shunt.ports());
        }
        int controls =
                additions.regulators().size() + additions.capacitorControls().size();
        Checks.require(
                controls <= MAX_CONTROLS,
                "",
                "the network has more than " + MAX_CONTROLS + " controls",
                "Split it by feeder");
        if (controls > 0) {
            ControlsCheck check = new ControlsCheck(names, transformers, branches, shunts);
            additions.regulators().forEach(check::check);
            additions.capacitorControls().forEach(check::check);
        }
    }

    /** A circuit with no controls. */
    public Circuit(
            boolean balanced,
            double frequencyHz,
            List<Bus> buses,
            List<Supply> supplies,
            List<Transformer> transformers,
            List<Branch> branches,
            List<Shunt> shunts) {
        this(balanced, frequencyHz, buses, supplies, transformers, branches, shunts, Additions.NONE);
    }

    private static void check(Set<String> buses, boolean balanced, String element, Ports ports) {
        check(buses, balanced, element, ports.bus(), ports.from());
        check(buses, balanced, element, ports.bus(), ports.to());
    }

    private static void check(Set<String> buses, boolean balanced, String element, String bus, List<Integer> nodes) {
        if (!buses.contains(bus)) {
            throw new InvalidCircuitException(
                    element, "it is on unknown bus " + Text.quoted(bus), "Correct the name, or add the bus");
        }
        Checks.require(
                !balanced || (nodes.size() == 1 && nodes.get(0) <= 1),
                element,
                "the network is balanced, but this has other nodes than 1 and 0",
                "Use those alone");
    }

    /** This circuit with other shunts. */
    public Circuit withShunts(List<Shunt> others) {
        return new Circuit(balanced, frequencyHz, buses, supplies, transformers, branches, others, additions);
    }

    /** This circuit with other transformers. */
    public Circuit withTransformers(List<Transformer> others) {
        return new Circuit(balanced, frequencyHz, buses, supplies, others, branches, shunts, additions);
    }

    /** This circuit with other branches. */
    public Circuit withBranches(List<Branch> others) {
        return new Circuit(balanced, frequencyHz, buses, supplies, transformers, others, shunts, additions);
    }

    /** This circuit with other buses. */
    public Circuit withBuses(List<Bus> others) {
        return new Circuit(balanced, frequencyHz, others, supplies, transformers, branches, shunts, additions);
    }

    /** This circuit with other supplies. */
    public Circuit withSupplies(List<Supply> others) {
        return new Circuit(balanced, frequencyHz, buses, others, transformers, branches, shunts, additions);
    }

    /** This circuit with other controls. They act in every power flow. */
    public Circuit withControls(List<Regulator> regulators, List<CapacitorControl> capacitorControls) {
        Additions controls = new Additions(List.copyOf(regulators), List.copyOf(capacitorControls));
        return new Circuit(balanced, frequencyHz, buses, supplies, transformers, branches, shunts, controls);
    }

    /** This circuit with its controls off. Each tap stays where it is, and the capacitor steps that are open are removed. */
    public Circuit withoutControls() {
        Set<String> open = new HashSet<>();
        capacitorControls()
                .forEach(each -> open.addAll(
                        each.steps().subList(each.closedSteps(), each.steps().size())));
        List<Shunt> closed =
                shunts.stream().filter(shunt -> !open.contains(shunt.name())).toList();
        return new Circuit(balanced, frequencyHz, buses, supplies, transformers, branches, closed);
    }

    /** The automatic tap changers. */
    public List<Regulator> regulators() {
        return additions.regulators();
    }

    /** The controls that switch capacitors. */
    public List<CapacitorControl> capacitorControls() {
        return additions.capacitorControls();
    }

    /** Whether there is any regulator or capacitor control. */
    public boolean hasControls() {
        return !regulators().isEmpty() || !capacitorControls().isEmpty();
    }

    /** How many real phases each of its ports stands for. */
    public int phasesPerPort() {
        return balanced ? 3 : 1;
    }
}
