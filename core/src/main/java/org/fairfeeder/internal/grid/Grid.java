package org.fairfeeder.internal.grid;

import java.util.List;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.Network;

/** A network with its homes attached. Immutable, and shared between threads. */
public interface Grid {
    /** The grid of a case. */
    static Grid of(Network network, List<Home> homes) {
        return new BalancedGrid(network, homes.stream().map(Home::bus).toList());
    }

    int homeCount();

    /** The feeder that a home is on, counted from 0. */
    int feederOf(int home);

    /** A feeder's name: its first bus. */
    String feederName(int feeder);

    /** Every limit. A limit's position here is its number in a {@link PowerFlow}. */
    List<Limit> limits();

    /** The number of families: limits of one kind on one feeder, which tend to tighten together. */
    int familyCount();

    /** The state of the network with no load, from which a first solve starts. Only the solver knows its layout. */
    double[] noLoadState();

    /** A solver with scratch space of its own, for one thread. */
    PowerFlow newPowerFlow();
}
