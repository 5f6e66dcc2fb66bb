package org.fairfeeder.testing;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import org.fairfeeder.circuit.Branch;
import org.fairfeeder.circuit.Bus;
import org.fairfeeder.circuit.Circuit;
import org.fairfeeder.circuit.Complex;
import org.fairfeeder.circuit.Matrix;
import org.fairfeeder.circuit.Ports;
import org.fairfeeder.circuit.Supply;
import org.fairfeeder.circuit.Terminal;
import org.fairfeeder.circuit.Transformer;
import org.fairfeeder.circuit.Winding;
import org.fairfeeder.examples.Examples;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.CircuitNetwork;
import org.fairfeeder.model.Connection;
import org.fairfeeder.model.Curves;
import org.fairfeeder.model.GridCost;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.model.Network;

/**
 * Seeded unbalanced cases.
 *
 * <pre>
 * supply ─ mv ─ Dyn ─ b0 ─┬─ b1 ─ b2 ─ ...    three or four wires, with loops, switches and earthing rods
 *                         └─ b5 ─ s5          and spurs on one phase
 * </pre>
 */
public final class RandomCircuits {
    private static final List<Integer> PHASES = List.of(1, 2, 3);

    private RandomCircuits() {}

    /** A circuit whose spans have about this resistance. */
    public static Circuit circuit(Random random, int count, double ohm) {
        boolean neutral = random.nextInt(3) > 0;
        List<Integer> wires = neutral ? List.of(1, 2, 3, 4) : PHASES;
        List<Bus> buses = new ArrayList<>(List.of(Bus.of("mv", 6351), Bus.of("b0", 230)));
        List<Branch> branches = new ArrayList<>();
        for (int bus = 1; bus <= count; bus++) {
            buses.add(Bus.of("b" + bus, 230));
            Branch span = span(
                    random,
                    "b" + (random.nextInt(4) == 0 ? random.nextInt(bus) : bus - 1),
                    "b" + bus,
                    wires,
                    random.nextInt(8) == 0 ? 1e-6 : ohm);
            branches.add(random.nextInt(5) == 0 ? span.withMaxA(70 + 50 * random.nextDouble()) : span);
            if (random.nextInt(3) == 0) {
                int phase = 1 + random.nextInt(3);
                buses.add(Bus.of("s" + bus, 230));
                branches.add(span(random, "b" + bus, "s" + bus, neutral ? List.of(phase, 4) : List.of(phase), ohm));
            }
        }
        if (random.nextBoolean()) {
            branches.add(span(random, "b" + count, "b" + random.nextInt(count - 1), wires, 4 * ohm));
        }
        for (int bus = 0; neutral && bus <= count; bus += 1 + random.nextInt(4)) {
            branches.add(Branch.of(
                    "rod " + bus,
                    Terminal.of("b" + bus, 4),
                    Terminal.of("b" + bus, 0),
                    Matrix.diagonal(1, new Complex(bus == 0 ? 0.5 : 10, 0))));
        }
        Complex upstream = new Complex(1, 4);
        Supply supply = new Supply(
                "grid",
                Ports.wye("mv", PHASES, 0),
                6351,
                0,
                Supply.Sequence.POSITIVE,
                upstream,
                upstream,
                upstream.times(2));
        Winding secondary = new Winding(
                Ports.wye("b0", PHASES, neutral ? 4 : 0), 230, 1 + 0.05 * random.nextDouble(), Complex.ZERO);
        Transformer transformer = new Transformer(
                "tx",
                Winding.of(Ports.delta("mv", PHASES), 11_000),
                secondary,
                200,
                new Complex(0.01, 0.04),
                0,
                0,
                random.nextInt(3) == 0 ? 60 : 200);
        return new Circuit(false, 50, buses, List.of(supply), List.of(transformer), branches, List.of());
    }

    private static Branch span(Random random, String from, String to, List<Integer> wires, double ohm) {
        double r = ohm * (0.3 + random.nextDouble());
        double x = r * (0.2 + random.nextDouble());
        Matrix series = Matrix.of(
                wires.size(),
                (i, j) ->
                        i == j ? new Complex(1.2 * r, 2 * x) : new Complex(0.2 * r, x * (1.2 - 0.1 * Math.abs(i - j))));
        Matrix shunt = Matrix.of(wires.size(), (i, j) -> new Complex(0, i == j ? 4e-6 : -1e-6));
        return new Branch(
                "line " + from + " " + to,
                new Terminal(from, wires),
                new Terminal(to, wires),
                series,
                shunt,
                Double.POSITIVE_INFINITY,
                false);
    }

    /** Homes that are mostly single-phase, and now and then three-phase, in delta, or with curves of their own. */
    public static List<Home> homes(Random random, Circuit circuit, int count, int intervals) {
        List<Home> homes = new ArrayList<>();
        for (int h = 0; h < count; h++) {
            String bus = circuit.buses()
                    .get(1 + random.nextInt(circuit.buses().size() - 1))
                    .name();
            Home home = RandomCases.home(random, "h" + h, bus, intervals);
            int kind = bus.startsWith("s") ? 0 : random.nextInt(10);
            if (kind == 1) {
                home = home.withConnection(
                        new Connection(random.nextBoolean() ? PHASES : List.of(3, 1), OptionalInt.empty(), true));
            } else if (kind > 1) {
                home = home.withConnection(Connection.onPhases(1 + random.nextInt(3)));
            }
            homes.add(random.nextInt(6) == 0 ? home.withCurves(curves(random)) : home);
        }
        return homes;
    }

    static Curves curves(Random random) {
        return Curves.preset(Curves.PRESETS.get(random.nextInt(Curves.PRESETS.size())), 230)
                .orElseThrow();
    }

    /** A sunny case whose demand alone is light enough to keep every limit. */
    public static Case feasible(long seed) {
        Random random = new Random(seed * 7919);
        int buses = 4 + random.nextInt(9);
        int count = 4 + random.nextInt(18);
        Circuit circuit = circuit(random, buses, (3 + 5 * random.nextDouble()) / (count * buses));
        double none = Double.POSITIVE_INFINITY;
        Network network =
                new CircuitNetwork(circuit, 230, 207, 253, none, random.nextInt(4) == 0 ? 2 * count : none, none);
        Horizon horizon = new Horizon(RandomCases.START, Duration.ofHours(1), 24);
        Home[] homes = homes(random, circuit, count, 24).toArray(new Home[0]);
        return Case.of("circuit-" + seed, network, horizon, Examples.tariff(), homes)
                .withCurves(curves(random))
                .withGridCost(new GridCost(random.nextBoolean() ? 0.01 : 0, 0, 0));
    }
}
