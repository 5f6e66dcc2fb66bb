package org.fairfeeder.model;

import java.util.List;
import java.util.Optional;
import org.fairfeeder.circuit.Bus;
import org.fairfeeder.circuit.Circuit;
import org.fairfeeder.circuit.Ports;

/**
 * A circuit of separate conductors and transformers, with its limits. The voltage limits apply to each phase of every
 * bus whose base voltage is near the nominal voltage. The limits on power apply to the total of all supplies.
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

    /**
     * Returns the ports of each home, with default phases and neutrals filled in. The homes must be valid on this
     * network.
     */
    public List<Ports> ports(List<Home> homes) {
        return homes.stream().map(new HomeConnections(circuit)::ports).toList();
    }

    /**
     * For each set of ports, returns the connection that a home in its place would have. The connection uses only the
     * phases that a supply reaches. It is empty if those phases cannot connect a home.
     */
    public List<Optional<Connection>> connections(List<Ports> ports) {
        return ports.stream().map(new HomeConnections(circuit)::connection).toList();
    }
}
