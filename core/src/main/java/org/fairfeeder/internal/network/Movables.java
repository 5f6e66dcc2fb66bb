package org.fairfeeder.internal.network;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.fairfeeder.circuit.Circuit;
import org.fairfeeder.circuit.Complex;
import org.fairfeeder.circuit.Transformer;
import org.fairfeeder.internal.network.control.CapacitorSwitch;
import org.fairfeeder.internal.network.control.Controller;
import org.fairfeeder.internal.network.control.TapChanger;
import org.fairfeeder.internal.network.linear.Element;
import org.fairfeeder.internal.network.linear.Energised;

/**
 * The elements of a circuit whose values change during a run: regulated transformers, switched shunts, and supplies whose
 * voltage varies. Kron reduction keeps their nodes, so a change touches only a few entries of the reduced matrix.
 * Immutable.
 */
final class Movables {
    final List<Controller> controllers;

    /** The live elements that may change, as the circuit states them. */
    final List<Element> elements = new ArrayList<>();

    private final Energised energised;

    Movables(Energised energised, boolean suppliesVary) {
        this.energised = energised;
        controllers = Controller.of(energised.circuit);
        for (Controller controller : controllers) {
            if (controller instanceof TapChanger changer) {
                elements.add(energised.transformers.get(changer.transformerIndex));
            } else if (controller instanceof CapacitorSwitch bank) {
                bank.shuntIndices.forEach(index -> elements.add(energised.shunts.get(index)));
            }
        }
        if (suppliesVary) {
            elements.addAll(energised.supplies);
        }
        elements.removeIf(element -> !energised.isLive(element));
    }

    int[] startPositions() {
        return controllers.stream().mapToInt(Controller::start).toArray();
    }

    /**
     * For each live element that differs from the circuit's own, the element that replaces it.
     *
     * @param supplyV the internal voltage of each port of each supply. It is empty if they are the circuit's own
     */
    Map<Element, Element> changes(int[] positions, List<Complex[]> supplyV) {
        Circuit circuit = energised.circuit;
        Map<Element, Element> changes = new LinkedHashMap<>();
        Map<Integer, Transformer> tapped = new TreeMap<>();
        for (int c = 0; c < positions.length; c++) {
            if (controllers.get(c) instanceof TapChanger changer && positions[c] != changer.start()) {
                int index = changer.transformerIndex;
                Transformer before =
                        tapped.getOrDefault(index, circuit.transformers().get(index));
                tapped.put(index, changer.moved(before, positions[c]));
            } else if (controllers.get(c) instanceof CapacitorSwitch bank) {
                for (int index : bank.shuntIndices.subList(positions[c], bank.highest())) {
                    changes.put(
                            energised.shunts.get(index),
                            energised.shunts.get(index).opened());
                }
            }
        }
        tapped.forEach((index, transformer) -> changes.put(
                energised.transformers.get(index), Element.of(energised.nodes, transformer, circuit.phasesPerPort())));
        for (int s = 0; s < supplyV.size(); s++) {
            changes.put(energised.supplies.get(s), energised.supplies.get(s).withEmfV(supplyV.get(s)));
        }
        changes.keySet().removeIf(element -> !energised.isLive(element));
        return changes;
    }
}
