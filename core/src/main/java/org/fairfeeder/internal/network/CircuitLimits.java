package org.fairfeeder.internal.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.fairfeeder.circuit.Branch;
import org.fairfeeder.circuit.Circuit;
import org.fairfeeder.circuit.Ports;
import org.fairfeeder.circuit.Supply;
import org.fairfeeder.circuit.Transformer;
import org.fairfeeder.circuit.Winding;
import org.fairfeeder.internal.network.linear.Conductors;
import org.fairfeeder.internal.network.linear.Element;
import org.fairfeeder.internal.network.linear.Energised;
import org.fairfeeder.internal.network.linear.Feeders;
import org.fairfeeder.internal.network.linear.KronReduction;
import org.fairfeeder.internal.network.linear.Nodes;
import org.fairfeeder.internal.network.linear.Phasor;
import org.fairfeeder.internal.network.linear.PhasorTable;
import org.fairfeeder.model.CircuitNetwork;
import org.fairfeeder.model.VoltageLevel;
import org.fairfeeder.result.LimitKind;

/**
 * The limits of a circuit, and how each is measured. They include limits at nodes that Kron reduction has eliminated.
 * Immutable.
 */
final class CircuitLimits {
    /**
     * No schedule can correct a no-load voltage that is outside its limits by more than this share of the nominal
     * voltage.
     */
    private static final double HOPELESS = 0.2;

    /**
     * A line's current is limited at each end separately only if its charging current exceeds this share of its rating.
     * Otherwise one limit covers both ends.
     */
    private static final double CHARGING_SHARE = 1e-4;

    /** A level applies between two phases if its voltage is within this share of theirs. 208 V and 240 V differ by 15%. */
    private static final double SAME_LEVEL = 0.06;

    final LimitTable table;

    /** The voltages and currents that have limits. */
    final List<Phasor> phasors = new ArrayList<>();

    final PhasorTable phasorTable;

    /**
     * For each phasor, the index of a home's port that has the same voltage, or −1 if there is none. The power flow has
     * already worked out each port's voltage, so it need not evaluate such a phasor.
     */
    final int[] portOfPhasor;

    /** The index of the meter of all the supplies. */
    static final int SOURCE_METER = 0;

    /** The power from the supplies, and then into each coil of each transformer. */
    final List<PowerMeter> powerMeters = new ArrayList<>();

    /** The indices of the meters on elements that change during a run. */
    final int[] movableMeters;

    private final CircuitNetwork network;
    private final KronReduction reduction;
    private final Energised energised;
    private final Conductors conductors;
    private final Feeders feeders;
    private final LimitTable.Builder builder = new LimitTable.Builder();
    private final Set<Integer> heldBuses = new HashSet<>();

    /** A town has so many nodes that only those of homes count as likely to be the tightest. */
    private final boolean town;

    private final BitSet homeNodes = new BitSet();
    private final InnerVoltages inner;

    private final Map<List<Integer>, Integer> phasorAcross = new HashMap<>();

    /** The bounds of the voltage limits, numbered in the order in which they are met. */
    private final Map<VoltageLevel, Integer> levels = new HashMap<>();

    CircuitLimits(Layout layout) {
        reduction = layout.reduced.reduction;
        network = layout.network;
        energised = reduction.energised;
        conductors = layout.conductors;
        // The distribution transformers along a medium-voltage feeder do not divide its limits into families.
        Predicate<Winding> local = winding ->
                layout.areas.isLocal(energised.nodes.bus(winding.coils().bus()));
        feeders = new Feeders(
                energised,
                (transformer, winding) ->
                        local.test(winding) || transformer.windings().stream().noneMatch(local));
        List<Ports> homes = layout.ports;
        town = layout.isTown();
        homes.forEach(ports -> Arrays.stream(energised.nodes.ends(ports))
                .filter(node -> node >= 0)
                .forEach(homeNodes::set));
        powerMeters.add(PowerMeter.ofSupplies(reduction));
        Circuit circuit = network.circuit();
        for (Supply supply : circuit.supplies()) {
            if (supply.ohm().largest() <= Element.LEAST_OHM) {
                heldBuses.add(energised.nodes.bus(supply.ports().bus()));
            }
        }
        inner = new InnerVoltages(reduction.pattern.size);
        addVoltages(homes);
        for (int i = 0; i < circuit.branches().size(); i++) {
            if (Double.isFinite(circuit.branches().get(i).maxA()) && energised.isLive(energised.branches.get(i))) {
                addBranch(i);
            }
        }
        for (int i = 0; i < circuit.transformers().size(); i++) {
            if (energised.isLive(energised.transformers.get(i))) {
                addTransformer(circuit.transformers().get(i), energised.transformers.get(i));
            }
        }
        addSources();
        table = builder.build(inner.along(energised.branches));
        portOfPhasor = findPorts(homes);
        phasorTable = new PhasorTable(phasors);
        Set<Element> movable = Set.copyOf(layout.reduced.movables.elements);
        movableMeters = IntStream.range(0, powerMeters.size())
                .filter(meter -> powerMeters.get(meter).measures(movable))
                .toArray();
    }

