package org.fairfeeder.internal.network.linear;

import java.util.ArrayList;
import java.util.List;
import org.fairfeeder.circuit.Branch;
import org.fairfeeder.internal.util.DisjointSets;

/**
 * Which nodes are phases and which are neutrals. Files do not say, and may renumber a conductor at any bus, so each is
 * followed back to its winding or supply and judged by its voltage with no load.
 */
public final class Conductors {
    /** A phase is above this share of its bus's base voltage, and a neutral below it. */
    private static final double PHASE_SHARE = 0.3;

    /** A branch within one bus is a jumper up to this impedance, and above it a shunt. */
    private static final double JUMPER_OHM = 1;

    private static final double EARTHING_SIEMENS = 1e-3;

    private final Energised energised;
    private final Nodes nodes;
    private final DisjointSets wires;

    /** For each wire's root, its number at the winding or supply that drives it; 0 if none does. */
    private final int[] drivenAs;

    private final boolean[] earthed;

    /** Whether a node has a conductor to another bus. */
    private final boolean[] carried;

    public Conductors(Energised energised) {
        this.energised = energised;
        nodes = energised.nodes;
        wires = new DisjointSets(nodes.count());
        drivenAs = new int[nodes.count()];
        earthed = new boolean[nodes.count()];
        carried = new boolean[nodes.count()];
        for (int i = 0; i < energised.branches.size(); i++) {
            follow(energised.circuit.branches().get(i), energised.branches.get(i));
        }
        energised.supplies.forEach(this::drive);
        energised.transformers.forEach(this::drive);
        for (Element element : energised.elements) {
            for (int port = 0; port < element.ports(); port++) {
                int node = Math.max(element.from[port], element.to[port]);
                if (node >= 0
                        && Math.min(element.from[port], element.to[port]) < 0
                        && element.siemens.get(port, port).abs() > EARTHING_SIEMENS) {
                    earthed[wires.root(node)] = true;
                }
            }
        }
    }

    private void follow(Branch branch, Element series) {
        boolean between = !branch.from().bus().equals(branch.to().bus());
        for (int k = 0; k < series.ports(); k++) {
            int from = series.from[k];
            int to = series.to[k];
            if (from >= 0 && to >= 0 && (between || branch.seriesOhm().get(k, k).abs() < JUMPER_OHM)) {
                wires.join(from, to);
            }
            for (int node : new int[] {from, to}) {
                if (node >= 0) {
                    carried[node] |= between;
                }
            }
        }
    }

    private void drive(Element element) {
        for (int port = 0; port < element.ports(); port++) {
            for (int node : new int[] {element.from[port], element.to[port]}) {
                if (node >= 0 && drivenAs[wires.root(node)] == 0) {
                    drivenAs[wires.root(node)] = nodes.numberOf(node);
                }
            }
        }
    }

    /** A bus's base voltage, or where that is unknown its highest with no load. */
    public double baseV(int bus) {
        double stated = energised.circuit.buses().get(bus).baseV();
        double highest = 0;
        for (int node : nodes.of(bus)) {
            highest = Math.max(highest, energised.noLoadV(node).abs());
        }
        return stated > 0 ? stated : highest;
    }

    private boolean high(int node) {
        return energised.noLoadV(node).abs() > PHASE_SHARE * baseV(nodes.busOf(node));
    }

    public boolean isPhase(int node) {
        return energised.isLive(node) && drivenAs[wires.root(node)] > 0 && high(node);
    }

    /** Whether current can return through a node: the earth, or a neutral that leads to it or to a winding. */
    public boolean isReturn(int node) {
        return node == Nodes.EARTH
                || (energised.isLive(node)
                        && !high(node)
                        && (drivenAs[wires.root(node)] > 0 || earthed[wires.root(node)]));
    }

    /** The numbers of a bus's phases. */
    public List<Integer> phases(int bus) {
        List<Integer> phases = new ArrayList<>();
        for (int node : nodes.of(bus)) {
            if (isPhase(node)) {
                phases.add(nodes.numberOf(node));
            }
        }
        return phases;
    }

    /** The number of a bus's neutral wire, or 0 if it has only the earth. */
    public int neutral(int bus) {
        int neutral = 0;
        for (int node : nodes.of(bus)) {
            neutral = carried[node] && isReturn(node) ? nodes.numberOf(node) : neutral;
        }
        return neutral;
    }

    /** The number that a phase has where it is driven. */
    public int drivenAs(int node) {
        return drivenAs[wires.root(node)];
    }
}
