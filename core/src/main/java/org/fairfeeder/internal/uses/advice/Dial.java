package org.fairfeeder.internal.uses.advice;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairfeeder.circuit.Circuit;
import org.fairfeeder.circuit.Regulator;
import org.fairfeeder.circuit.Supply;
import org.fairfeeder.circuit.TapSteps;
import org.fairfeeder.circuit.Transformer;
import org.fairfeeder.circuit.Winding;
import org.fairfeeder.internal.network.SupplyTree;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.Home;
import org.fairfeeder.planning.Change;
import org.fairfeeder.planning.VoltageChange;
import org.fairfeeder.text.Text;

/**
 * One setting that moves the voltage of the buses behind it: a tap, a regulator's set point, or the source's voltage.
 *
 * @param buses the buses behind it
 * @param changes each other position, by its number. Position 0 is where the dial is now, and a higher one gives a higher voltage
 */
record Dial(Set<String> buses, NavigableMap<Integer, VoltageChange> changes) {
    /** The usual step of a transformer that is tapped by hand. */
    private static final double STEP = 0.025;
    /** A set point can have any value. Its step is two steps of the usual regulator. */
    private static final double SET_POINT_STEP = 0.0125;

    private static final double REACH = 0.1;
    /** Of taps that are closer than this, only every few are tried. */
    private static final double FINEST_STEP = 0.005;

    /** The dials that have a home behind them. The source is one only if it feeds a home with no transformer between. */
    static List<Dial> of(Case input) {
        Circuit circuit = input.network().asCircuit().circuit();
        SupplyTree tree = new SupplyTree(circuit);
        Map<String, List<Regulator>> regulators =
                circuit.regulators().stream().collect(Collectors.groupingBy(Regulator::transformer));
        Map<List<Object>, List<Transformer>> banks = new LinkedHashMap<>();
        for (Transformer each : circuit.transformers()) {
            boolean regulated = regulators.containsKey(each.name());
            List<Object> key = List.of(
                    each.windings().stream()
                            .map(winding -> winding.coils().bus())
                            .toList(),
                    regulated,
                    regulated
                            ? List.of()
                            : each.windings().stream().map(Winding::tap).toList());
            banks.computeIfAbsent(key, unused -> new ArrayList<>()).add(each);
        }
        Set<String> homes = input.homes().stream().map(Home::bus).collect(Collectors.toSet());
        Set<String> direct = new HashSet<>(homes);
        List<Dial> dials = new ArrayList<>();
        for (List<Transformer> bank : banks.values()) {
            List<String> ends = bank.get(0).windings().stream()
                    .map(winding -> winding.coils().bus())
                    .toList();
            String upstream = Collections.min(
                    ends, Comparator.comparingInt(bus -> tree.path(bus).size()));
            List<String> fed =
                    ends.stream().filter(bus -> !bus.equals(upstream)).toList();
            Set<String> buses =
                    fed.stream().flatMap(bus -> tree.behind(bus).stream()).collect(Collectors.toSet());
            if (buses.stream().anyMatch(homes::contains)) {
                buses.forEach(direct::remove);
                List<Regulator> own = bank.stream()
                        .flatMap(each -> regulators.getOrDefault(each.name(), List.of()).stream())
                        .toList();
                dials.add(new Dial(
                        buses,
                        own.isEmpty() ? taps(bank, ends.indexOf(upstream), fed.get(0)) : setPoints(own, fed.get(0))));
            }
        }
        if (!direct.isEmpty()) {
            Supply first = circuit.supplies().get(0);
            dials.add(new Dial(
                    Set.copyOf(input.network().buses()),
                    evenly(
                            STEP,
                            share -> new VoltageChange.AtSource(
                                    first.voltageV() * (1 + share),
                                    share,
                                    first.ports().bus()))));
        }
        return dials.stream().filter(dial -> !dial.changes.isEmpty()).toList();
    }

    private static NavigableMap<Integer, VoltageChange> setPoints(List<Regulator> bank, String bus) {
        List<String> names = bank.stream().map(Regulator::name).toList();
        return evenly(
                SET_POINT_STEP,
                share -> new VoltageChange.SetPoint(names, bank.get(0).band().targetV() * (1 + share), share, bus));
    }

