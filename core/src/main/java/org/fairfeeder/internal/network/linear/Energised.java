package org.fairfeeder.internal.network.linear;

import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.fairfeeder.circuit.Branch;
import org.fairfeeder.circuit.Bus;
import org.fairfeeder.circuit.Circuit;
import org.fairfeeder.circuit.Complex;
import org.fairfeeder.circuit.InvalidCircuitException;
import org.fairfeeder.circuit.Matrix;
import org.fairfeeder.circuit.Shunt;
import org.fairfeeder.circuit.Supply;
import org.fairfeeder.circuit.Transformer;
import org.fairfeeder.internal.network.sparse.BlockLu;
import org.fairfeeder.internal.network.sparse.BlockPattern;
import org.fairfeeder.internal.util.DisjointSets;

/**
 * A circuit with its supplies on and no load. It says which nodes are live, and gives their no-load voltages.
 * Immutable.
 */
public final class Energised {
    /**
     * A conductor with no path to earth is given one. The path's admittance is this share of the node's
     * self-admittance.
     */
    private static final double FLOATING_LEAK = 1e-11;

    /**
     * A path to earth is too weak to count if its admittance is below this share of the conductor's self-admittance.
     */
    private static final double LOST_IN_ROUNDING = 1e-15;

    /**
     * The number of linear solves. The first finds the voltages. The others remove the rounding error that tiny
     * impedances cause.
     */
    private static final int PASSES = 3;

    /**
     * The last circuit that was solved. It is cached because reading, checking and solving a case all ask about the
     * same circuit, one after another.
     */
    private static volatile SoftReference<Energised> last = new SoftReference<>(null);

    public final Circuit circuit;
    public final Nodes nodes;

    // These lists are in the circuit's order, and include elements that are not live. A branch's element is its series
    // part.
    public final List<Element> supplies = new ArrayList<>();
    public final List<Element> transformers = new ArrayList<>();
    public final List<Element> branches = new ArrayList<>();
    public final List<Element> shunts = new ArrayList<>();

    /** Every live element. */
    final List<Element> elements = new ArrayList<>();

    final Complex[] noLoadV;
    private final boolean[] live;

    private Energised(Circuit circuit) {
        this.circuit = circuit;
        nodes = new Nodes(circuit.buses());
        addElements();
        live = findLive();
        elements.removeIf(element -> !isLive(element));
        noLoadV = new Complex[nodes.count()];
        earthWhatFloats();
        solve();
    }

    /** Reuses a solution for a circuit that differs only in its buses' base voltages or map positions. */
    private Energised(Energised same, Circuit circuit) {
        this.circuit = circuit;
        nodes = same.nodes;
        supplies.addAll(same.supplies);
        transformers.addAll(same.transformers);
        branches.addAll(same.branches);
        shunts.addAll(same.shunts);
        elements.addAll(same.elements);
        noLoadV = same.noLoadV;
        live = same.live;
    }

    /** Solves a circuit with no load, or throws {@link InvalidCircuitException}. */
    public static Energised of(Circuit circuit) {
        Energised known = last.get();
        Energised found = known != null && wiring(known.circuit).equals(wiring(circuit))
                ? new Energised(known, circuit)
                : new Energised(circuit);
        last = new SoftReference<>(found);
        return found;
    }

    private static List<Object> wiring(Circuit circuit) {
        List<String> buses = circuit.buses().stream().map(Bus::name).toList();
        return List.of(
                circuit.balanced(),
                circuit.supplies(),
                circuit.transformers(),
                circuit.branches(),
                circuit.shunts(),
                buses);
    }

    private void addElements() {
        for (Supply supply : circuit.supplies()) {
            supplies.add(Element.of(nodes, supply));
        }
        for (Transformer transformer : circuit.transformers()) {
            Element coils = Element.of(nodes, transformer, circuit.phasesPerPort());
            transformers.add(coils);
            if (transformer.leakPpm() != 0) {
                elements.add(Element.leak(transformer, coils, circuit.phasesPerPort()));
            }
        }
        for (Branch branch : circuit.branches()) {
            Element series = Element.of(nodes, branch);
            branches.add(series);
            if (branch.shuntSiemens().largest() > 0) {
                Matrix half = branch.shuntSiemens().times(0.5);
                elements.add(Element.toEarth(series.from, half));
                elements.add(Element.toEarth(series.to, half));
            }
        }
        for (Shunt shunt : circuit.shunts()) {
            shunts.add(Element.across(nodes, shunt.ports(), shunt.siemens()));
        }
        elements.addAll(shunts);
        elements.addAll(supplies);
        elements.addAll(transformers);
        elements.addAll(branches);
    }

    /**
     * Finds the nodes that a supply reaches. An element's conductors are coupled, so all of them are live if one is.
     */
    private boolean[] findLive() {
        int fed = nodes.count();
        DisjointSets coupled = new DisjointSets(fed + 1);
        for (Element element : elements) {
            int any = element.anyNode();
            for (int port = 0; any >= 0 && port < element.ports(); port++) {
                coupled.join(any, element.from[port] < 0 ? any : element.from[port]);
                coupled.join(any, element.to[port] < 0 ? any : element.to[port]);
            }
        }
        supplies.forEach(supply -> coupled.join(fed, supply.anyNode() < 0 ? fed : supply.anyNode()));
        boolean[] found = new boolean[fed];
        for (int node = 0; node < fed; node++) {
            found[node] = coupled.root(node) == coupled.root(fed);
        }
        return found;
    }

