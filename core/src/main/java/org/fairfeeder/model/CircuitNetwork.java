package org.fairfeeder.model;

import java.util.List;
import java.util.Optional;
import org.fairfeeder.circuit.Bus;
import org.fairfeeder.circuit.Circuit;
import org.fairfeeder.circuit.Ports;

/**
 * A circuit of separate conductors and transformers, with its limits. The voltage limits apply to each phase of every
 * bus whose base voltage is near the nominal voltage. Other voltage levels may have limits of their own. The limits on
 * power apply to the total of all supplies.
 *
 * @param additions holds every further field, so that new fields do not change this record's components. Do not use it
 *     directly: use the {@code with} methods and the accessors
 */
public record CircuitNetwork(
        Circuit circuit,
        double nominalVoltageV,
        double minVoltageV,
        double maxVoltageV,
        double maxImportKw,
        double maxExportKw,
        double maxReactiveKvar,
        Additions additions)
        implements Network {
    record Additions(List<VoltageLevel> levels) {
        static final Additions NONE = new Additions(List.of());
    }

    /** A network with limits at one voltage level. */
    public CircuitNetwork(
            Circuit circuit,
            double nominalVoltageV,
            double minVoltageV,
            double maxVoltageV,
            double maxImportKw,
            double maxExportKw,
            double maxReactiveKvar) {
        this(
                circuit,
                nominalVoltageV,
                minVoltageV,
                maxVoltageV,
                maxImportKw,
                maxExportKw,
                maxReactiveKvar,
                Additions.NONE);
    }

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
        return new CircuitNetwork(circuit, nominal, least, most, maxImportKw, maxExportKw, maxReactiveKvar, additions);
    }

    /** This network's limits on another circuit. */
    public CircuitNetwork withCircuit(Circuit other) {
        return new CircuitNetwork(
                other, nominalVoltageV, minVoltageV, maxVoltageV, maxImportKw, maxExportKw, maxReactiveKvar, additions);
    }

    /** This network with limits at other voltage levels, besides the nominal one. */
    public CircuitNetwork withLevels(List<VoltageLevel> others) {
        return new CircuitNetwork(
                circuit,
                nominalVoltageV,
                minVoltageV,
                maxVoltageV,
                maxImportKw,
                maxExportKw,
                maxReactiveKvar,
                new Additions(List.copyOf(others)));
    }

    /** The voltage levels that have limits, besides the nominal one. */
    public List<VoltageLevel> levels() {
        return additions.levels();
    }

    /**
     * The limits of a bus with this base voltage. They are those of the nearest level, which may be the nominal one. The
     * base must be from 0.75 to 1.33 times that level's voltage, or the bus has no limits.
     */
    public Optional<VoltageLevel> levelAt(double baseV) {
        VoltageLevel nearest = new VoltageLevel(nominalVoltageV, minVoltageV, maxVoltageV);
        for (VoltageLevel level : levels()) {
            nearest = likeness(level, baseV) > likeness(nearest, baseV) ? level : nearest;
        }
        return Optional.of(nearest)
                .filter(level -> baseV >= 0.75 * level.nominalVoltageV() && 0.75 * baseV <= level.nominalVoltageV());
    }

    private static double likeness(VoltageLevel level, double baseV) {
        return Math.min(baseV / level.nominalVoltageV(), level.nominalVoltageV() / baseV);
    }

    /** Whether any voltage limits apply at a bus of this base voltage. */
    public boolean limitsVoltageAt(double baseV) {
        return levelAt(baseV).isPresent();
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
