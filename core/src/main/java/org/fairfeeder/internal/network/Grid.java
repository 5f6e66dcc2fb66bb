package org.fairfeeder.internal.network;

import java.time.Duration;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fairfeeder.internal.network.control.Controller;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.CircuitNetwork;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.model.Network;
import org.fairfeeder.model.SourceVoltage;

/**
 * A network with its homes attached. Immutable, and shared between threads.
 *
 * <p>The wiring, and so the list of limits, is the same throughout a run. The source voltages may differ from one
 * interval to the next, and controls may move. So a power flow always starts from {@link #noLoadState}.
 */
public final class Grid {
    final Layout layout;
    private final Timetable timetable;

    /** The timetable's interval that is this grid's interval 0. */
    private final int first;

    /** The circuit with its own source voltages, and with the controls where they are before interval 0. */
    private final Variant start;

    private final boolean usesClock;

    private Grid(Layout layout, Timetable timetable, int first, int[] positions) {
        this.layout = layout;
        this.timetable = timetable;
        this.first = first;
        start = new Variant(layout.reduced, positions, List.of(), 0);
        usesClock = controllers().stream().anyMatch(Controller::usesClock);
    }

    /** The grid of a case. */
    public static Grid of(Case input) {
        return of(input.network(), input.homes(), input.sourceVoltages(), input.horizon());
    }

    /** A grid whose sources do not vary. Its intervals are hours from midnight. */
    public static Grid of(Network network, List<Home> homes) {
        return of(network, homes, List.of(), new Horizon(LocalDate.EPOCH.atStartOfDay(), Duration.ofHours(1), 24));
    }

    /** The grid of some homes, of which only the connections are read. */
    public static Grid of(Network network, List<Home> homes, List<SourceVoltage> sources, Horizon horizon) {
        CircuitNetwork wired = network.asCircuit();
        Timetable timetable = new Timetable(wired.circuit().supplies(), sources, horizon);
        Layout layout = new Layout(wired, homes, timetable.suppliesVary());
        return new Grid(layout, timetable, 0, layout.reduced.movables.startPositions());
    }

    /** Returns a grid whose interval 0 is this grid's interval {@code later}, and whose controls start at some positions. */
    public Grid from(int later, int[] positions) {
        return new Grid(layout, timetable, first + later, positions);
    }

    /** The regulators and then the capacitor controls. */
    public List<Controller> controllers() {
        return layout.reduced.movables.controllers;
    }

    /** Whether there are controls. Each interval then depends on the one before it. */
    public boolean hasControls() {
        return !controllers().isEmpty();
    }

    /** The positions of the controls before interval 0. */
    public int[] startPositions() {
        return start.positions;
    }

    /** Whether an interval is the first, or may differ with no load from the interval before it. */
    public boolean changesAt(int t) {
        return t == 0 || usesClock || timetable.changesAt(first + t);
    }

    /** A new state of the network in an interval, with no load and with the controls at their starting positions. */
    public FlowState noLoadState(int t) {
        Variant variant = timetable.suppliesVary() || usesClock
                ? new Variant(layout.reduced, start.positions, timetable.supplyV(first + t), timetable.hour(first + t))
                : start;
        return new FlowState(layout.reduced, variant);
    }

    /** The mean of the homes' no-load voltages in an interval, with the taps as the circuit states them. */
    public double noLoadVoltageV(int t) {
        return layout.reduced.meanNoLoadV * timetable.level(first + t);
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
        return layout.network.circuit().balanced()
                ? ""
                : phaseNumbers(home).mapToObj(String::valueOf).collect(Collectors.joining("+"));
    }

    /** The same phases, as the sites of the limits number them. */
    public IntStream phaseNumbers(int home) {
        return Arrays.stream(layout.homePhases[home]);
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

    /** Whether the grid has so many distribution transformers and homes that hundreds of limits may bind at once. */
    public boolean isTown() {
        return layout.isTown();
    }

    public TownPlan townPlan() {
        return layout.townPlan(this);
    }

    /** A solver with scratch space of its own, for one thread. */
    public PowerFlow newPowerFlow() {
        return new PowerFlow(this);
    }
}
