package org.fairfeeder.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.fairfeeder.circuit.Circuit;
import org.fairfeeder.circuit.Complex;
import org.fairfeeder.circuit.InvalidCircuitException;
import org.fairfeeder.circuit.Ports;
import org.fairfeeder.internal.network.linear.Conductors;
import org.fairfeeder.internal.network.linear.Energised;
import org.fairfeeder.internal.network.linear.Nodes;
import org.fairfeeder.text.Text;

/** How homes can be connected to a circuit. */
final class Wiring {
    private final Energised energised;
    private final Nodes nodes;
    private final Conductors conductors;

    Wiring(Circuit circuit) {
        energised = Energised.of(circuit);
        nodes = energised.nodes;
        conductors = new Conductors(energised);
    }

    static List<Problem> problems(CircuitNetwork network, List<Home> homes) {
        List<Problem> problems = new ArrayList<>();
        Wiring wiring;
        try {
            wiring = new Wiring(network.circuit());
        } catch (InvalidCircuitException invalid) {
            return List.of(new Problem(Problem.Part.LINE, -1, "", invalid.located(), invalid.remedy()));
        }
        boolean limited = IntStream.range(0, network.circuit().buses().size())
                .anyMatch(bus -> network.limitsVoltageAt(wiring.conductors.baseV(bus))
                        && !wiring.conductors.phases(bus).isEmpty());
        new FieldCheck(problems, Problem.Part.SETTINGS, -1)
                .require(
                        "network.nominal_voltage_v",
                        network.nominalVoltageV(),
                        limited,
                        "No supplied bus is at that level; give the homes' voltage from phase to neutral");
        for (int h = 0; h < homes.size(); h++) {
            wiring.check(homes.get(h), new FieldCheck(problems, Problem.Part.HOME, h));
        }
        return problems;
    }

    private void check(Home home, FieldCheck check) {
        String who = "home " + Text.quoted(home.name());
        String where = "bus " + Text.quoted(home.bus());
        int bus = nodes.bus(home.bus());
        Connection connection = home.connection();
        List<Integer> supplied = bus < 0 ? List.of() : conductors.phases(bus);
        List<Integer> phases = connection.phases().isEmpty() ? supplied : connection.phases();
        if (bus < 0) {
            check.fault("bus", who + " is on unknown " + where, "Name one of the network's buses");
        } else if (supplied.isEmpty()) {
            check.fault(
                    "bus",
                    who + " is on " + where + ", which no source reaches",
                    "Connect the bus, or remove the home");
        } else if (energised.circuit.balanced() && !connection.equals(Connection.ALL_PHASES)) {
            ConnectivityCheck.refusePhases(home, check);
        } else if (!supplied.containsAll(phases) || Set.copyOf(phases).size() < phases.size() || phases.size() > 3) {
            check.fault(
                    "phases",
                    who + " is on phases " + phases + " of " + where + ", which has " + supplied,
                    "Name up to three of those, once each");
        } else if (connection.delta() && (connection.neutral().isPresent() || !areApart(bus, phases))) {
            check.fault(
                    "neutral",
                    who + " is in delta, which takes two or three different phases and no neutral",
                    "Correct its phases or its neutral");
        } else if (connection.neutral().isPresent()
                && !conductors.isReturn(nodes.find(bus, connection.neutral().getAsInt()))) {
            check.fault(
                    "neutral",
                    "node " + connection.neutral().getAsInt() + " of " + where + " is not a connected neutral",
                    "Give " + conductors.neutral(bus) + ", or leave it blank");
        }
    }

    /** Whether there are several phases, each with a voltage to the next. */
    private boolean areApart(int bus, List<Integer> phases) {
        boolean apart = true;
        for (int i = 0; i < phases.size(); i++) {
            Complex volts = energised.noLoadV(nodes.find(bus, phases.get(i)));
            Complex next = energised.noLoadV(nodes.find(bus, phases.get((i + 1) % phases.size())));
            apart &= volts.minus(next).abs() > 0.3 * volts.abs();
        }
        return apart;
    }

    Ports ports(Home home) {
        int bus = nodes.bus(home.bus());
        Connection connection = home.connection();
        List<Integer> phases = connection.phases().isEmpty() ? conductors.phases(bus) : connection.phases();
        return connection.delta()
                ? Ports.delta(home.bus(), phases)
                : Ports.wye(home.bus(), phases, connection.neutral().orElse(conductors.neutral(bus)));
    }

    Optional<Connection> connection(Ports ports) {
        int bus = nodes.bus(ports.bus());
        Set<Integer> wye = new TreeSet<>();
        Set<Integer> delta = new TreeSet<>();
        int neutral = 0;
        for (int i = 0; bus >= 0 && i < 2 * ports.size(); i++) {
            int phase = (i % 2 == 0 ? ports.from() : ports.to()).get(i / 2);
            int other = (i % 2 == 0 ? ports.to() : ports.from()).get(i / 2);
            if (!conductors.isPhase(nodes.find(bus, phase))) {
                continue;
            }
            if (conductors.isReturn(nodes.find(bus, other))) {
                wye.add(phase);
                neutral = other;
            } else if (conductors.isPhase(nodes.find(bus, other)) && other != phase) {
                delta.add(phase);
            } else if (Collections.frequency(ports.to(), other) > 1) {
                // A star point that is connected to nothing carries no current, as in delta.
                delta.add(phase);
            }
        }
        if (!wye.isEmpty()) {
            return Optional.of(
                    energised.circuit.balanced()
                            ? Connection.ALL_PHASES
                            : new Connection(List.copyOf(wye), OptionalInt.of(neutral), false));
        }
        return delta.size() < 2
                ? Optional.empty()
                : Optional.of(new Connection(List.copyOf(delta), OptionalInt.empty(), true));
    }
}
