package org.fairfeeder.internal.network.control;

import org.fairfeeder.circuit.Complex;
import org.fairfeeder.circuit.Ports;

/** What controls can measure in a solved power flow. */
public interface Sensors {
    /** The voltage across one of some ports. */
    Complex volts(Ports ports, int port);

    /** The current into one conductor of a branch's end, or into one coil of a transformer's winding. */
    Complex amps(String element, int terminal, int conductor);

    /** The kW and kvar into a branch's end or a transformer's winding, over all phases. */
    Complex kva(String element, int terminal);

    /** The time of day, in hours. */
    double hour();
}
