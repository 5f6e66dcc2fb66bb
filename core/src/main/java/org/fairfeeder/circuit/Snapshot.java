package org.fairfeeder.circuit;

import java.util.List;

/**
 * One solved power flow.
 *
 * @param voltages every node but the earth, by bus in the circuit's order and then by number
 * @param cutOff the buses that no supply reaches, whose nodes are at 0 V
 * @param suppliedKva the kW and kvar that all the supplies give
 */
public record Snapshot(List<NodeVoltage> voltages, List<String> cutOff, Complex suppliedKva) {
    /** A node's voltage to earth. */
    public record NodeVoltage(Bus bus, int node, Complex volts) {}

    /** Copies the lists. */
    public Snapshot {
        voltages = List.copyOf(voltages);
        cutOff = List.copyOf(cutOff);
    }
}
