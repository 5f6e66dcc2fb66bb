package org.fairfeeder.model;

import java.util.List;
import java.util.Optional;
import org.fairfeeder.circuit.Bus;
import org.fairfeeder.circuit.Circuit;
import org.fairfeeder.circuit.Ports;

/**
 * A circuit of separate conductors and transformers. The voltage limits apply to each phase of the buses at the nominal
 * voltage's level, and the limits on power to all the supplies together.
 */
public record CircuitNetwork(
        Circuit circuit,
        double nominalVoltageV,
        double minVoltageV,
        double maxVoltageV,
        double maxImportKw,
        double maxExportKw,
        double maxReactiveKvar)
        implements Network {
    @Override
    public List<String> buses() {
        return circuit.buses().stream().map(Bus::name).toList();
    }

    @Override
    public CircuitNetwork asCircuit() {
        return this;
    }

    /** This network with other voltages. */
    public CircuitNetwork withVoltagesV(double nominal, double least, double most) {
        return new CircuitNetwork(circuit, nominal, least, most, maxImportKw, maxExportKw, maxReactiveKvar);
    }

    /** Whether the voltage limits apply at a bus of this base voltage: from 0.75 to 1.33 times the nominal. */
    public boolean limitsVoltageAt(double baseV) {
        return baseV >= 0.75 * nominalVoltageV && 0.75 * baseV <= nominalVoltageV;
    }

    /** The ports of each home of a valid case on this network, with every default filled in. */
    public List<Ports> ports(List<Home> homes) {
        return homes.stream().map(new HomeConnections(circuit)::ports).toList();
    }

    /** For things across these ports, the connection of a home on those of their phases that are supplied, if any are. */
    public List<Optional<Connection>> connections(List<Ports> ports) {
        return ports.stream().map(new HomeConnections(circuit)::connection).toList();
    }
}
