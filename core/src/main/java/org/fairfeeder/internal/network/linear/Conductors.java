package org.fairfeeder.internal.network.linear;

import java.util.ArrayList;
import java.util.List;
import org.fairfeeder.circuit.Branch;
import org.fairfeeder.circuit.Complex;
import org.fairfeeder.internal.util.DisjointSets;

/**
 * Works out which nodes are phases and which are neutrals. Network files do not state this, and they may renumber a
 * conductor at any bus. So each conductor is followed back to its winding or supply, and is classified by its no-load
 * voltage.
 */
public final class Conductors {
    /**
     * A phase's no-load voltage is above this share of its bus's base voltage. A neutral's no-load voltage is below it.
     */
    private static final double PHASE_SHARE = 0.3;

    /** A branch between nodes of one bus counts as a jumper below this impedance. Otherwise it counts as a shunt. */
    private static final double JUMPER_OHM = 1;

    private static final double EARTHING_SIEMENS = 1e-3;
    private static final double HIGH_LEG_SHARE = 1.5;

    private final Energised energised;
    private final Nodes nodes;
    private final DisjointSets wires;

    /**
     * For each wire, its node number at the winding or supply that drives it, or 0 if nothing drives it. A wire is a
     * set of nodes that conductors join. The index is the wire's root in {@link #wires}.
     */
    private final int[] drivenAs;

    private final boolean[] earthed;

    /** Whether a node has a conductor to another bus. */
    private final boolean[] leavesBus;

    public Conductors(Energised energised) {
        this.energised = energised;
        nodes = energised.nodes;
        wires = new DisjointSets(nodes.count());
        drivenAs = new int[nodes.count()];
        earthed = new boolean[nodes.count()];
        leavesBus = new boolean[nodes.count()];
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
                    leavesBus[node] |= between;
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

    /** A bus's base voltage. Where the circuit states none, it is the bus's highest no-load voltage. */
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

    /**
     * Whether current can return through a node. That is true of the earth, and of a neutral that leads to the earth, a
     * winding or a supply.
     */
    public boolean isReturn(int node) {
        return node == Nodes.EARTH
                || (energised.isLive(node)
                        && !high(node)
                        && (drivenAs[wires.root(node)] > 0 || earthed[wires.root(node)]));
    }

    /**
     * The voltage between two phases of a bus, as a multiple of the bus's base voltage. It is 2 on a centre tap or a
     * four-wire delta, and otherwise √3.
     */
    public double acrossPerBase(int node, int other) {
        return areOpposite(node, other) || isHighLeg(node) || isHighLeg(other) ? 2 : Math.sqrt(3);
    }

    private boolean areOpposite(int node, int other) {
        Complex volts = energised.noLoadV(node);
        Complex otherV = energised.noLoadV(other);
        return volts.minus(otherV).abs() > 0.95 * (volts.abs() + otherV.abs());
    }

    /** Whether a phase is the high leg of a four-wire delta, whose other two phases are the legs of a centre tap. */
    public boolean isHighLeg(int node) {
        int bus = nodes.busOf(node);
        if (energised.noLoadV(node).abs() < HIGH_LEG_SHARE * baseV(bus)) {
            return false;
        }
        List<Integer> legs = nodes.of(bus).stream()
                .filter(other -> other != node && isPhase(other))
                .toList();
        return legs.size() == 2 && areOpposite(legs.get(0), legs.get(1));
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
            neutral = leavesBus[node] && isReturn(node) ? nodes.numberOf(node) : neutral;
        }
        return neutral;
    }

    /** The number that a node's phase has at the winding or supply that drives it. */
    public int drivenAs(int node) {
        return drivenAs[wires.root(node)];
    }
}
