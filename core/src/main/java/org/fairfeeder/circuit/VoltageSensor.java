package org.fairfeeder.circuit;

import java.util.List;

/** Where a control measures voltage: the magnitude across one port, or a figure picked from several ports. */
public record VoltageSensor(Ports ports, Pick pick) {
    /** A sensor across one pair of nodes. */
    public static VoltageSensor across(String bus, int node, int returnNode) {
        return new VoltageSensor(Ports.wye(bus, List.of(node), returnNode), Pick.MEAN);
    }
}
