package org.fairfeeder.internal.network.linear;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.fairfeeder.circuit.Complex;
import org.fairfeeder.circuit.Matrix;
import org.fairfeeder.internal.network.sparse.BlockPattern;

/**
 * The Kron reduction of a circuit, which eliminates most of its nodes. Immutable.
 *
 * <p>Away from the loads, a circuit is linear. So the voltage of a node with no load follows exactly from its
 * neighbours' voltages. Such a node is eliminated wherever that does not increase the number of entries in the matrix.
 * This covers dead ends, runs of line, unused phases and most junctions. The other nodes are called the kept nodes.
 * Every voltage and current is still available, as a {@link Phasor} that depends on the kept nodes' voltages.
 */
public final class KronReduction {
    private static final Complex MINUS_ONE = new Complex(-1, 0);

    /** A node with more neighbours than this is kept, which bounds the work. */
    private static final int MOST_NEIGHBOURS = 48;

    public final Energised energised;
    public final BlockPattern pattern;

    /** The admittance matrix of the kept nodes, on {@link #pattern}. */
    public final double[] admittance;

    private final Admittances rows;
    private final boolean[] attached;
    private final int[] position;
    private final Phasor[] voltages;

    /**
     * Performs the Kron reduction of a circuit.
     *
     * @param cliques the nodes of each load. These nodes are kept, and the matrix gets an entry for each pair of nodes
     *     of one load
     */
    public KronReduction(Energised energised, List<int[]> cliques) {
        this.energised = energised;
        int count = energised.nodes.count();
        rows = new Admittances(count, energised.elements);
        attached = new boolean[count];
        for (int[] clique : cliques) {
            for (int node : clique) {
                for (int other : clique) {
                    rows.add(node, other, Complex.ZERO);
                }
                if (node >= 0) {
                    attached[node] = true;
                }
            }
        }
        List<Map.Entry<Integer, Map<Integer, Complex>>> eliminated = eliminate();
        position = new int[count];
        pattern = rows.pattern(position);
        admittance = rows.blocks(pattern, position);
        voltages = new Phasor[count];
        for (int node = 0; node < count; node++) {
            voltages[node] = isKept(node)
                    ? new Phasor(energised.noLoadV(node), new int[] {position[node]}, new double[] {1, 0})
                    : Phasor.ZERO;
        }
        Collections.reverse(eliminated);
        for (Map.Entry<Integer, Map<Integer, Complex>> node : eliminated) {
            Phasor sum = Phasor.ZERO;
            for (Map.Entry<Integer, Complex> neighbour : node.getValue().entrySet()) {
                sum = sum.plus(neighbour.getValue(), voltages[neighbour.getKey()]);
            }
            voltages[node.getKey()] = sum.withNoLoad(energised.noLoadV(node.getKey()));
        }
    }

    /**
     * Eliminates nodes, and returns each one with the weights of its neighbours. The nodes of a bus are first tried
     * together. Eliminating only one of them would couple the buses on either side, and would seem to add entries.
     */
    private List<Map.Entry<Integer, Map<Integer, Complex>>> eliminate() {
        Nodes nodes = energised.nodes;
        List<Map.Entry<Integer, Map<Integer, Complex>>> eliminated = new ArrayList<>();
        Deque<Integer> waiting = new ArrayDeque<>();
        boolean[] queued = new boolean[energised.circuit.buses().size()];
        for (int bus = 0; bus < queued.length; bus++) {
            waiting.add(bus);
            queued[bus] = true;
        }
        while (!waiting.isEmpty()) {
            int bus = waiting.remove();
            queued[bus] = false;
            List<Integer> free = new ArrayList<>();
            for (int node : nodes.of(bus)) {
                if (!attached[node] && !rows.around(node).isEmpty()) {
                    free.add(node);
                }
            }
            boolean together = addsNoEntries(free);
            for (int node : free) {
                if (together || addsNoEntries(List.of(node))) {
                    Map<Integer, Complex> weights = rows.eliminate(node);
                    eliminated.add(Map.entry(node, weights));
                    for (int neighbour : weights.keySet()) {
                        if (!queued[nodes.busOf(neighbour)]) {
                            queued[nodes.busOf(neighbour)] = true;
                            waiting.add(nodes.busOf(neighbour));
                        }
                    }
                }
            }
        }
        return eliminated;
    }

    private boolean addsNoEntries(List<Integer> leaving) {
        Set<Integer> outside = new HashSet<>();
        int spare = 0;
        for (int node : leaving) {
            if (rows.around(node).size() > MOST_NEIGHBOURS) {
                return false;
            }
            for (int neighbour : rows.around(node)) {
                spare += leaving.contains(neighbour) ? 1 : 2;
                outside.add(neighbour);
            }
        }
        leaving.forEach(outside::remove);
        for (Iterator<Integer> each = outside.iterator(); each.hasNext() && spare >= 0; ) {
            Set<Integer> around = rows.around(each.next());
            for (int other : outside) {
                spare -= around.contains(other) ? 0 : 1;
            }
        }
        return spare >= 0;
    }

    public boolean isKept(int node) {
        return node >= 0 && position[node] < pattern.size;
    }

    /** A kept node's place in the elimination order. The earth comes after all the kept nodes. */
    public int position(int node) {
        return node < 0 ? pattern.size : position[node];
    }

    /** The magnitude of a kept node's self-admittance. */
    public double ownSiemens(int node) {
        return rows.get(node, node).abs();
    }

    /** The voltage of one node less that of another. */
    public Phasor voltage(int from, int to) {
        return (from < 0 ? Phasor.ZERO : voltages[from]).plus(MINUS_ONE, to < 0 ? Phasor.ZERO : voltages[to]);
    }

    /** The current through one port of an element. */
    public Phasor current(Element element, int port) {
        Phasor sum = Phasor.ZERO;
        for (int other = 0; other < element.ports(); other++) {
            sum = sum.plus(element.siemens.get(port, other), voltage(element.from[other], element.to[other]));
        }
        return sum.withNoLoad(element.amps(port, energised.noLoadV));
    }

    /** The current into one conductor of a branch at one of its ends. It includes the charging current of that end. */
    public Phasor currentInto(int branch, int end, int conductor) {
        Element series = energised.branches.get(branch);
        Matrix shuntSiemens = energised.circuit.branches().get(branch).shuntSiemens();
        Phasor amps = Phasor.ZERO.plus(end == 0 ? Complex.ONE : MINUS_ONE, current(series, conductor));
        for (int other = 0; other < series.ports(); other++) {
            Phasor volts = voltage((end == 0 ? series.from : series.to)[other], Nodes.EARTH);
            amps = amps.plus(shuntSiemens.get(conductor, other).times(0.5), volts);
        }
        return amps;
    }
}
