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
 */
public record Circuit(
        boolean balanced,
        double frequencyHz,
        List<Bus> buses,
        List<Supply> supplies,
        List<Transformer> transformers,
        List<Branch> branches,
        List<Shunt> shunts) {
    /** The most conductors, or ports, of one element. */
    public static final int MAX_CONDUCTORS = 12;

    /** The highest number of a node. */
    public static final int MAX_NODE = 99;

    /** The most buses, and the most elements, in a circuit. The first supply and its bus are not counted. */
    public static final int MAX_SIZE = 200_000;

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
                    balanced || transformer.shiftDeg() == 0,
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
        return new Circuit(balanced, frequencyHz, buses, supplies, transformers, branches, others);
    }

    /** How many real phases each of its ports stands for. */
    public int phasesPerPort() {
        return balanced ? 3 : 1;
    }
}
