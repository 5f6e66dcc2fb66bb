package org.fairfeeder.circuit;

import java.util.List;

/**
 * One solved power flow.
 *
 * @param voltages every node but the earth, by bus in the circuit's order and then by number
 * @param cutOff the buses that no supply reaches, whose nodes are at 0 V
 * @param suppliedKva the kW and kvar that all the supplies give
 * @param controls where each regulator and then each capacitor control came to rest
 */
public record Snapshot(
        List<NodeVoltage> voltages, List<String> cutOff, Complex suppliedKva, List<ControlPosition> controls) {
    /** A node's voltage to earth. */
    public record NodeVoltage(Bus bus, int node, Complex volts) {}

    /** Copies the lists. */
    public Snapshot {
        voltages = List.copyOf(voltages);
        cutOff = List.copyOf(cutOff);
        controls = List.copyOf(controls);
    }

    /** A power flow of a circuit with no controls. */
    public Snapshot(List<NodeVoltage> voltages, List<String> cutOff, Complex suppliedKva) {
        this(voltages, cutOff, suppliedKva, List.of());
    }
}
