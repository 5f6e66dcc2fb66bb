package org.fairfeeder.planning;

import java.util.List;
import java.util.Optional;
import org.fairfeeder.circuit.Branch;
import org.fairfeeder.circuit.Terminal;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.CircuitNetwork;
import org.fairfeeder.model.Connection;

/**
 * A single-phase home on another phase. The phases are numbered as the nodes of the bus.
 *
 * @param bus where the move is made. It is the home's own bus, or the bus at which its service line starts
 * @param service the single-phase line that feeds only this home, if the move is made at the start of that line
 */
public record PhaseMove(String home, String bus, int fromPhase, int toPhase, Optional<String> service)
        implements Change {
    @Override
    public RemedyKind kind() {
        return RemedyKind.PHASES;
    }

    @Override
    public String setting() {
        return home + " from phase " + fromPhase + " to " + toPhase
                + service.map(line -> " at bus " + bus).orElse("");
    }

    @Override
    public Optional<String> place() {
        return Optional.of(bus);
    }

    @Override
    public Case applyTo(Case input) {
        if (service.isEmpty()) {
            return input.withHomes(input.homes().stream()
                    .map(each -> each.name().equals(home)
                            ? each.withConnection(new Connection(
                                    List.of(toPhase), each.connection().neutral(), false))
                            : each)
                    .toList());
        }
        CircuitNetwork network = input.network().asCircuit();
        List<Branch> branches = network.circuit().branches().stream()
                .map(each -> each.name().equals(service.get())
                        ? new Branch(
                                each.name(),
                                moved(each.from()),
                                moved(each.to()),
                                each.seriesOhm(),
                                each.shuntSiemens(),
                                each.maxA(),
                                each.closedSwitch())
                        : each)
                .toList();
        return input.withNetwork(network.withCircuit(network.circuit().withBranches(branches)));
    }

    private Terminal moved(Terminal end) {
        return end.bus().equals(bus)
                ? new Terminal(
                        bus,
                        end.nodes().stream()
                                .map(node -> node == fromPhase ? toPhase : node)
                                .toList())
                : end;
    }
}
