package org.fairfeeder.model;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.fairfeeder.circuit.Branch;
import org.fairfeeder.circuit.Bus;
import org.fairfeeder.circuit.Circuit;
import org.fairfeeder.circuit.Complex;
import org.fairfeeder.circuit.Matrix;
import org.fairfeeder.circuit.Ports;
import org.fairfeeder.circuit.Supply;
import org.fairfeeder.circuit.Terminal;

/**
 * Balanced three-phase lines from one source. They may have loops. The voltage limits apply at every bus.
 *
 * @param source the connection to the upstream grid
 * @param lines the lines, whose ends name the buses
 */
public record BalancedNetwork(
        Source source, double nominalVoltageV, double minVoltageV, double maxVoltageV, List<Line> lines)
        implements Network {
    /** Copies the list of lines. */
    public BalancedNetwork {
        lines = List.copyOf(lines);
    }

    @Override
    public double maxImportKw() {
        return source.maxImportKw();
    }

    @Override
    public double maxExportKw() {
        return source.maxExportKw();
    }

    @Override
    public double maxReactiveKvar() {
        return source.maxReactiveKvar();
    }

    /**
     * Returns this network as a circuit. The circuit states 50 Hz, but the frequency has no effect on the lines'
     * impedances.
     */
    @Override
    public CircuitNetwork asCircuit() {
        List<Branch> branches = lines.stream()
                .map(line -> Branch.of(
                                "line " + line.from() + " to " + line.to(),
                                Terminal.of(line.from(), 1),
                                Terminal.of(line.to(), 1),
                                Matrix.diagonal(1, new Complex(line.rOhm(), line.xOhm())))
                        .withMaxA(line.maxA()))
                .toList();
        Supply supply = Supply.ideal("source", Ports.wye(source.bus(), List.of(1), 0), source.voltageV(), 0);
        List<Bus> buses =
                buses().stream().map(bus -> Bus.of(bus, nominalVoltageV)).toList();
        Circuit circuit = new Circuit(true, 50, buses, List.of(supply), List.of(), branches, List.of());
        return new CircuitNetwork(
                circuit, nominalVoltageV, minVoltageV, maxVoltageV, maxImportKw(), maxExportKw(), maxReactiveKvar());
    }

    /** The source bus, then every other bus in the order that the lines first name it. */
    @Override
    public List<String> buses() {
        Set<String> buses = new LinkedHashSet<>();
        buses.add(source.bus());
        for (Line line : lines) {
            buses.add(line.from());
            buses.add(line.to());
        }
        return List.copyOf(buses);
    }
}
