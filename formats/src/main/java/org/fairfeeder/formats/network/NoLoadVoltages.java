package org.fairfeeder.formats.network;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.fairfeeder.FairFeeder;
import org.fairfeeder.circuit.Circuit;
import org.fairfeeder.circuit.Complex;
import org.fairfeeder.circuit.Ports;

/** A circuit's voltages with no load, and with its controls at rest. They are all 0 if there is no such solution. */
final class NoLoadVoltages {
    /** The two live wires of a split-phase service, and the voltage from each to the earth. */
    record Legs(int first, int second, double volts) {}

    /** Above this voltage, two wires in opposite phase supply different customers, and are not one service. */
    private static final double HIGHEST_LEG_V = 150;

    private final Map<String, NavigableMap<Integer, Complex>> volts = new HashMap<>();

    NoLoadVoltages(Circuit circuit) {
        FairFeeder.powerFlow(circuit, List.of()).stream()
                .flatMap(snapshot -> snapshot.voltages().stream())
                .forEach(node -> volts.computeIfAbsent(node.bus().name(), unused -> new TreeMap<>())
                        .put(node.node(), node.volts()));
    }

    private Map<Integer, Complex> at(String bus) {
        return volts.getOrDefault(bus, Collections.emptyNavigableMap());
    }

    /** The largest voltage across any of the ports. */
    double acrossV(Ports ports) {
        Map<Integer, Complex> nodes = at(ports.bus());
        return IntStream.range(0, ports.size())
                .mapToDouble(k -> nodes.getOrDefault(ports.from().get(k), Complex.ZERO)
                        .minus(nodes.getOrDefault(ports.to().get(k), Complex.ZERO))
                        .abs())
                .max()
                .orElse(0);
    }

    /** The largest voltage to earth at a bus. */
    double highestV(String bus) {
        return at(bus).values().stream().mapToDouble(Complex::abs).max().orElse(0);
    }

    /** A bus's voltage to earth, leaving aside the high leg of a four-wire delta. */
    double phaseV(String bus) {
        return legs(bus).map(Legs::volts).orElseGet(() -> highestV(bus));
    }

    /** The first two nodes of a bus that have equal and opposite voltages, if they are low enough to be legs. */
    Optional<Legs> legs(String bus) {
        double leastV = highestV(bus) / 2;
        List<Map.Entry<Integer, Complex>> live = at(bus).entrySet().stream()
                .filter(node ->
                        node.getValue().abs() > leastV && node.getValue().abs() < HIGHEST_LEG_V)
                .toList();
        for (int i = 0; i < live.size(); i++) {
            Complex one = live.get(i).getValue();
            for (Map.Entry<Integer, Complex> other : live.subList(i + 1, live.size())) {
                if (one.plus(other.getValue()).abs() < 0.15 * one.abs()) {
                    return Optional.of(new Legs(
                            live.get(i).getKey(),
                            other.getKey(),
                            Math.max(one.abs(), other.getValue().abs())));
                }
            }
        }
        return Optional.empty();
    }
}
