package org.fairfeeder.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import org.fairfeeder.circuit.Circuit;
import org.fairfeeder.circuit.Complex;
import org.fairfeeder.circuit.InvalidCircuitException;
import org.fairfeeder.circuit.Ports;
import org.fairfeeder.text.Text;
import org.fairfeeder.wiring.Wiring;

/** Checks how homes are connected to a circuit, and fills in the phases and neutrals that they leave out. */
final class HomeConnections {
    private final boolean balanced;
    private final Wiring wiring;

    HomeConnections(Circuit circuit) {
        balanced = circuit.balanced();
        wiring = new Wiring(circuit);
    }

    static List<Problem> problems(CircuitNetwork network, List<Home> homes) {
        List<Problem> problems = new ArrayList<>();
        HomeConnections connections;
        try {
            connections = new HomeConnections(network.circuit());
        } catch (InvalidCircuitException invalid) {
            return List.of(new Problem(Problem.Part.LINE, -1, "", invalid.located(), invalid.remedy()));
        }
        Wiring wiring = connections.wiring;
        boolean limited = network.buses().stream()
                .anyMatch(bus -> network.limitsVoltageAt(wiring.baseV(bus))
                        && !wiring.phases(bus).isEmpty());
        new FieldCheck(problems, Problem.Part.SETTINGS, -1)
                .require(
                        "network.nominal_voltage_v",
                        network.nominalVoltageV(),
                        limited,
                        "No supplied bus is at that level; give the homes' voltage from phase to neutral");
        for (int h = 0; h < homes.size(); h++) {
            connections.check(homes.get(h), new FieldCheck(problems, Problem.Part.HOME, h));
        }
        return problems;
    }

    private void check(Home home, FieldCheck check) {
        String who = "home " + Text.quoted(home.name());
        String where = "bus " + Text.quoted(home.bus());
        String bus = home.bus();
        Connection connection = home.connection();
        List<Integer> supplied = wiring.phases(bus);
        List<Integer> phases = connection.phases().isEmpty() ? supplied : connection.phases();
        if (!wiring.hasBus(bus)) {
            check.fault("bus", who + " is on unknown " + where, "Name one of the network's buses");
        } else if (supplied.isEmpty()) {
            check.fault(
                    "bus",
                    who + " is on " + where + ", which no source reaches",
                    "Connect the bus, or remove the home");
        } else if (balanced && !connection.equals(Connection.ALL_PHASES)) {
            LinesCheck.refusePhases(home, check);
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
                && !wiring.isReturn(bus, connection.neutral().getAsInt())) {
            check.fault(
                    "neutral",
                    "node " + connection.neutral().getAsInt() + " of " + where + " is not a connected neutral",
                    "Give " + wiring.neutral(bus) + ", or leave it blank");
        }
    }

    /** Whether there are two or more phases, and each has a different voltage from the next. */
    private boolean areApart(String bus, List<Integer> phases) {
        boolean apart = true;
        for (int i = 0; i < phases.size(); i++) {
            Complex volts = wiring.noLoadV(bus, phases.get(i));
            Complex next = wiring.noLoadV(bus, phases.get((i + 1) % phases.size()));
            apart &= volts.minus(next).abs() > 0.3 * volts.abs();
        }
        return apart;
    }

    Ports ports(Home home) {
        String bus = home.bus();
        Connection connection = home.connection();
        List<Integer> phases = connection.phases().isEmpty() ? wiring.phases(bus) : connection.phases();
        return connection.delta()
                ? Ports.delta(home.bus(), phases)
                : Ports.wye(home.bus(), phases, connection.neutral().orElse(wiring.neutral(bus)));
    }

    Optional<Connection> connection(Ports ports) {
        String bus = ports.bus();
        List<Integer> phases = wiring.phases(bus);
        Set<Integer> wye = new TreeSet<>();
        Set<Integer> delta = new TreeSet<>();
        int neutral = 0;
        for (int i = 0; i < 2 * ports.size(); i++) {
            int phase = (i % 2 == 0 ? ports.from() : ports.to()).get(i / 2);
            int other = (i % 2 == 0 ? ports.to() : ports.from()).get(i / 2);
            if (!phases.contains(phase)) {
                continue;
            }
            if (wiring.isReturn(bus, other)) {
                wye.add(phase);
                neutral = other;
            } else if (phases.contains(other) && other != phase) {
                delta.add(phase);
            } else if (Collections.frequency(ports.to(), other) > 1) {
                // A star point that is connected to nothing carries no current, as in delta.
                delta.add(phase);
            }
        }
        if (!wye.isEmpty()) {
            return Optional.of(
                    balanced
                            ? Connection.ALL_PHASES
                            : new Connection(List.copyOf(wye), OptionalInt.of(neutral), false));
        }
        return delta.size() < 2
                ? Optional.empty()
                : Optional.of(new Connection(List.copyOf(delta), OptionalInt.empty(), true));
    }
}
