package org.fairfeeder.internal.network;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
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

/** The limits of a circuit, at eliminated nodes as well as kept ones. Immutable. */
final class CircuitLimits {
    /** A voltage that is this far outside its limits with no load, as a share of the nominal, is beyond any schedule. */
    private static final double HOPELESS = 0.2;

    /** A line's two ends count as one unless its charging current is this share of its rating. */
    private static final double CHARGING_SHARE = 1e-4;

    final LimitTable table;

    /** What the limits on voltage and current are about. */
    final List<Phasor> phasors = new ArrayList<>();

    /** What the limits on transformers are about. */
    final List<PowerMeter> meters = new ArrayList<>();

    private final CircuitNetwork network;
    private final KronReduction reduction;
    private final Energised energised;
    private final Conductors conductors;
    private final Feeders feeders;
    private final LimitTable.Builder builder = new LimitTable.Builder();
    private final Set<Integer> heldBuses = new HashSet<>();

    CircuitLimits(
            CircuitNetwork network,
            KronReduction reduction,
            Conductors conductors,
            Feeders feeders,
            List<Ports> homes) {
        this.network = network;
        this.reduction = reduction;
        this.conductors = conductors;
        this.feeders = feeders;
        energised = reduction.energised;
        Circuit circuit = network.circuit();
        for (Supply supply : circuit.supplies()) {
            if (supply.ohm().largest() <= Element.LEAST_OHM) {
                heldBuses.add(energised.nodes.bus(supply.ports().bus()));
            }
        }
        addVoltages(homes);
        for (int i = 0; i < circuit.branches().size(); i++) {
            if (Double.isFinite(circuit.branches().get(i).maxA()) && energised.isLive(energised.branches.get(i))) {
                addBranch(circuit.branches().get(i), energised.branches.get(i));
            }
        }
        for (int i = 0; i < circuit.transformers().size(); i++) {
            if (energised.isLive(energised.transformers.get(i))) {
                addTransformer(circuit.transformers().get(i), energised.transformers.get(i));
            }
        }
        builder.addSource(
                0,
                circuit.supplies().size() > 1
                        ? "the sources"
                        : "bus " + circuit.supplies().get(0).ports().bus(),
                circuit.supplies().get(0).ports().bus(),
                network);
        table = builder.build();
    }

    /** Each phase is measured to its bus's neutral, and also to any other return that a home there uses. */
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
        Phasor voltage = reduction.voltage(node, energised.nodes.find(bus, neutral));
        double noLoadV = voltage.noLoad.abs();
        double outsideV = Math.max(noLoadV - network.maxVoltageV(), network.minVoltageV() - noLoadV);
        boolean fixed = (heldBuses.contains(bus) && neutral == 0) || outsideV > HOPELESS * network.nominalVoltageV();
        String busName = network.circuit().buses().get(bus).name();
        String name = busName + part("phase", phase) + suffix;
        int drawn = network.circuit().balanced() ? 0 : conductors.drivenAs(node);
        // What cannot move gets a family of its own, so that it hides nothing that can.
        long region = region(bus, fixed ? 0 : conductors.drivenAs(node));
        builder.add(
                region,
                Limit.voltage(LimitKind.MAX_VOLTAGE, name, network.maxVoltageV(), fixed)
                        .at(drawn, busName),
                phasors.size(),
                reduction.isKept(node));
        builder.add(
                region,
                Limit.voltage(LimitKind.MIN_VOLTAGE, name, network.minVoltageV(), fixed)
                        .at(drawn, busName),
                phasors.size(),
                reduction.isKept(node));
        phasors.add(voltage);
    }

    private void addBranch(Branch branch, Element series) {
        int fromBus = energised.nodes.bus(branch.from().bus());
        int toBus = energised.nodes.bus(branch.to().bus());
        boolean charging = branch.shuntSiemens().largest() * conductors.baseV(fromBus) > CHARGING_SHARE * branch.maxA();
        for (int k = 0; k < series.ports(); k++) {
            int node = Math.max(series.from[k], series.to[k]);
            long region = region(feeders.isBusbar(fromBus) ? toBus : fromBus, node < 0 ? 0 : conductors.drivenAs(node));
            boolean likely = feeders.isBusbar(fromBus) || feeders.isBusbar(toBus);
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
                builder.add(
                        region,
                        Limit.rating(LimitKind.LINE_CURRENT, where, branch.maxA())
                                .at(0, branch.from().bus(), branch.to().bus()),
                        phasors.size(),
                        likely);
                phasors.add(amps);
            }
        }
    }

    private void addTransformer(Transformer transformer, Element element) {
        int coils = element.ports() / 2;
        int bus = energised.nodes.bus(transformer.secondary().coils().bus());
        for (int port = 0; port < element.ports(); port++) {
            String place = transformer.name()
                    + (port < coils ? " primary" : " secondary")
                    + (coils > 1 ? part("phase", port % coils + 1) : "");
            builder.add(
                    region(bus, port % coils),
                    Limit.rating(LimitKind.TRANSFORMER_POWER, place, transformer.maxKva() / coils)
                            .at(
                                    0,
                                    transformer.primary().coils().bus(),
                                    transformer.secondary().coils().bus()),
                    meters.size(),
                    true);
            meters.add(new PowerMeter(reduction, element, port));
        }
    }

    private String part(String noun, int number) {
        return network.circuit().balanced() ? "" : " " + noun + " " + number;
    }

    private long region(int bus, int phase) {
        return feeders.of(bus) * (Circuit.MAX_NODE + 1L) + phase;
    }
}
