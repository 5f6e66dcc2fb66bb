package org.fairfeeder.internal.network.control;

import java.util.ArrayList;
import java.util.List;
import org.fairfeeder.circuit.Circuit;
import org.fairfeeder.circuit.ControlKind;

/** The logic of one control. It holds no position, so threads can share it. */
public interface Controller {
    /**
     * What a control wants to do.
     *
     * @param position where it wants to be, which is where it is if it rests
     * @param blocked whether it would move further if it could
     */
    record Move(int position, double delayS, boolean blocked) {}

    String name();

    ControlKind kind();

    /** The bus that it acts on. */
    String bus();

    /** Its position in the circuit as given. */
    int start();

    int lowest();

    int highest();

    /** Whether it acts by the time of day. */
    default boolean usesClock() {
        return false;
    }

    Move decide(int position, Sensors sensors);

    /** A circuit's regulators, and then its capacitor controls. This is the order of every array of positions. */
    static List<Controller> of(Circuit circuit) {
        List<Controller> all = new ArrayList<>();
        circuit.regulators().forEach(regulator -> all.add(new TapChanger(regulator, circuit)));
        circuit.capacitorControls().forEach(control -> all.add(new CapacitorSwitch(control, circuit)));
        return List.copyOf(all);
    }
}
