package org.fairfeeder.model;

import java.util.List;
import org.fairfeeder.circuit.Circuit;

/** What the homes are connected to, with its limits. Voltages are phase to neutral. */
public sealed interface Network permits BalancedNetwork, CircuitNetwork {
    /** A balanced 230 V network that must stay between 216 V and 253 V. */
    static BalancedNetwork of(Source source, Line... lines) {
        return new BalancedNetwork(source, 230, 216, 253, List.of(lines));
    }

    /** A circuit whose 230 V buses must stay between 216 V and 253 V. */
    static CircuitNetwork of(Circuit circuit) {
        double none = Double.POSITIVE_INFINITY;
        return new CircuitNetwork(circuit, 230, 216, 253, none, none, none);
    }

    /**
     * A network with one bus named "home", joined to the source by a line of no impedance. It is for homes that do not
     * know their network.
     */
    static BalancedNetwork placeholder(double nominalVoltageV) {
        Source source = Source.of("source", nominalVoltageV);
        List<Line> lines = List.of(Line.of("source", "home", 0, 0));
        return new BalancedNetwork(source, nominalVoltageV, 0.9 * nominalVoltageV, 1.1 * nominalVoltageV, lines);
    }

    /** The voltage that counts as 1 per unit at a home, above 0. */
    double nominalVoltageV();

    /** The lowest voltage allowed, above 0. */
    double minVoltageV();

    /** The highest voltage allowed, above the lowest. */
    double maxVoltageV();

    /** The most that the network may draw from upstream, 0 or more. */
    double maxImportKw();

    /** The most that it may send upstream, 0 or more. */
    double maxExportKw();

    /** The most reactive power from or to upstream, 0 or more. */
    double maxReactiveKvar();

    /** The names of its buses. */
    List<String> buses();

    /** The same network as a circuit. */
    CircuitNetwork asCircuit();
}
