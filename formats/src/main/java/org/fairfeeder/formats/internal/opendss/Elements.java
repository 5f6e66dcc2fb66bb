package org.fairfeeder.formats.internal.opendss;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fairfeeder.circuit.Ports;
import org.fairfeeder.circuit.Terminal;
import org.fairfeeder.circuit.Transformer;
import org.fairfeeder.formats.internal.Refusal;
import org.fairfeeder.formats.internal.feeder.Feeder;
import org.fairfeeder.text.Text;

/** The elements of a feeder by name, for controls to act on and to measure. */
final class Elements {
    private final Map<String, Transformer> transformers = new HashMap<>();
    private final Map<String, List<Terminal>> terminals = new HashMap<>();

    Elements(Feeder feeder) {
        for (Transformer transformer : feeder.transformers) {
            transformers.put(transformer.name(), transformer);
            terminals.put(
                    transformer.name(),
                    transformer.windings().stream()
                            .map(winding -> phases(winding.coils()))
                            .toList());
        }
        feeder.branches.forEach(branch -> terminals.put(branch.name(), List.of(branch.from(), branch.to())));
        feeder.supplies.forEach(supply -> terminals.put(supply.name(), List.of(phases(supply.ports()))));
    }

    private static Terminal phases(Ports ports) {
        return new Terminal(ports.bus(), ports.from());
    }

    /** Returns a transformer, or empty if it is open or was refused. */
    Optional<Transformer> transformer(String name) {
        return Optional.ofNullable(transformers.get(name));
    }

    /** Returns the phase conductors of an element's terminal, which is counted from 0. */
    Terminal terminal(String name, int index) {
        List<Terminal> all = terminals.get(name);
        if (all == null) {
            throw new Refusal(
                    "it measures " + Text.quoted(name) + ", which is open, disabled or not part of the network",
                    "Name another element, or add enabled=no to the control");
        } else if (index >= all.size()) {
            throw new Refusal(
                    Text.quoted(name) + " has no terminal " + (index + 1), "Give a terminal from 1 to " + all.size());
        }
        return all.get(index);
    }
}
