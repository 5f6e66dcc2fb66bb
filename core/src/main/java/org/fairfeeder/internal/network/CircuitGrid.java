package org.fairfeeder.internal.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.fairfeeder.circuit.Ports;
import org.fairfeeder.internal.network.linear.Conductors;
import org.fairfeeder.internal.network.linear.Energised;
import org.fairfeeder.internal.network.linear.Feeders;
import org.fairfeeder.model.CircuitNetwork;
import org.fairfeeder.model.Home;

/** A network of separate conductors, reduced to the nodes that its homes need. */
final class CircuitGrid implements Grid {
    final ReducedCircuit devices;
    final CircuitLimits limits;
    final PowerMeter source;

    private final Feeders feeders;
    private final int[] homeFeeder;
    private final String[] homePhases;
    private final double noLoadVoltageV;

    CircuitGrid(CircuitNetwork network, List<Home> homes) {
        Energised energised = Energised.of(network.circuit());
        Conductors conductors = new Conductors(energised);
        feeders = new Feeders(energised);
        homeFeeder = new int[homes.size()];
        homePhases = new String[homes.size()];
        List<Ports> ports = network.ports(homes);
        List<ReducedCircuit.Device> attached = new ArrayList<>();
        double sumV = 0;
        for (int h = 0; h < homes.size(); h++) {
            int bus = energised.nodes.bus(homes.get(h).bus());
            int[] ends = ReducedCircuit.nodes(energised.nodes, ports.get(h));
            double baseV = conductors.baseV(bus);
            double level = network.limitsVoltageAt(baseV) ? 1 : network.nominalVoltageV() / baseV;
            double phaseV = energised.noLoadV(ends[0]).abs();
            double acrossV =
                    energised.noLoadV(ends[0]).minus(energised.noLoadV(ends[1])).abs();
            // Between two phases, a home senses the voltage to neutral that this stands for, whether they are 120° or
            // 180° apart.
            attached.add(new ReducedCircuit.Device(
                    ports.get(h),
                    conductors.isPhase(ends[1]) ? level / (acrossV > 1.9 * phaseV ? 2 : Math.sqrt(3)) : level));
            sumV += level * phaseV;
            homeFeeder[h] = feeders.of(bus);
            homePhases[h] = network.circuit().balanced()
                    ? ""
                    : Arrays.stream(ends)
                            .filter(conductors::isPhase)
                            .map(conductors::drivenAs)
                            .distinct()
                            .sorted()
                            .mapToObj(Integer::toString)
                            .collect(Collectors.joining("+"));
        }
        noLoadVoltageV = sumV / homes.size();
        devices = new ReducedCircuit(energised, attached);
        limits = new CircuitLimits(network, devices.reduction, conductors, feeders, ports);
        source = new PowerMeter(devices.reduction);
    }

    @Override
    public int homeCount() {
        return homeFeeder.length;
    }

    @Override
    public String feederOf(int home) {
        return feeders.name(homeFeeder[home]);
    }

    @Override
    public String phasesOf(int home) {
        return homePhases[home];
    }

    @Override
    public double noLoadVoltageV() {
        return noLoadVoltageV;
    }

    @Override
    public List<Limit> limits() {
        return limits.table.limits;
    }

    @Override
    public int familyCount() {
        return limits.table.familyCount();
    }

    @Override
    public double[] noLoadState() {
        return new double[2 * devices.reduction.pattern.size + 2];
    }

    @Override
    public PowerFlow newPowerFlow() {
        return new CircuitFlow(this);
    }
}