    /**
     * Adds a weak path to earth for every live conductor that has none. A wire's capacitance can be so small, compared
     * with its series admittance, that it is lost in rounding. Such a capacitance does not count as a path to earth.
     */
    private void earthWhatFloats() {
        int earth = nodes.count();
        DisjointSets joined = new DisjointSets(earth + 1);
        double[] ownSiemens = new double[earth + 1];
        double[] earthSiemens = new double[earth + 1];
        for (Element element : elements) {
            for (int port = 0; port < element.ports(); port++) {
                int from = element.from[port] < 0 ? earth : element.from[port];
                int to = element.to[port] < 0 ? earth : element.to[port];
                double siemens = element.siemens.get(port, port).abs();
                ownSiemens[from] += siemens;
                ownSiemens[to] += siemens;
                if (from == earth || to == earth) {
                    earthSiemens[Math.min(from, to)] += siemens;
                } else if (siemens > 0) {
                    joined.join(from, to);
                }
            }
        }
        double[] spareSiemens = new double[earth + 1];
        for (int node = 0; node < earth; node++) {
            spareSiemens[joined.root(node)] += earthSiemens[node] - LOST_IN_ROUNDING * ownSiemens[node];
        }
        for (int node = 0; node < earth; node++) {
            if (live[node] && spareSiemens[joined.root(node)] <= 0) {
                elements.add(Element.toEarth(
                        new int[] {node}, Matrix.diagonal(1, new Complex(FLOATING_LEAK * (1 + ownSiemens[node]), 0))));
            }
        }
    }

    private void solve() {
        Admittances admittances = new Admittances(nodes.count(), elements);
        int[] position = new int[nodes.count()];
        BlockPattern pattern = admittances.pattern(position);
        BlockLu factors = new BlockLu(pattern);
        System.arraycopy(admittances.blocks(pattern, position), 0, factors.values, 0, pattern.length());
        boolean solved = factors.factor();
        Arrays.fill(noLoadV, Complex.ZERO);
        for (int pass = 0; solved && pass < PASSES; pass++) {
            double[] step = mismatch(position, pattern.size);
            factors.solve(step);
            for (int node = 0; node < noLoadV.length; node++) {
                if (live[node]) {
                    noLoadV[node] =
                            noLoadV[node].minus(new Complex(step[2 * position[node]], step[2 * position[node] + 1]));
                    solved &= noLoadV[node].abs() < 1e12;
                }
            }
        }
        if (!solved) {
            throw new InvalidCircuitException(
                    "",
                    "the network's equations have no solution, even with no load",
                    "Check for impedances that cancel, and for windings with no path to earth");
        }
        removeRounding(mismatch(position, pattern.size), position);
    }

    /**
     * Corrects the supplies' no-load currents. The voltage drop inside an ideal supply is lost in rounding, so a
     * current that is worked out from that drop is wrong. The current is therefore taken from Kirchhoff's current law
     * at the supply's node.
     */
    private void removeRounding(double[] mismatchA, int[] position) {
        Set<Integer> corrected = new HashSet<>();
        for (Element supply : supplies) {
            for (int port = 0; port < supply.ports(); port++) {
                int node = supply.from[port];
                if (node >= 0 && supply.to[port] == Nodes.EARTH && corrected.add(node)) {
                    supply.roundingA[port] =
                            new Complex(mismatchA[2 * position[node]], mismatchA[2 * position[node] + 1]);
                }
            }
        }
    }

    private double[] mismatch(int[] position, int earth) {
        double[] amps = new double[2 * earth + 2];
        for (Element element : elements) {
            for (int port = 0; port < element.ports(); port++) {
                Complex through = element.amps(port, noLoadV);
                int from = 2 * (element.from[port] < 0 ? earth : position[element.from[port]]);
                int to = 2 * (element.to[port] < 0 ? earth : position[element.to[port]]);
                amps[from] += through.re();
                amps[from + 1] += through.im();
                amps[to] -= through.re();
                amps[to + 1] -= through.im();
            }
        }
        return amps;
    }

    /** Whether a supply reaches a node. The answer is false for the earth and for an absent node. */
    public boolean isLive(int node) {
        return node >= 0 && live[node];
    }

    public boolean isLive(Element element) {
        return isLive(element.anyNode());
    }

    /** The kW and kvar that the supplies give with no load. */
    public Complex noLoadKva() {
        Complex drawnVa = Complex.ZERO;
        for (Element supply : supplies) {
            for (int port = 0; port < supply.ports(); port++) {
                drawnVa = drawnVa.plus(noLoadV(supply.from[port])
                        .minus(noLoadV(supply.to[port]))
                        .times(supply.amps(port, noLoadV).conjugate()));
            }
        }
        return drawnVa.times(-1e-3 * circuit.phasesPerPort());
    }

    /** The current through an element's port while every node is at its no-load voltage. */
    public Complex noLoadA(Element element, int port) {
        return element.amps(port, noLoadV);
    }

    /** A node's voltage to earth with no load. */
    public Complex noLoadV(int node) {
        return Element.voltage(noLoadV, node);
    }
}
