package org.fairfeeder.model;

import java.util.Optional;

/**
 * The voltage of a supply in each interval. It replaces the voltage that the network states.
 *
 * @param supply the supply's name. The source of a {@link BalancedNetwork} is named "source"
 * @param phase the supply's port, counted from 1, or {@link #ALL_PHASES}. A value for one phase overrides one for all
 * @param voltageV the internal voltage across the port, which is usually from phase to neutral
 * @param angleDeg the angle of the port. For all phases it is the angle of the first, and the others follow in the
 *     supply's sequence. If it is empty, the angle does not change
 */
public record SourceVoltage(String supply, int phase, Series voltageV, Optional<Series> angleDeg) {
    /** The number that stands for every phase of a supply. */
    public static final int ALL_PHASES = 0;

    /** The same magnitude on every phase of a supply. */
    public static SourceVoltage of(String supply, double... voltageV) {
        return new SourceVoltage(supply, ALL_PHASES, Series.of(voltageV), Optional.empty());
    }

    /** This voltage over some of its intervals. */
    public SourceVoltage part(int first, int count) {
        return new SourceVoltage(
                supply, phase, voltageV.part(first, count), angleDeg.map(all -> all.part(first, count)));
    }
}
