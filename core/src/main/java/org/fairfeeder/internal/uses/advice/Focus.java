package org.fairfeeder.internal.uses.advice;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fairfeeder.circuit.Circuit;
import org.fairfeeder.internal.network.SupplyTree;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.Network;
import org.fairfeeder.wiring.Wiring;

/** The homes near which a phase move or a battery is looked for. In a large network, they are those that fare worst. */
final class Focus {
    private static final int MOST_HOMES = 150;

    /** The feeder with the trial's changes made, on its hardest day. */
    final Case input;

    final Wiring wiring;
    final SupplyTree tree;
    /** The homes' places in the case, the worst first. */
    final List<Integer> homes;
    /** Their buses. */
    final Set<String> buses;

    /** The transformers whose homes are all out of focus. */
    private final Set<Optional<String>> elsewhere;

    Focus(Trial trial, Case input) {
        this.input = input;
        Circuit circuit = input.network().asCircuit().circuit();
        wiring = new Wiring(circuit);
        tree = new SupplyTree(circuit);
        Set<Optional<String>> broken = trial.violations.stream()
                .flatMap(each -> each.worst().site().buses().stream())
                .map(wiring::transformerOf)
                .collect(Collectors.toSet());
        Map<String, Double> groupKwh = new HashMap<>();
        trial.homes.forEach(home -> groupKwh.merge(home.group(), home.lostKwh(), Double::sum));
        Network network = input.network();
        Comparator<Trial.HomeTotals> worst = Comparator.comparing(
                        (Trial.HomeTotals home) -> !broken.contains(wiring.transformerOf(home.bus())))
                .thenComparingDouble(home -> -groupKwh.getOrDefault(home.group(), 0.0))
                .thenComparingDouble(
                        home -> Math.min(network.maxVoltageV() - home.maxV(), home.minV() - network.minVoltageV()));
        homes = IntStream.range(0, trial.homes.size())
                .boxed()
                .sorted(Comparator.comparing(trial.homes::get, worst))
                .limit(MOST_HOMES)
                .toList();
        buses = homes.stream().map(h -> input.homes().get(h).bus()).collect(Collectors.toSet());
        elsewhere = input.homes().stream()
                .map(home -> wiring.transformerOf(home.bus()))
                .collect(Collectors.toCollection(HashSet::new));
        buses.forEach(bus -> elsewhere.remove(wiring.transformerOf(bus)));
    }

    /** Whether a change in the focus may matter to a limit at this bus. */
    boolean isNear(String bus) {
        return !elsewhere.contains(wiring.transformerOf(bus));
    }

    /** A bus, and then the buses on its path to the transformer that feeds it. */
    List<String> street(String bus) {
        Optional<String> transformer = wiring.transformerOf(bus);
        return tree.path(bus).stream()
                .takeWhile(each -> wiring.transformerOf(each).equals(transformer))
                .toList();
    }
}
