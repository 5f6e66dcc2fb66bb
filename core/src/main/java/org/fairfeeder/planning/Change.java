package org.fairfeeder.planning;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.fairfeeder.circuit.Circuit;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.CircuitNetwork;

/** One change to a feeder. It can be made in any case of the same feeder, such as one of another season. */
public sealed interface Change permits VoltageChange, PhaseMove, CurveChange, SharedBattery {
    RemedyKind kind();

    /** The change in a few words, such as "source voltage 224.25 V (-2.5%)". */
    String setting();

    /** The bus at which the change is made, unless it is made everywhere. */
    Optional<String> place();

    /** Returns a case with this change made. */
    Case applyTo(Case input);

    /** Returns a case with some changes made. */
    static Case applyAll(List<? extends Change> changes, Case input) {
        // A case solves its network when it is built, so the many taps of a town are set in one step.
        CircuitNetwork network = input.network().asCircuit();
        Circuit circuit = network.circuit();
        List<Change> others = new ArrayList<>();
        for (Change change : changes) {
            if (change instanceof VoltageChange.Tap tap) {
                circuit = tap.applyTo(circuit);
            } else {
                others.add(change);
            }
        }
        Case changed = others.size() == changes.size() ? input : input.withNetwork(network.withCircuit(circuit));
        for (Change change : others) {
            changed = change.applyTo(changed);
        }
        return changed;
    }
}
