package org.fairfeeder.internal.network;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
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

    private final List<Attachment> loads;

    /** The variants of this circuit that have been reduced so far. The circuit and all its variants share one map. */
    private final Map<Circuit, ReducedCircuit> variants;

    ReducedCircuit(Energised energised, List<Attachment> loads) {
        this(energised, loads, new ConcurrentHashMap<>());
    }

    private ReducedCircuit(Energised energised, List<Attachment> loads, Map<Circuit, ReducedCircuit> variants) {
        this.loads = loads;
        this.variants = variants;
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

    /**
     * Returns the same loads on a variant: a circuit with other values, such as another source voltage or tap. The Kron
     * reduction of each variant is done only once. The wiring must be the same, so that one solver's arrays fit every
     * variant.
     */
    @SuppressWarnings("ReferenceEquality") // a short cut that saves comparing every element
    ReducedCircuit on(Circuit other) {
        if (other == reduction.energised.circuit) {
            return this;
        }
        variants.putIfAbsent(reduction.energised.circuit, this);
        ReducedCircuit variant =
                variants.computeIfAbsent(other, circuit -> new ReducedCircuit(Energised.of(circuit), loads, variants));
        if (!variant.reduction.hasShapeOf(reduction)) {
            throw new IllegalArgumentException("a circuit may change its values during a run, but not its wiring");
        }
        return variant;
    }

    private int block(int row, int column) {
        return row < 0 || column < 0
                ? -1
                : reduction.pattern.block(reduction.position(row), reduction.position(column));
    }
}
