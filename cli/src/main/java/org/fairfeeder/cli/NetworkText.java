package org.fairfeeder.cli;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.fairfeeder.circuit.Branch;
import org.fairfeeder.circuit.Circuit;
import org.fairfeeder.circuit.Snapshot;
import org.fairfeeder.circuit.Supply;
import org.fairfeeder.model.BalancedNetwork;
import org.fairfeeder.model.CircuitNetwork;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.Line;
import org.fairfeeder.model.Network;
import org.fairfeeder.text.Text;

/** Formats a network as text for the terminal. */
final class NetworkText {
    private NetworkText() {}

    /**
     * Describes a power flow by the power that the source supplies, and by the range of phase voltages at each voltage
     * level.
     */
    static String of(Circuit circuit, Snapshot snapshot) {
        TextTable table = new TextTable("ll")
                .row("Network", parts(circuit))
                .row(
                        "Supplied",
                        Text.fixed(snapshot.suppliedKva().re(), 2) + " kW, "
                                + Text.fixed(snapshot.suppliedKva().im(), 2) + " kvar");
        NavigableMap<Long, List<Snapshot.NodeVoltage>> levels = new TreeMap<>();
        for (Snapshot.NodeVoltage node : snapshot.voltages()) {
            if (node.bus().baseV() > 0 && node.volts().abs() > 0.3 * node.bus().baseV()) {
                levels.computeIfAbsent(Math.round(node.bus().baseV()), unused -> new ArrayList<>())
                        .add(node);
            }
        }
        Comparator<Snapshot.NodeVoltage> byMagnitude =
                Comparator.comparingDouble(node -> node.volts().abs());
        levels.descendingMap()
                .forEach((baseV, nodes) -> table.row(
                        "Base " + baseV + " V",
                        "from " + voltage(Collections.min(nodes, byMagnitude)) + " to "
                                + voltage(Collections.max(nodes, byMagnitude))));
        return table + "\n";
    }

    private static String voltage(Snapshot.NodeVoltage node) {
        return Text.fixed(node.volts().abs(), 2) + " V (bus " + node.bus().name() + " node " + node.node() + ")";
    }

    static String parts(Network network) {
        if (!(network instanceof BalancedNetwork table)) {
            return parts(network.asCircuit().circuit());
        }
        List<Line> lines = table.lines();
        int buses = network.buses().size();
        return Text.count(buses, "bus", "buses") + ", "
                + rated(lines.stream().map(Line::maxA).toList()) + ", "
                + Text.count(lines.size() - buses + 1L, "loop", "loops");
    }

    static String parts(Circuit circuit) {
        List<Branch> lines = circuit.branches().stream()
                .filter(branch -> !branch.from().bus().equals(branch.to().bus()))
                .toList();
        int wires =
                lines.stream().mapToInt(line -> line.seriesOhm().size()).max().orElse(1);
        return Text.count(circuit.buses().size(), "bus", "buses") + ", "
                + rated(lines.stream().map(Branch::maxA).toList()) + ", "
                + Text.count(circuit.transformers().size(), "transformer", "transformers") + ", "
                + (circuit.balanced() ? "balanced" : "up to " + Text.count(wires, "wire", "wires")) + " at "
                + Text.plain(circuit.frequencyHz()) + " Hz";
    }

    private static String rated(List<Double> maxA) {
        return Text.count(maxA.size(), "line", "lines") + " ("
                + maxA.stream().filter(Double::isFinite).count() + " rated)";
    }

    static String source(Network network) {
        if (network instanceof BalancedNetwork balanced) {
            return "bus " + balanced.source().bus() + " at "
                    + Text.plain(balanced.source().voltageV()) + " V";
        }
        List<Supply> supplies = network.asCircuit().circuit().supplies();
        return "bus " + supplies.get(0).ports().bus() + " at "
                + Text.fixed(supplies.get(0).voltageV(), 1) + " V"
                + (supplies.size() > 1 ? ", and " + (supplies.size() - 1) + " more" : "");
    }

    static String phases(CircuitNetwork network, List<Home> homes) {
        long single =
                network.ports(homes).stream().filter(ports -> ports.size() == 1).count();
        return Text.count(single, "home", "homes") + " single-phase, " + (homes.size() - single) + " on more";
    }
}
