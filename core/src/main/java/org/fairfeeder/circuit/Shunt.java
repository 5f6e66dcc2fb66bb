package org.fairfeeder.circuit;

/**
 * A fixed admittance at one bus, such as a capacitor.
 *
 * @param siemens the admittance matrix of the ports
 */
public record Shunt(String name, Ports ports, Matrix siemens) {
    /** Checks the values. */
    public Shunt {
        Checks.matrix(name, "admittance", siemens, ports.size());
    }
}
