package org.fairfeeder.model;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * A balanced network with one source. It may have loops. Voltages are phase to neutral.
 *
 * @param source the connection to the upstream grid
 * @param nominalVoltageV the voltage that counts as 1 per unit, above 0
 * @param minVoltageV the lowest voltage allowed at any bus, above 0
 * @param maxVoltageV the highest voltage allowed at any bus, above the lowest
 * @param lines the lines, whose ends name the buses
 */
public record Network(Source source, double nominalVoltageV, double minVoltageV, double maxVoltageV, List<Line> lines) {
    /** Copies the list of lines. */
    public Network {
        lines = List.copyOf(lines);
    }

    /** A 230 V network that must stay between 216 V and 253 V. */
    public static Network of(Source source, Line... lines) {
        return new Network(source, 230, 216, 253, List.of(lines));
    }

    /** The source bus, then every other bus in the order that the lines first name it. */
    public List<String> buses() {
        Set<String> buses = new LinkedHashSet<>();
        buses.add(source.bus());
        for (Line line : lines) {
            buses.add(line.from());
            buses.add(line.to());
        }
        return List.copyOf(buses);
    }
}
