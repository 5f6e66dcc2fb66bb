package org.fairfeeder.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.CircuitNetwork;
import org.fairfeeder.model.VoltageLevel;
import org.fairfeeder.result.Site;
import org.fairfeeder.wiring.Wiring;

/**
 * The transformer area and the voltage level of each bus. An area is the buses that one transformer feeds at its own
 * voltage level. The buses that a source feeds directly form an area with no name.
 */
final class Areas {
    /** The transformers' names. A network with fewer than two transformers is one area. */
    final List<String> names = new ArrayList<>();

    /** The voltage levels that have buses, with the level of the most homes first. */
    final List<VoltageLevel> levels;

    /** The area of each of the topology's buses. */
    final int[] ofBus;

    final int[] ofHome;

    /** The level of each of the topology's buses, or −1 if the bus has no voltage limits. */
    final int[] levelOfBus;

    final int[] levelOfHome;

    private final Topology topology;
    private final double[] baseV;

    Areas(Case input, Topology topology) {
        this.topology = topology;
        CircuitNetwork network = input.network().asCircuit();
        int transformers = network.circuit().transformers().size();
        // Finding the wiring takes a power flow, which a network of one voltage level does not need.
        Optional<Wiring> wiring = transformers > 0 || !network.levels().isEmpty()
                ? Optional.of(new Wiring(network.circuit()))
                : Optional.empty();
        int buses = topology.buses.size();
        ofBus = new int[buses];
        baseV = new double[buses];
        Map<String, Integer> numbers = new LinkedHashMap<>();
        for (int bus = 0; bus < buses; bus++) {
            String name = topology.buses.get(bus).name();
            Optional<String> transformer =
                    wiring.filter(any -> transformers > 1).flatMap(all -> all.transformerOf(name));
            ofBus[bus] = numbers.computeIfAbsent(transformer.orElse(""), unused -> numbers.size());
            baseV[bus] = wiring.map(all -> all.baseV(name)).orElse(network.nominalVoltageV());
        }
        names.addAll(numbers.keySet());
        int[] homeBuses =
                input.homes().stream().mapToInt(home -> bus(home.bus())).toArray();
        List<Optional<VoltageLevel>> limits =
                Arrays.stream(baseV).mapToObj(network::levelAt).toList();
        Map<VoltageLevel, Integer> homesAt = new LinkedHashMap<>();
        limits.forEach(limit -> limit.ifPresent(level -> homesAt.put(level, 0)));
        Arrays.stream(homeBuses)
                .forEach(bus -> limits.get(bus).ifPresent(level -> homesAt.merge(level, 1, Integer::sum)));
        if (homesAt.isEmpty()) {
            homesAt.put(new VoltageLevel(network.nominalVoltageV(), network.minVoltageV(), network.maxVoltageV()), 0);
        }
        levels = homesAt.keySet().stream()
                .sorted(Comparator.comparingInt(level -> -homesAt.getOrDefault(level, 0)))
                .toList();
        levelOfBus = limits.stream()
                .mapToInt(limit -> limit.map(levels::indexOf).orElse(-1))
                .toArray();
        ofHome = Arrays.stream(homeBuses).map(bus -> ofBus[bus]).toArray();
        levelOfHome = Arrays.stream(homeBuses).map(bus -> levelOfBus[bus]).toArray();
    }

    private int bus(String name) {
        return Math.max(0, topology.indexOf(name));
    }

    /** The bus that a limit belongs to. A transformer's rating belongs to its side of lower voltage. */
    int busOf(Site site) {
        return site.buses().stream()
                .mapToInt(this::bus)
                .reduce((one, other) -> baseV[one] < baseV[other] ? one : other)
                .orElse(0);
    }

    /** Whether the homes are in several areas. The page then groups them by transformer. */
    boolean areSeveral() {
        return Arrays.stream(ofHome).anyMatch(area -> area != ofHome[0]);
    }

    /** The items of each area, from a list with one item for each home. */
    <T> List<List<T>> grouped(List<T> byHome) {
        List<List<T>> groups = new ArrayList<>();
        names.forEach(name -> groups.add(new ArrayList<>()));
        for (int home = 0; home < ofHome.length; home++) {
            groups.get(ofHome[home]).add(byHome.get(home));
        }
        return groups;
    }

    /** The level on which each area's voltages are stated. It is that of the area's lowest base voltage with limits. */
    int[] levelOfArea() {
        int[] lowest = new int[names.size()];
        Arrays.fill(lowest, -1);
        for (int bus = 0; bus < ofBus.length; bus++) {
            int known = lowest[ofBus[bus]];
            if (levelOfBus[bus] >= 0 && (known < 0 || baseV[bus] < baseV[known])) {
                lowest[ofBus[bus]] = bus;
            }
        }
        return Arrays.stream(lowest).map(bus -> bus < 0 ? -1 : levelOfBus[bus]).toArray();
    }
}
