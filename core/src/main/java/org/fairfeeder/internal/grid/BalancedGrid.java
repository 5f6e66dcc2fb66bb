package org.fairfeeder.internal.grid;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.fairfeeder.internal.util.DisjointSets;
import org.fairfeeder.model.Line;
import org.fairfeeder.model.Network;

/** A balanced network as one phase to neutral. Its nodes are the buses in elimination order, with the source last. */
final class BalancedGrid implements Grid {
    /** A line of less impedance, such as a closed switch, is given this resistance: 0.1 mV at 1,000 A. */
    private static final double LEAST_OHM = 1e-7;

    final BlockPattern pattern;
    final int source;
    final double sourceVoltageV;
    final int[] homeNode;
    final int[] lineFrom;
    final int[] lineTo;
    final double[] conductance;
    final double[] susceptance;

    /** The lines that touch the source. */
    final int[] sourceLines;

    /** The admittance matrix of the nodes other than the source, on {@link #pattern}. */
    final double[] admittance;

    final LimitTable limitTable;

    private final int[] nodeFeeder;
    private final List<String> feederNames = new ArrayList<>();

    BalancedGrid(Network network, List<String> homeBuses) {
        List<String> buses = network.buses();
        List<Line> lines = network.lines();
        source = buses.size() - 1;
        sourceVoltageV = network.source().voltageV();
        Map<String, Integer> node = new HashMap<>();
        for (int i = 1; i < buses.size(); i++) {
            node.put(buses.get(i), i - 1);
        }
        List<int[]> edges = new ArrayList<>();
        for (Line line : lines) {
            int[] ends = {node.getOrDefault(line.from(), source), node.getOrDefault(line.to(), source)};
            if (ends[0] != source && ends[1] != source) {
                edges.add(ends);
            }
        }
        pattern = new BlockPattern(source, edges);
        for (Map.Entry<String, Integer> entry : node.entrySet()) {
            entry.setValue(pattern.position[entry.getValue()]);
        }

        homeNode = new int[homeBuses.size()];
        for (int h = 0; h < homeNode.length; h++) {
            homeNode[h] = node.getOrDefault(homeBuses.get(h), source);
        }
        lineFrom = new int[lines.size()];
        lineTo = new int[lines.size()];
        conductance = new double[lines.size()];
        susceptance = new double[lines.size()];
        admittance = new double[pattern.length()];
        for (int i = 0; i < lines.size(); i++) {
            Line line = lines.get(i);
            addLine(i, line, node.getOrDefault(line.from(), source), node.getOrDefault(line.to(), source));
        }
        sourceLines = IntStream.range(0, lines.size())
                .filter(i -> lineFrom[i] == source || lineTo[i] == source)
                .toArray();

        String[] busName = new String[source + 1];
        buses.forEach(bus -> busName[node.getOrDefault(bus, source)] = bus);
        nodeFeeder = findFeeders(busName);
        limitTable = new LimitTable(network, busName, nodeFeeder, lineFrom, lineTo);
    }

    private void addLine(int index, Line line, int from, int to) {
        double x = line.xOhm();
        double r = line.rOhm() + x < LEAST_OHM ? LEAST_OHM : line.rOhm();
        lineFrom[index] = from;
        lineTo[index] = to;
        conductance[index] = r / (r * r + x * x);
        susceptance[index] = -x / (r * r + x * x);
        stamp(from, from, index, 1);
        stamp(to, to, index, 1);
        stamp(from, to, index, -1);
        stamp(to, from, index, -1);
    }

    private void stamp(int row, int column, int line, int sign) {
        if (row != source && column != source) {
            int block = pattern.block(row, column);
            admittance[block] += sign * conductance[line];
            admittance[block + 1] -= sign * susceptance[line];
            admittance[block + 2] += sign * susceptance[line];
            admittance[block + 3] += sign * conductance[line];
        }
    }

    /** A feeder is what stays connected once the source is taken away. The source bus is one more. */
    private int[] findFeeders(String[] busName) {
        DisjointSets joined = new DisjointSets(source + 1);
        for (int i = 0; i < lineFrom.length; i++) {
            if (lineFrom[i] != source && lineTo[i] != source) {
                joined.join(lineFrom[i], lineTo[i]);
            }
        }
        Map<Integer, Integer> feederOfRoot = new HashMap<>();
        for (int line : sourceLines) {
            int head = Math.min(lineFrom[line], lineTo[line]);
            if (feederOfRoot.putIfAbsent(joined.root(head), feederNames.size()) == null) {
                feederNames.add(busName[head]);
            }
        }
        int[] feeder = new int[source + 1];
        for (int i = 0; i <= source; i++) {
            feeder[i] = feederOfRoot.getOrDefault(joined.root(i), feederNames.size());
        }
        feederNames.add(busName[source]);
        return feeder;
    }

    @Override
    public int homeCount() {
        return homeNode.length;
    }

    @Override
    public int feederOf(int home) {
        return nodeFeeder[homeNode[home]];
    }

    @Override
    public String feederName(int feeder) {
        return feederNames.get(feeder);
    }

    @Override
    public List<Limit> limits() {
        return limitTable.limits;
    }

    @Override
    public int familyCount() {
        return limitTable.familyStart.length - 1;
    }

    @Override
    public double[] noLoadState() {
        double[] state = new double[2 * source + 2];
        for (int i = 0; i <= source; i++) {
            state[2 * i] = sourceVoltageV;
        }
        return state;
    }

    @Override
    public PowerFlow newPowerFlow() {
        return new BalancedFlow(this);
    }
}
