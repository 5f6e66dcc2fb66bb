package org.fairfeeder.internal.network;

import java.util.List;
import org.fairfeeder.model.BalancedNetwork;
import org.fairfeeder.model.CircuitNetwork;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.Network;

/** A network with its homes attached. Immutable, and shared between threads. */
public interface Grid {
    /** The grid of a case. */
    static Grid of(Network network, List<Home> homes) {
        return network instanceof CircuitNetwork circuit
                ? new CircuitGrid(circuit, homes)
                : new BalancedGrid(
                        (BalancedNetwork) network, homes.stream().map(Home::bus).toList());
    }

    int homeCount();

    /** The name of a home's feeder: its first bus. */
    String feederOf(int home);

    /** The phases that a home is on, as numbered at their winding or supply, such as "1+2"; empty if balanced. */
    String phasesOf(int home);

    /** A typical home's voltage with no load. */
    double noLoadVoltageV();

    /** Every limit. A limit's position here is its number in a {@link PowerFlow}. */
    List<Limit> limits();

    /** The number of families: limits of one kind on one feeder, which tend to tighten together. */
    int familyCount();

    /** The state of the network with no load, from which a first solve starts. Only the solver knows its layout. */
    double[] noLoadState();

    /** A solver with scratch space of its own, for one thread. */
    PowerFlow newPowerFlow();
}
