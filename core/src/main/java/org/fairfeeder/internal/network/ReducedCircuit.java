package org.fairfeeder.internal.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fairfeeder.circuit.Complex;
import org.fairfeeder.circuit.Ports;
import org.fairfeeder.internal.network.linear.Energised;
import org.fairfeeder.internal.network.linear.KronReduction;
import org.fairfeeder.internal.network.linear.Nodes;

/** Homes or loads across the ports of a reduced circuit. Each splits its power evenly among its ports. Immutable. */
final class ReducedCircuit {
    /**
     * One device.
     *
     * @param scale what it multiplies the mean voltage of its ports by, to get the voltage that it senses
     */
    record Device(Ports ports, double scale) {}

    final KronReduction reduction;

    /** Device d's ports are {@code start[d]} up to {@code start[d + 1]}. */
    final int[] start;

    /** For each device, from its kW to the watts of one port. */
    final double[] wattsPerKw;

    /** For each device, the weight of each port's voltage in what it senses. */
    final double[] sense;

    // For each port, where its nodes' voltages start in a vector, and its own voltage with no load.
    final int[] from;
    final int[] to;
    final double[] noLoadE;
    final double[] noLoadF;

    /**
     * For each device and each pair of its ports, the Jacobian's four blocks between their nodes: first with first,
     * second with second, then the two across. One that involves the earth is −1.
     */
    final int[] blocks;

    final double highestV;

    ReducedCircuit(Energised energised, List<Device> devices) {
        start = new int[devices.size() + 1];
        wattsPerKw = new double[devices.size()];
        sense = new double[devices.size()];
        List<int[]> cliques = new ArrayList<>();
        int pairs = 0;
        for (int d = 0; d < devices.size(); d++) {
            Ports ports = devices.get(d).ports();
            cliques.add(nodes(energised.nodes, ports));
            start[d + 1] = start[d] + ports.size();
            wattsPerKw[d] = 1000.0 / ports.size() / energised.circuit.phasesPerPort();
            sense[d] = devices.get(d).scale() / ports.size();
            pairs += ports.size() * ports.size();
        }
        reduction = new KronReduction(energised, cliques);
        from = new int[start[devices.size()]];
        to = new int[from.length];
        noLoadE = new double[from.length];
        noLoadF = new double[from.length];
        blocks = new int[4 * pairs];
        for (int d = 0, block = 0; d < devices.size(); d++) {
            int[] ends = cliques.get(d);
            for (int i = 0, port = start[d]; i < ends.length; i += 2, port++) {
                from[port] = 2 * reduction.position(ends[i]);
                to[port] = 2 * reduction.position(ends[i + 1]);
                Complex noLoadV = energised.noLoadV(ends[i]).minus(energised.noLoadV(ends[i + 1]));
                noLoadE[port] = noLoadV.re();
                noLoadF[port] = noLoadV.im();
                for (int j = 0; j < ends.length; j += 2) {
                    blocks[block++] = block(ends[i], ends[j]);
                    blocks[block++] = block(ends[i + 1], ends[j + 1]);
                    blocks[block++] = block(ends[i], ends[j + 1]);
                    blocks[block++] = block(ends[i + 1], ends[j]);
                }
            }
        }
        highestV = IntStream.range(0, energised.nodes.count())
                .filter(reduction::isKept)
                .mapToDouble(node -> energised.noLoadV(node).abs())
                .max()
                .orElse(1);
    }

    /** The two nodes of each port in turn. */
    static int[] nodes(Nodes nodes, Ports ports) {
        int bus = nodes.bus(ports.bus());
        int[] ends = new int[2 * ports.size()];
        Arrays.setAll(ends, i -> nodes.find(bus, (i % 2 == 0 ? ports.from() : ports.to()).get(i / 2)));
        return ends;
    }

    private int block(int row, int column) {
        return row < 0 || column < 0
                ? -1
                : reduction.pattern.block(reduction.position(row), reduction.position(column));
    }

    int count() {
        return sense.length;
    }
}