    private void addSources() {
        List<Supply> supplies = network.circuit().supplies();
        String bus = supplies.get(0).ports().bus();
        String place = supplies.size() > 1 ? "the sources" : "bus " + bus;
        Map.of(
                        LimitKind.SOURCE_IMPORT, network.maxImportKw(),
                        LimitKind.SOURCE_EXPORT, network.maxExportKw(),
                        LimitKind.SOURCE_REACTIVE, network.maxReactiveKvar())
                .forEach((kind, bound) ->
                        builder.add(0, Limit.power(kind, place, bound).at(0, bus), 0, 0));
    }

    private int[] findPorts(List<Ports> homes) {
        int[] found = new int[phasors.size()];
        Arrays.fill(found, -1);
        int port = 0;
        for (Ports ports : homes) {
            int[] ends = energised.nodes.ends(ports);
            for (int i = 0; i < ends.length; i += 2, port++) {
                Integer phasor = phasorAcross.get(List.of(ends[i], ends[i + 1]));
                if (phasor != null) {
                    found[phasor] = port;
                }
            }
        }
        return found;
    }

    /**
     * Adds the voltage limits. Each phase is measured to its bus's neutral. If a home there returns its current through
     * another node, the home's phases are also measured to that node. A home between two phases is also limited
     * across them, if the network has several levels and one of them is for that voltage.
     */
    private void addVoltages(List<Ports> homes) {
        Nodes nodes = energised.nodes;
        for (int bus = 0; bus < network.circuit().buses().size(); bus++) {
            int neutral = conductors.neutral(bus);
            for (int phase : conductors.phases(bus)) {
                addVoltage(bus, phase, neutral, "", levelOf(bus, phase));
            }
        }
        Set<List<Integer>> seen = new HashSet<>();
        for (Ports ports : homes) {
            int bus = nodes.bus(ports.bus());
            for (int port = 0; port < ports.size(); port++) {
                int phase = ports.from().get(port);
                int other = ports.to().get(port);
                if (other == conductors.neutral(bus) || !seen.add(List.of(bus, phase, other))) {
                    continue;
                }
                if (conductors.isReturn(nodes.find(bus, other))) {
                    addVoltage(bus, phase, other, other == 0 ? " to earth" : " to node " + other, levelOf(bus, phase));
                } else if (!network.levels().isEmpty()) {
                    double acrossV = nominalAcrossV(bus, phase, other);
                    Optional<VoltageLevel> level = network.levelAt(acrossV)
                            .filter(near -> Math.abs(near.nominalVoltageV() / acrossV - 1) < SAME_LEVEL);
                    addVoltage(bus, phase, other, " to phase " + other, level);
                }
            }
        }
    }

    /** The voltage between two phases while each is at its nominal voltage. */
    private double nominalAcrossV(int bus, int phase, int other) {
        double baseV = conductors.baseV(bus);
        return network.levelAt(baseV).map(VoltageLevel::nominalVoltageV).orElse(baseV)
                * conductors.acrossPerBase(energised.nodes.find(bus, phase), energised.nodes.find(bus, other));
    }

    /** The limits of a phase to neutral. The high leg of a four-wire delta is at √3 times the voltage of its bus. */
    private Optional<VoltageLevel> levelOf(int bus, int phase) {
        double ratio = conductors.isHighLeg(energised.nodes.find(bus, phase)) ? Math.sqrt(3) : 1;
        return network.levelAt(conductors.baseV(bus))
                .map(level -> new VoltageLevel(
                        ratio * level.nominalVoltageV(), ratio * level.minVoltageV(), ratio * level.maxVoltageV()));
    }

