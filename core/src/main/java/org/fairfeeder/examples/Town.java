package org.fairfeeder.examples;

import java.util.ArrayList;
import java.util.List;
import org.fairfeeder.circuit.Branch;
import org.fairfeeder.circuit.Bus;
import org.fairfeeder.circuit.Circuit;
import org.fairfeeder.circuit.Complex;
import org.fairfeeder.circuit.Matrix;
import org.fairfeeder.circuit.Ports;
import org.fairfeeder.circuit.Regulator;
import org.fairfeeder.circuit.Supply;
import org.fairfeeder.circuit.Terminal;
import org.fairfeeder.circuit.Transformer;
import org.fairfeeder.circuit.Winding;
import org.fairfeeder.model.CircuitNetwork;
import org.fairfeeder.model.Connection;
import org.fairfeeder.model.Network;

/**
 * The network of a generated town, of any size. A 66 kV source feeds a substation whose tap changer holds its 11 kV busbar.
 * Each 11 kV feeder passes up to 25 distribution transformers. Each of those feeds up to 40 single-phase homes, on three
 * streets. The impedances are typical of overhead lines, and describe no real place.
 */
final class Town {
    private static final int HOMES_PER_TRANSFORMER = 40;
    private static final int TRANSFORMERS_PER_FEEDER = 25;
    private static final int STREETS = 3;
    private static final List<Integer> PHASES = List.of(1, 2, 3);

    // Voltages from phase to neutral. A distribution transformer gives 240 V with no load.
    private static final double GRID_V = 66_000 / Math.sqrt(3);
    private static final double MEDIUM_V = 11_000 / Math.sqrt(3);
    private static final double NO_LOAD_V = 240;

    /** A span of 300 m between two transformers. */
    private static final Matrix MEDIUM_SPAN_OHM =
            Matrix.symmetrical(3, new Complex(0.06, 0.09), new Complex(0.11, 0.45));

    /** A span of 40 m between two homes, with the neutral's impedance included. */
    private static final Matrix STREET_SPAN_OHM =
            Matrix.symmetrical(3, new Complex(0.025, 0.012), new Complex(0.05, 0.036));

    private final List<Bus> buses = new ArrayList<>();
    private final List<Branch> branches = new ArrayList<>();
    private final List<Transformer> transformers = new ArrayList<>();

    private Town() {}

    /** The phase of a home, counted from 0. Neighbours on a street take the phases in turn. */
    static Connection connection(int home) {
        int along = home % HOMES_PER_TRANSFORMER;
        return Connection.onPhases((along / STREETS + along) % 3 + 1);
    }

    /** A town in which home n is at bus "b" + n, counted from 1. */
    static CircuitNetwork network(int homes) {
        Town town = new Town();
        int count = (homes - 1) / HOMES_PER_TRANSFORMER + 1;
        int feeders = (count - 1) / TRANSFORMERS_PER_FEEDER + 1;
        town.buses.add(Bus.of("source", GRID_V));
        town.buses.add(Bus.of("substation", MEDIUM_V));
        Transformer substation = deltaWye(
                "substation", "source", GRID_V, "substation", MEDIUM_V, 8000.0 * feeders, new Complex(0.005, 0.08));
        town.transformers.add(substation);
        for (int i = 0; i < count; i++) {
            town.addTransformer(i, homes);
        }
        Supply supply = Supply.ideal("source", Ports.wye("source", PHASES, 0), GRID_V, 0);
        // The line-drop compensation lowers the busbar while the town exports, and raises it in the evening.
        Regulator.Band band = new Regulator.Band(MEDIUM_V, 0.015 * MEDIUM_V, new Complex(0.5 / feeders, 0));
        Circuit circuit =
                new Circuit(false, 50, town.buses, List.of(supply), town.transformers, town.branches, List.of());
        return Network.of(
                circuit.withControls(List.of(Regulator.of("substation tap changer", substation, band)), List.of()));
    }

    private void addTransformer(int index, int homes) {
        String pole = "m" + (index + 1);
        String busbar = "t" + (index + 1);
        addSpan(
                index % TRANSFORMERS_PER_FEEDER == 0 ? "substation" : "m" + index,
                Bus.of(pole, MEDIUM_V),
                MEDIUM_SPAN_OHM,
                400);
        buses.add(Bus.of(busbar, 230));
        transformers.add(
                deltaWye("transformer " + busbar, pole, MEDIUM_V, busbar, NO_LOAD_V, 200, new Complex(0.012, 0.04)));
        int first = index * HOMES_PER_TRANSFORMER;
        for (int home = first; home < Math.min(homes, first + HOMES_PER_TRANSFORMER); home++) {
            String before = home - first < STREETS ? busbar : "b" + (home + 1 - STREETS);
            addSpan(before, Bus.of("b" + (home + 1), 230), STREET_SPAN_OHM, 200);
        }
    }

    private void addSpan(String from, Bus to, Matrix ohm, double maxA) {
        buses.add(to);
        branches.add(Branch.of(
                        "line " + from + " to " + to.name(),
                        new Terminal(from, PHASES),
                        new Terminal(to.name(), PHASES),
                        ohm)
                .withMaxA(maxA));
    }

    private static Transformer deltaWye(
            String name, String from, double fromV, String to, double toV, double kva, Complex seriesPu) {
        Winding primary = Winding.of(Ports.delta(from, PHASES), Math.sqrt(3) * fromV);
        return Transformer.of(name, primary, Winding.of(Ports.wye(to, PHASES, 0), toV), kva, seriesPu);
    }
}
