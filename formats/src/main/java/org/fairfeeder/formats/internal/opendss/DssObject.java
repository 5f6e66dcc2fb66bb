package org.fairfeeder.formats.internal.opendss;

import java.util.HashMap;
import java.util.Map;

/**
 * The properties of one object. {@code like=} takes a shallow copy, so a subclass replaces its arrays and lists and never
 * changes them.
 */
abstract class DssObject implements Cloneable {
    /** The frequency at which its reactances are given; NaN for the circuit's own. */
    double statedHz = Double.NaN;

    /** The buses of its terminals as written, from 0. */
    Map<Integer, String> buses = Map.of();

    /** Sets a property, by its full name. Those that have no bearing on a power flow are passed over. */
    abstract void set(String property, Value value);

    /** Works out what follows from the properties, at the end of each line that sets some. */
    void endOfLine() {}

    /** Called on a copy that {@code like=} made. Resets the state that OpenDSS does not copy. */
    void copied() {}

    /** Adds the object to the circuit. Library data, such as a line code, adds nothing. */
    void addTo(Assembly assembly, Definition definition) {}

    /** Whether the rest of it is still in the circuit when one terminal is open. */
    boolean staysWhenOpen() {
        return opensByConductor();
    }

    /** The number of terminals that can be opened. */
    int terminals() {
        return 2;
    }

    /** Whether each conductor can be opened separately, at either terminal. */
    boolean opensByConductor() {
        return false;
    }

    final void setBus(int terminal, Value value) {
        if (value.text.isEmpty()) {
            throw value.refused("Give a bus");
        }
        Map<Integer, String> changed = new HashMap<>(buses);
        changed.put(terminal, value.lower());
        buses = changed;
    }

    final DssObject copy() {
        try {
            return (DssObject) clone();
        } catch (CloneNotSupportedException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    /** The reactive power for each unit of active power, which is negative at a negative power factor. */
    static double tangent(double powerFactor) {
        return Math.copySign(Math.sqrt(1 / (powerFactor * powerFactor) - 1), powerFactor);
    }

    /**
     * Returns the voltage across one coil or branch, in volts. For a wye of two or three phases, the kV rating is phase
     * to phase. In every other case, the rating is already across the branch.
     */
    static double branchV(double kv, int phases, boolean delta) {
        return 1000 * kv / (!delta && (phases == 2 || phases == 3) ? Math.sqrt(3) : 1);
    }
}