    private static NavigableMap<Integer, VoltageChange> evenly(double step, DoubleFunction<VoltageChange> change) {
        int most = (int) Math.round(REACH / step);
        return numbered(IntStream.rangeClosed(-most, most)
                .filter(k -> k != 0)
                .mapToObj(k -> change.apply(Text.significant(k * step, 9))));
    }

    private static NavigableMap<Integer, VoltageChange> taps(List<Transformer> bank, int upstream, String bus) {
        Transformer first = bank.get(0);
        TapSteps steps = first.tapSteps().orElseGet(() -> usualSteps(first, upstream));
        Regulator.Taps taps = steps.taps();
        double now = first.windings().get(steps.winding()).tap();
        int every = (int) Math.ceil(FINEST_STEP / Math.abs(taps.step()) - 1e-9);
        List<String> names = bank.stream().map(Transformer::name).toList();
        return numbered(IntStream.rangeClosed(taps.lowest(), taps.highest())
                .filter(position -> ((long) position - taps.position(now)) % every == 0
                        && Math.abs(taps.tap(position) - now) > 0.1 * Math.abs(taps.step()))
                .mapToObj(position -> {
                    double tap = Text.significant(taps.tap(position), 9);
                    // More turns on the side of the supply give a lower voltage.
                    double share = steps.winding() == upstream ? now / tap - 1 : tap / now - 1;
                    return new VoltageChange.Tap(
                            names,
                            steps.winding(),
                            tap,
                            (int) Math.max(1, Math.round(Math.abs((tap - now) / taps.step()))),
                            share,
                            bus);
                }));
    }

    /** Whole steps from the present tap, within reach of the rated turns. They are on a winding that is tapped already, or else on the side of the supply. */
    private static TapSteps usualSteps(Transformer transformer, int upstream) {
        List<Winding> windings = transformer.windings();
        int winding = windings.size() == 2
                        && windings.get(upstream).tap() == 1
                        && windings.get(1 - upstream).tap() != 1
                ? 1 - upstream
                : upstream;
        double now = windings.get(winding).tap();
        double rated = Math.abs(now - 1) > 2 * REACH ? now : 1;
        int lowest = (int) Math.min(0, Math.ceil((rated * (1 - REACH) - now) / (rated * STEP) - 1e-6));
        int highest = (int) Math.max(0, Math.floor((rated * (1 + REACH) - now) / (rated * STEP) + 1e-6));
        return new TapSteps(winding, new Regulator.Taps(now, rated * STEP, lowest, highest, 1));
    }

    private static NavigableMap<Integer, VoltageChange> numbered(Stream<VoltageChange> changes) {
        NavigableMap<Integer, VoltageChange> positions = new TreeMap<>();
        changes.sorted(Comparator.comparingDouble(change -> Math.abs(change.share())))
                .forEach(change -> {
                    boolean up = change.share() > 0;
                    positions.put(
                            up
                                    ? positions.tailMap(0).size() + 1
                                    : -positions.headMap(0).size() - 1,
                            change);
                });
        return positions;
    }

    /** The change that puts this dial at a position. There is none for position 0. */
    Optional<VoltageChange> at(int position) {
        return Optional.ofNullable(changes.get(position));
    }

    boolean has(int position) {
        return position == 0 || changes.containsKey(position);
    }

    /** This dial's position among some changes. */
    int positionIn(List<Change> made) {
        return changes.entrySet().stream()
                .filter(each -> made.contains(each.getValue()))
                .mapToInt(Map.Entry::getKey)
                .findFirst()
                .orElse(0);
    }

    /** The position that is about one usual step further up (1) or down (−1). It is the same position at the end of the range. */
    int further(int position, int way) {
        int next = position;
        while (has(next + way) && Math.abs(share(next) - share(position)) < 0.7 * STEP) {
            next += way;
        }
        return next;
    }

    private double share(int position) {
        return at(position).map(VoltageChange::share).orElse(0.0);
    }

    /** Whether another dial is behind this one. */
    boolean feeds(Dial other) {
        return other.buses.size() < buses.size()
                && buses.contains(other.changes.firstEntry().getValue().bus());
    }
}
