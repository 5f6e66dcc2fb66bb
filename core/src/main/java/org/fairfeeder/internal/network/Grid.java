package org.fairfeeder.internal.network;

import java.util.List;
import java.util.function.IntFunction;
import org.fairfeeder.circuit.Circuit;
import org.fairfeeder.model.CircuitNetwork;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.Network;

/**
 * A network with its homes attached. Immutable, and shared between threads.
 *
 * <p>The wiring, and so the list of limits, is the same throughout a run. The circuit's values may differ from one
 * interval to the next, and controls may change them. So a power flow always starts from {@link #noLoadState}.
 */
public final class Grid {
    final Layout layout;
    final List<Control> controls;
    private final IntFunction<Circuit> circuits;

    private Grid(Layout layout, IntFunction<Circuit> circuits, List<Control> controls) {
        this.layout = layout;
        this.circuits = circuits;
        this.controls = controls;
    }

    /** A grid with the same circuit in every interval, and no controls. */
    public static Grid of(Network network, List<Home> homes) {
        CircuitNetwork wired = network.asCircuit();
        return new Grid(new Layout(wired, homes), t -> wired.circuit(), List.of());
    }

    /**
     * Returns this grid with a circuit for each interval, and with controls. Each circuit must have this grid's wiring.
     */
    public Grid with(IntFunction<Circuit> byInterval, List<Control> acting) {
        return new Grid(layout, byInterval, List.copyOf(acting));
    }

    /** Returns a grid whose interval 0 is this grid's interval {@code first}. */
    public Grid from(int first) {
        return with(t -> circuits.apply(first + t), controls);
    }

    /** Whether an interval is the first, or its circuit differs from that of the interval before it. */
    public boolean changesAt(int t) {
        return t == 0 || !reduced(t).equals(reduced(t - 1));
    }

    private ReducedCircuit reduced(int t) {
        return layout.reduced.on(circuits.apply(t));
    }

    /** A new state of the network in an interval, with no load. */
    public FlowState noLoadState(int t) {
        return new FlowState(reduced(t));
    }

    /** The mean of the homes' no-load voltages in an interval. */
    public double noLoadVoltageV(int t) {
        return reduced(t).meanNoLoadV;
    }

    public int homeCount() {
        return layout.homeFeeder.length;
    }

    /** The name of a home's feeder, which is that of the feeder's first bus. */
    public String feederOf(int home) {
        return layout.homeFeeder[home];
    }

    /**
     * The phases that a home is on, such as "1+2". They are numbered as at the winding or supply that drives them. The
     * text is empty if the network is balanced.
     */
    public String phasesOf(int home) {
        return layout.homePhases[home];
    }

    /** Every limit. A limit's position in this list is its number in a {@link PowerFlow}. */
    public List<Limit> limits() {
        return layout.table.limits;
    }

    /**
     * The number of families of limits. A family is the limits of one kind on one phase of one feeder. Such limits tend
     * to tighten together.
     */
    public int familyCount() {
        return layout.table.familyCount();
    }

    /** A solver with scratch space of its own, for one thread. */
    public PowerFlow newPowerFlow() {
        return new PowerFlow(this);
    }
}