    private void addVoltage(int bus, int phase, int neutral, String suffix, Optional<VoltageLevel> limited) {
        if (limited.isEmpty()) {
            return;
        }
        VoltageLevel level = limited.get();
        int node = energised.nodes.find(bus, phase);
        int returnNode = energised.nodes.find(bus, neutral);
        double noLoadV =
                energised.noLoadV(node).minus(energised.noLoadV(returnNode)).abs();
        double outsideV = Math.max(noLoadV - level.maxVoltageV(), level.minVoltageV() - noLoadV);
        boolean fixed = (heldBuses.contains(bus) && neutral == 0) || outsideV > HOPELESS * level.nominalVoltageV();
        String busName = network.circuit().buses().get(bus).name();
        String name = busName + part("phase", phase) + suffix;
        int sitePhase = network.circuit().balanced() ? 0 : conductors.drivenAs(node);
        // A voltage that no schedule can correct goes in a separate family. Otherwise it could be the tightest limit of
        // its family, and hide a limit that the homes can affect.
        levels.putIfAbsent(level, levels.size());
        long region = region(bus, fixed ? 0 : conductors.drivenAs(node)) + levels.getOrDefault(level, 0);
        // The rank is the node's place in the elimination order, which puts the ends of a feeder first. So the choice
        // between two equally tight limits does not depend on the order of the input.
        int rank = reduction.isKept(node) && (!town || homeNodes.get(node))
                ? reduction.position(node)
                : LimitTable.UNLIKELY;
        Limit highest = Limit.voltage(LimitKind.MAX_VOLTAGE, name, level, network.nominalVoltageV(), fixed);
        Limit lowest = Limit.voltage(LimitKind.MIN_VOLTAGE, name, level, network.nominalVoltageV(), fixed);
        builder.add(region, highest.at(sitePhase, busName), phasors.size(), rank);
        builder.add(region, lowest.at(sitePhase, busName), phasors.size(), rank);
        phasorAcross.put(List.of(node, returnNode), phasors.size());
        phasors.add(reduction.voltage(node, returnNode));
        inner.add(node, phasors.size() - 1, phasors.get(phasors.size() - 1), region, rank != LimitTable.UNLIKELY);
    }

    private void addBranch(int index) {
        Branch branch = network.circuit().branches().get(index);
        Element series = energised.branches.get(index);
        int fromBus = energised.nodes.bus(branch.from().bus());
        int toBus = energised.nodes.bus(branch.to().bus());
        boolean charging = branch.shuntSiemens().largest() * conductors.baseV(fromBus) > CHARGING_SHARE * branch.maxA();
        for (int k = 0; k < series.ports(); k++) {
            int node = Math.max(series.from[k], series.to[k]);
            long region = region(feeders.isBusbar(fromBus) ? toBus : fromBus, node < 0 ? 0 : conductors.drivenAs(node));
            int rank = feeders.isBusbar(fromBus) || feeders.isBusbar(toBus) ? 0 : LimitTable.UNLIKELY;
            String place = branch.name() + (series.ports() > 1 ? part("conductor", k + 1) : "");
            for (int end = 0; end < (charging ? 2 : 1); end++) {
                Phasor amps = charging ? reduction.currentInto(index, end, k) : reduction.current(series, k);
                String where = charging ? place + " at bus " + (end == 0 ? branch.from() : branch.to()).bus() : place;
                Limit rating = Limit.rating(LimitKind.LINE_CURRENT, where, branch.maxA());
                builder.add(
                        region, rating.at(0, branch.from().bus(), branch.to().bus()), phasors.size(), rank);
                phasors.add(amps);
            }
        }
    }

    private void addTransformer(Transformer transformer, Element element) {
        int coils = transformer.primary().coils().size();
        String primaryBus = transformer.primary().coils().bus();
        String secondaryBus = transformer.secondary().coils().bus();
        int bus = energised.nodes.bus(secondaryBus);
        for (int port = 0; port < element.ports(); port++) {
            String place = transformer.name()
                    + " " + windingName(transformer, port / coils)
                    + (coils > 1 ? part("phase", port % coils + 1) : "");
            Limit rating = Limit.rating(LimitKind.TRANSFORMER_POWER, place, transformer.maxKvaOf(port / coils) / coils);
            builder.add(region(bus, port % coils), rating.at(0, primaryBus, secondaryBus), powerMeters.size(), 0);
            powerMeters.add(PowerMeter.into(reduction, element, port));
        }
    }

    private static String windingName(Transformer transformer, int winding) {
        List<Winding> all = transformer.windings();
        boolean centreTap = all.size() == 3
                && all.get(1).coils().bus().equals(all.get(2).coils().bus());
        return winding == 0
                ? "primary"
                : centreTap ? "secondary half " + winding : winding == 1 ? "secondary" : "tertiary";
    }

    private String part(String noun, int number) {
        return network.circuit().balanced() ? "" : " " + noun + " " + number;
    }

    /** Identifies a feeder and a phase. The low bits are left for the number of a voltage level. */
    private long region(int bus, int phase) {
        return (feeders.of(bus) * (Circuit.MAX_NODE + 1L) + phase) << 20;
    }
}
