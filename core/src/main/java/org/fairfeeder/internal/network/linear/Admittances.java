package org.fairfeeder.internal.network.linear;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.fairfeeder.circuit.Complex;
import org.fairfeeder.circuit.InvalidCircuitException;
import org.fairfeeder.internal.network.sparse.BlockPattern;

/** The nodal admittance matrix, row by row, from which nodes can be eliminated. */
final class Admittances {
    private final List<Map<Integer, Complex>> rows = new ArrayList<>();

    Admittances(int nodes, List<Element> elements) {
        for (int node = 0; node < nodes; node++) {
            rows.add(new HashMap<>());
        }
        for (Element element : elements) {
            for (int port = 0; port < element.ports(); port++) {
                for (int other = 0; other < element.ports(); other++) {
                    Complex siemens = element.siemens.get(port, other);
                    if (!siemens.isZero() || !element.siemens.get(other, port).isZero()) {
                        add(element.from[port], element.from[other], siemens);
                        add(element.to[port], element.to[other], siemens);
                        add(element.from[port], element.to[other], siemens.times(-1));
                        add(element.to[port], element.from[other], siemens.times(-1));
                    }
                }
            }
        }
    }

    void add(int row, int column, Complex siemens) {
        if (row >= 0 && column >= 0) {
            Complex before = rows.get(row).put(column, siemens);
            if (before != null) {
                rows.get(row).put(column, before.plus(siemens));
            }
        }
    }

    /** The nodes that have an entry in a node's row. They include the node itself. */
    Set<Integer> around(int node) {
        return rows.get(node).keySet();
    }

    Complex get(int row, int column) {
        return rows.get(row).getOrDefault(column, Complex.ZERO);
    }

    /**
     * Eliminates a node into which no current is injected. Returns the weights that give the node's voltage as a
     * weighted sum of its neighbours' voltages.
     */
    Map<Integer, Complex> eliminate(int node) {
        Complex scale = get(node, node).inverse().times(-1);
        Map<Integer, Complex> weights = rows.set(node, new HashMap<>());
        weights.remove(node);
        for (Map.Entry<Integer, Complex> weight : weights.entrySet()) {
            weight.setValue(weight.getValue().times(scale));
        }
        for (int row : weights.keySet()) {
            Complex lost = get(row, node);
            rows.get(row).remove(node);
            for (Map.Entry<Integer, Complex> weight : weights.entrySet()) {
                add(row, weight.getKey(), lost.times(weight.getValue()));
            }
        }
        return weights;
    }

    /**
     * Finds the elimination order of the nodes that have entries, and returns the matrix's sparsity pattern.
     *
     * @param position receives each node's place in the order. A node with no entries gets the pattern's size
     */
    BlockPattern pattern(int[] position) {
        int size = 0;
        for (int node = 0; node < rows.size(); node++) {
            position[node] = rows.get(node).isEmpty() ? -1 : size++;
        }
        List<int[]> edges = new ArrayList<>();
        for (int node = 0; node < rows.size(); node++) {
            for (int other : around(node)) {
                if (other > node) {
                    edges.add(new int[] {position[node], position[other]});
                }
            }
        }
        BlockPattern pattern;
        try {
            pattern = new BlockPattern(size, edges);
        } catch (BlockPattern.TooDenseException dense) {
            throw new InvalidCircuitException(
                    "",
                    "the network has far more loops than a distribution network does",
                    "Check the buses of its lines, or split it");
        }
        for (int node = 0; node < rows.size(); node++) {
            position[node] = position[node] < 0 ? size : pattern.position[position[node]];
        }
        return pattern;
    }

    /** Returns the matrix as a flat array of 2×2 blocks, laid out by its pattern. */
    double[] blocks(BlockPattern pattern, int[] position) {
        double[] values = new double[pattern.length()];
        for (int node = 0; node < rows.size(); node++) {
            for (Map.Entry<Integer, Complex> entry : rows.get(node).entrySet()) {
                pattern.addComplex(values, position[node], position[entry.getKey()], entry.getValue());
            }
        }
        return values;
    }
}
