package org.fairfeeder.internal.network;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.fairfeeder.circuit.Circuit;
import org.fairfeeder.circuit.Complex;
import org.fairfeeder.circuit.Ports;
import org.fairfeeder.internal.network.linear.Energised;
import org.fairfeeder.internal.network.linear.KronReduction;
import org.fairfeeder.internal.network.linear.Nodes;

/**
 * A circuit after Kron reduction, with its loads attached as flat arrays. A load is a home, or anything else that draws
 * power. It sits across one or more ports, and splits its power evenly among them. Immutable.
 */
final class ReducedCircuit {
    /**
     * Where one load is attached.
     *
     * @param scale the voltage that the load senses is the mean voltage of its ports times this factor
     */
    record Attachment(Ports ports, double scale) {}

    final KronReduction reduction;

    /** Load d has the ports from {@code start[d]} up to {@code start[d + 1]}. */
    final int[] start;

    /** For each load, the watts that each of its ports draws for each kW of the whole load. */
    final double[] wattsPerKw;

    /** For each load, the weight of each port's voltage in the voltage that it senses. */
    final double[] senseWeight;

    /** Whether every load has one port, from a phase to earth. That is so in every balanced network. */
    final boolean earthed;

    // For each port: the indices of its two nodes in a vector of voltages, and the real and imaginary parts of its
    // no-load voltage.
    final int[] from;
    final int[] to;
    final double[] noLoadE;
    final double[] noLoadF;

    /**
     * For each load and each pair of its ports, the indices of the four Jacobian blocks that couple the two ports'
     * nodes. The order is first node with first, second with second, first with second, and second with first. The
     * index is −1 for a block that involves the earth.
     */
    final int[] blocks;

    /** The mean of the voltages that the loads sense when nothing draws power. */
    final double meanNoLoadV;

    /** The highest no-load voltage of any kept node. */
    final double highestV;

    final Movables movables;

    // The position in the circuit's lists of each transformer and branch, by name. Only controls need them.
    private final Map<String, Integer> transformerIndex = new HashMap<>();
    private final Map<String, Integer> branchIndex = new HashMap<>();

    ReducedCircuit(Energised energised, List<Attachment> loads, boolean suppliesVary) {
        movables = new Movables(energised, suppliesVary);
        if (energised.circuit.hasControls()) {
            Circuit circuit = energised.circuit;
            IntStream.range(0, circuit.transformers().size())
                    .forEach(i ->
                            transformerIndex.put(circuit.transformers().get(i).name(), i));
            IntStream.range(0, circuit.branches().size())
                    .forEach(i -> branchIndex.put(circuit.branches().get(i).name(), i));
        }
        start = new int[loads.size() + 1];
        wattsPerKw = new double[loads.size()];
        senseWeight = new double[loads.size()];
        List<int[]> cliques = new ArrayList<>();
        int pairs = 0;
        for (int load = 0; load < loads.size(); load++) {
            Ports ports = loads.get(load).ports();
            cliques.add(energised.nodes.ends(ports));
            start[load + 1] = start[load] + ports.size();
            wattsPerKw[load] = 1000.0 / ports.size() / energised.circuit.phasesPerPort();
            senseWeight[load] = loads.get(load).scale() / ports.size();
            pairs += ports.size() * ports.size();
        }
        earthed = cliques.stream().allMatch(ends -> ends.length == 2 && ends[0] >= 0 && ends[1] == Nodes.EARTH);
        movables.elements.forEach(element -> cliques.add(element.nodes()));
        reduction = new KronReduction(energised, cliques);
        from = new int[start[loads.size()]];
        to = new int[from.length];
        noLoadE = new double[from.length];
        noLoadF = new double[from.length];
        blocks = new int[4 * pairs];
        double sensedV = 0;
        for (int load = 0, block = 0; load < loads.size(); load++) {
            int[] ends = cliques.get(load);
            for (int i = 0, port = start[load]; i < ends.length; i += 2, port++) {
                from[port] = 2 * reduction.position(ends[i]);
                to[port] = 2 * reduction.position(ends[i + 1]);
                Complex noLoadV = energised.noLoadV(ends[i]).minus(energised.noLoadV(ends[i + 1]));
                noLoadE[port] = noLoadV.re();
                noLoadF[port] = noLoadV.im();
                sensedV += senseWeight[load] * noLoadV.abs();
                for (int j = 0; j < ends.length; j += 2) {
                    blocks[block++] = block(ends[i], ends[j]);
                    blocks[block++] = block(ends[i + 1], ends[j + 1]);
                    blocks[block++] = block(ends[i], ends[j + 1]);
                    blocks[block++] = block(ends[i + 1], ends[j]);
                }
            }
        }
        meanNoLoadV = sensedV / loads.size();
        highestV = IntStream.range(0, energised.nodes.count())
                .filter(reduction::isKept)
                .mapToDouble(node -> energised.noLoadV(node).abs())
                .max()
                .orElse(1);
    }

    /** The position of a transformer that a control names, or −1 if there is none of that name. */
    int transformerIndex(String name) {
        return transformerIndex.getOrDefault(name, -1);
    }

    /** The position of a branch that a control names. */
    int branchIndex(String name) {
        return branchIndex.getOrDefault(name, -1);
    }

    /** The index of the block that couples two kept nodes, or −1 if one is the earth. */
    int block(int row, int column) {
        return row < 0 || column < 0
                ? -1
                : reduction.pattern.block(reduction.position(row), reduction.position(column));
    }

    /** The positions of the kept nodes that a load is attached to. */
    IntStream nodesOf(int load) {
        return IntStream.range(start[load], start[load + 1])
                .flatMap(port -> IntStream.of(from[port] / 2, to[port] / 2));
    }
}
