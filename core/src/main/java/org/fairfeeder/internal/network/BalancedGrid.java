package org.fairfeeder.internal.network;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.fairfeeder.internal.network.linear.Element;
import org.fairfeeder.internal.network.sparse.BlockPattern;
import org.fairfeeder.internal.util.DisjointSets;
import org.fairfeeder.model.BalancedNetwork;
import org.fairfeeder.model.Line;
import org.fairfeeder.result.LimitKind;

/** A balanced network as one phase to neutral. Its nodes are the buses in elimination order, with the source last. */
final class BalancedGrid implements Grid {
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

    BalancedGrid(BalancedNetwork network, List<String> homeBuses) {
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
        limitTable = findLimits(network, busName);
    }

    private LimitTable findLimits(BalancedNetwork network, String[] busName) {
        LimitTable.Builder table = new LimitTable.Builder();
        for (int node = 0; node <= source; node++) {
            table.add(
                    nodeFeeder[node],
                    Limit.voltage(LimitKind.MAX_VOLTAGE, busName[node], network.maxVoltageV(), node == source)
                            .at(0, busName[node]),
                    node,
                    true);
            table.add(
                    nodeFeeder[node],
                    Limit.voltage(LimitKind.MIN_VOLTAGE, busName[node], network.minVoltageV(), node == source)
                            .at(0, busName[node]),
                    node,
                    true);
        }
        for (int i = 0; i < lineFrom.length; i++) {
            Line line = network.lines().get(i);
            table.add(
                    nodeFeeder[Math.min(lineFrom[i], lineTo[i])],
                    Limit.rating(LimitKind.LINE_CURRENT, "line " + line.from() + " to " + line.to(), line.maxA())
                            .at(0, line.from(), line.to()),
                    i,
                    true);
        }
        table.addSource(
                nodeFeeder[source],
                "bus " + network.source().bus(),
                network.source().bus(),
                network);
        return table.build();
    }

    private void addLine(int index, Line line, int from, int to) {
        double x = line.xOhm();
        double r = line.rOhm() + x < Element.LEAST_OHM ? Element.LEAST_OHM : line.rOhm();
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
            pattern.addComplex(admittance, row, column, sign * conductance[line], sign * susceptance[line]);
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
    public String feederOf(int home) {
        return feederNames.get(nodeFeeder[homeNode[home]]);
    }

    @Override
    public String phasesOf(int home) {
        return "";
    }

    @Override
    public double noLoadVoltageV() {
        return sourceVoltageV;
    }

    @Override
    public List<Limit> limits() {
        return limitTable.limits;
    }

    @Override
    public int familyCount() {
        return limitTable.familyCount();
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
