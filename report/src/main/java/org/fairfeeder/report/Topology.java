package org.fairfeeder.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.fairfeeder.circuit.Branch;
import org.fairfeeder.circuit.Bus;
import org.fairfeeder.circuit.Circuit;
import org.fairfeeder.circuit.Complex;
import org.fairfeeder.circuit.Matrix;
import org.fairfeeder.circuit.Transformer;
import org.fairfeeder.model.Network;

/** A network as the tree of shortest electrical paths from its sources, with the branches that close loops beside it. */
final class Topology {
    private record Edge(int from, int to, double ohm, boolean transformer) {}

    /** The buses that a source reaches, each after its parent. */
    final List<Bus> buses = new ArrayList<>();

    /** The index of each bus's parent, or −1 for a source bus. */
    final int[] parent;

    /** The impedance from the source, referred to the nominal voltage. */
    final double[] ohm;

    private final Map<String, Integer> index = new HashMap<>();
    private final List<Integer> behindTransformer = new ArrayList<>();
    private final List<Integer> loopEnds = new ArrayList<>();

    Topology(Network network) {
        Circuit circuit = network.asCircuit().circuit();
        Map<String, Integer> listed = new HashMap<>();
        List<List<Edge>> leaving = new ArrayList<>();
        for (Bus bus : circuit.buses()) {
            listed.put(bus.name(), leaving.size());
            leaving.add(new ArrayList<>());
        }
        List<Edge> edges = edges(circuit, network.nominalVoltageV(), name -> listed.getOrDefault(name, 0));
        for (Edge edge : edges) {
            leaving.get(edge.from).add(edge);
            leaving.get(edge.to).add(new Edge(edge.to, edge.from, edge.ohm, edge.transformer));
        }
        parent = new int[leaving.size()];
        ohm = new double[leaving.size()];
        PriorityQueue<Edge> paths =
                new PriorityQueue<>(Comparator.comparingDouble(Edge::ohm).thenComparingInt(Edge::to));
        circuit.supplies()
                .forEach(supply -> paths.add(
                        new Edge(-1, listed.getOrDefault(supply.ports().bus(), 0), 0, false)));
        for (Edge path; (path = paths.poll()) != null; ) {
            Bus bus = circuit.buses().get(path.to);
            int at = buses.size();
            if (index.putIfAbsent(bus.name(), at) == null) {
                buses.add(bus);
                parent[at] = path.from;
                ohm[at] = path.ohm;
                if (path.transformer) {
                    behindTransformer.add(at);
                }
                for (Edge edge : leaving.get(path.to)) {
                    paths.add(new Edge(at, edge.to, path.ohm + edge.ohm, edge.transformer));
                }
            }
        }
        for (Edge edge : edges) {
            int from = indexOf(circuit.buses().get(edge.from).name());
            int to = indexOf(circuit.buses().get(edge.to).name());
            if (from >= 0 && from != to && parent[from] != to && parent[to] != from) {
                loopEnds.addAll(List.of(from, to));
            }
        }
    }

    private static List<Edge> edges(Circuit circuit, double nominalV, ToIntFunction<String> number) {
        List<Edge> edges = new ArrayList<>();
        for (Branch branch : circuit.branches()) {
            int from = number.applyAsInt(branch.from().bus());
            double baseV = circuit.buses().get(from).baseV();
            double ratio = baseV > 0 ? nominalV / baseV : 1;
            Matrix matrix = branch.seriesOhm();
            Complex phase = matrix.size() > 1 ? matrix.get(0, 0).minus(matrix.get(0, 1)) : matrix.get(0, 0);
            edges.add(new Edge(from, number.applyAsInt(branch.to().bus()), phase.abs() * ratio * ratio, false));
        }
        for (Transformer transformer : circuit.transformers()) {
            double phaseKva =
                    transformer.kva() / transformer.secondary().coils().size() / circuit.phasesPerPort();
            for (int winding = 1; winding < transformer.windings().size(); winding++) {
                edges.add(new Edge(
                        number.applyAsInt(transformer.primary().coils().bus()),
                        number.applyAsInt(
                                transformer.windings().get(winding).coils().bus()),
                        transformer.leakagePu().get(winding - 1).abs() * nominalV * nominalV / (1000 * phaseKva),
                        true));
            }
        }
        return edges;
    }

    /** A bus's place among {@link #buses}, or −1 if no source reaches it. */
    int indexOf(String bus) {
        return index.getOrDefault(bus, -1);
    }

    /**
     * Returns the data for the map. Positions are relative to the first known position, because a float would lose the
     * last digits of a large map coordinate.
     */
    Data data(Zones zones, Areas areas) {
        List<Integer> drawn = IntStream.range(0, buses.size())
                .filter(bus -> zones.drawnAs[bus] >= 0
                        && (parent[bus] < 0 || zones.drawnAs[bus] != zones.drawnAs[parent[bus]]))
                .boxed()
                .toList();
        Bus.Position origin = buses.stream()
                .flatMap(bus -> bus.position().stream())
                .findFirst()
                .orElse(new Bus.Position(0, 0));
        return zones.addTo(new Data())
                .put("area", drawn.stream().mapToInt(bus -> areas.ofBus[bus]).toArray())
                .put(
                        "level",
                        drawn.stream().mapToInt(bus -> areas.levelOfBus[bus]).toArray())
                .put(
                        "parent",
                        drawn.stream()
                                .mapToInt(bus -> parent[bus] < 0 ? -1 : zones.drawnAs[parent[bus]])
                                .toArray())
                .put("zone", drawn.stream().mapToInt(bus -> zones.ofBus[bus]).toArray())
                .put("ohm", Data.floats(drawn, bus -> ohm[bus]))
                .put(
                        "x",
                        Data.floats(
                                drawn,
                                bus -> buses.get(bus)
                                        .position()
                                        .map(at -> at.x() - origin.x())
                                        .orElse(Double.NaN)))
                .put(
                        "y",
                        Data.floats(
                                drawn,
                                bus -> buses.get(bus)
                                        .position()
                                        .map(at -> at.y() - origin.y())
                                        .orElse(Double.NaN)))
                .put(
                        "transformers",
                        behindTransformer.stream()
                                .mapToInt(bus -> zones.drawnAs[bus])
                                .toArray())
                .put(
                        "loopEnds",
                        loopEnds.stream().mapToInt(bus -> zones.drawnAs[bus]).toArray())
                .put("all", buses.size());
    }
}
