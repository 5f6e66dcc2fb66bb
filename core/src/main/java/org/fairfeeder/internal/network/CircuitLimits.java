package org.fairfeeder.internal.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.fairfeeder.circuit.Branch;
import org.fairfeeder.circuit.Circuit;
import org.fairfeeder.circuit.Ports;
import org.fairfeeder.circuit.Supply;
import org.fairfeeder.circuit.Transformer;
import org.fairfeeder.internal.network.linear.Conductors;
import org.fairfeeder.internal.network.linear.Element;
import org.fairfeeder.internal.network.linear.Energised;
import org.fairfeeder.internal.network.linear.Feeders;
import org.fairfeeder.internal.network.linear.KronReduction;
import org.fairfeeder.internal.network.linear.Nodes;
import org.fairfeeder.internal.network.linear.Phasor;
import org.fairfeeder.model.CircuitNetwork;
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

    final LimitTable table;

    /** The voltages and currents that have limits. */
    final List<Phasor> phasors = new ArrayList<>();

    /**
     * For each phasor, the index of a home's port that has the same voltage, or −1 if there is none. The power flow has
     * already worked out each port's voltage, so it need not evaluate such a phasor.
     */
    final int[] portOfPhasor;

    /** The power into each coil of a transformer. */
    final List<PowerMeter> windings = new ArrayList<>();

    final PowerMeter source;

    private final CircuitNetwork network;
    private final KronReduction reduction;
    private final Energised energised;
    private final Conductors conductors;
    private final Feeders feeders;
    private final LimitTable.Builder builder = new LimitTable.Builder();
    private final Set<Integer> heldBuses = new HashSet<>();

    private final Map<List<Integer>, Integer> phasorAcross = new HashMap<>();

    /**
     * Lists the limits. The layout's own circuit decides which limits exist, and their order. The limits are measured
     * on {@code reduction}, which may be the Kron reduction of a variant of that circuit.
     */
    CircuitLimits(Layout layout, KronReduction reduction) {
        this.reduction = reduction;
        network = layout.network;
        energised = layout.reduced.reduction.energised;
        conductors = layout.conductors;
        feeders = layout.feeders;
        List<Ports> homes = layout.ports;
        source = new PowerMeter(reduction);
        Circuit circuit = network.circuit();
        for (Supply supply : circuit.supplies()) {
            if (supply.ohm().largest() <= Element.LEAST_OHM) {
                heldBuses.add(energised.nodes.bus(supply.ports().bus()));
            }
        }
        addVoltages(homes);
        for (int i = 0; i < circuit.branches().size(); i++) {
            if (Double.isFinite(circuit.branches().get(i).maxA()) && energised.isLive(energised.branches.get(i))) {
                addBranch(circuit.branches().get(i), reduction.energised.branches.get(i));
            }
        }
        for (int i = 0; i < circuit.transformers().size(); i++) {
            if (energised.isLive(energised.transformers.get(i))) {
                addTransformer(circuit.transformers().get(i), reduction.energised.transformers.get(i));
            }
        }
        addSources();
        table = builder.build();
        portOfPhasor = findPorts(homes);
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
     * another node, the home's phases are also measured to that node.
     */
    private void addVoltages(List<Ports> homes) {
        Nodes nodes = energised.nodes;
        for (int bus = 0; bus < network.circuit().buses().size(); bus++) {
            int neutral = conductors.neutral(bus);
            for (int phase : conductors.phases(bus)) {
                addVoltage(bus, phase, neutral, "");
            }
        }
        Set<List<Integer>> seen = new HashSet<>();
        for (Ports ports : homes) {
            int bus = nodes.bus(ports.bus());
            int neutral = ports.to().get(0);
            for (int phase : ports.from()) {
                if (neutral != conductors.neutral(bus)
                        && conductors.isReturn(nodes.find(bus, neutral))
                        && seen.add(List.of(bus, phase, neutral))) {
                    addVoltage(bus, phase, neutral, neutral == 0 ? " to earth" : " to node " + neutral);
                }
            }
        }
    }

    private void addVoltage(int bus, int phase, int neutral, String suffix) {
        if (!network.limitsVoltageAt(conductors.baseV(bus))) {
            return;
        }
        int node = energised.nodes.find(bus, phase);
        int returnNode = energised.nodes.find(bus, neutral);
        double noLoadV =
                energised.noLoadV(node).minus(energised.noLoadV(returnNode)).abs();
        double outsideV = Math.max(noLoadV - network.maxVoltageV(), network.minVoltageV() - noLoadV);
        boolean fixed = (heldBuses.contains(bus) && neutral == 0) || outsideV > HOPELESS * network.nominalVoltageV();
        String busName = network.circuit().buses().get(bus).name();
        String name = busName + part("phase", phase) + suffix;
        int sitePhase = network.circuit().balanced() ? 0 : conductors.drivenAs(node);
        // A voltage that no schedule can correct goes in a separate family. Otherwise it could be the tightest limit of
        // its family, and hide a limit that the homes can affect.
        long region = region(bus, fixed ? 0 : conductors.drivenAs(node));
        // The rank is the node's place in the elimination order, which puts the ends of a feeder first. So the choice
        // between two equally tight limits does not depend on the order of the input.
        int rank = reduction.isKept(node) ? reduction.position(node) : LimitTable.UNLIKELY;
        Limit highest = Limit.voltage(LimitKind.MAX_VOLTAGE, name, network.maxVoltageV(), fixed);
        Limit lowest = Limit.voltage(LimitKind.MIN_VOLTAGE, name, network.minVoltageV(), fixed);
        builder.add(region, highest.at(sitePhase, busName), phasors.size(), rank);
        builder.add(region, lowest.at(sitePhase, busName), phasors.size(), rank);
        phasorAcross.put(List.of(node, returnNode), phasors.size());
        phasors.add(reduction.voltage(node, returnNode));
    }

    private void addBranch(Branch branch, Element series) {
        int fromBus = energised.nodes.bus(branch.from().bus());
        int toBus = energised.nodes.bus(branch.to().bus());
        boolean charging = branch.shuntSiemens().largest() * conductors.baseV(fromBus) > CHARGING_SHARE * branch.maxA();
        for (int k = 0; k < series.ports(); k++) {
            int node = Math.max(series.from[k], series.to[k]);
            long region = region(feeders.isBusbar(fromBus) ? toBus : fromBus, node < 0 ? 0 : conductors.drivenAs(node));
            int rank = feeders.isBusbar(fromBus) || feeders.isBusbar(toBus) ? 0 : LimitTable.UNLIKELY;
            String place = branch.name() + (series.ports() > 1 ? part("conductor", k + 1) : "");
            Phasor through = reduction.current(series, k);
            for (int end = 0; end < (charging ? 2 : 1); end++) {
                Phasor amps = through;
                for (int j = 0; charging && j < series.ports(); j++) {
                    amps = amps.plus(
                            branch.shuntSiemens().get(k, j).times(end == 0 ? 0.5 : -0.5),
                            reduction.voltage((end == 0 ? series.from : series.to)[j], Nodes.EARTH));
                }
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
                    + (port < coils ? " primary" : " secondary")
                    + (coils > 1 ? part("phase", port % coils + 1) : "");
            Limit rating = Limit.rating(LimitKind.TRANSFORMER_POWER, place, transformer.maxKva() / coils);
            builder.add(region(bus, port % coils), rating.at(0, primaryBus, secondaryBus), windings.size(), 0);
            windings.add(new PowerMeter(reduction, element, port));
        }
    }

    private String part(String noun, int number) {
        return network.circuit().balanced() ? "" : " " + noun + " " + number;
    }

    private long region(int bus, int phase) {
        return feeders.of(bus) * (Circuit.MAX_NODE + 1L) + phase;
    }
}
