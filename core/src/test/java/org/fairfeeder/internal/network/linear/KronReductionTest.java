package org.fairfeeder.internal.network.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairfeeder.FairFeeder;
import org.fairfeeder.circuit.Branch;
import org.fairfeeder.circuit.Bus;
import org.fairfeeder.circuit.Circuit;
import org.fairfeeder.circuit.Complex;
import org.fairfeeder.circuit.Load;
import org.fairfeeder.circuit.Matrix;
import org.fairfeeder.circuit.Ports;
import org.fairfeeder.circuit.Snapshot;
import org.fairfeeder.circuit.Supply;
import org.fairfeeder.circuit.Terminal;
import org.fairfeeder.internal.network.Grid;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.Network;
import org.fairfeeder.testing.RandomCircuits;
import org.fairfeeder.testing.ReferenceCircuit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KronReductionTest {
    private static final List<Integer> WIRES = List.of(1, 2, 3);

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
    void everyNodeMatchesAnAnalysisThatEliminatesNothing(int seed) {
        Random random = new Random(seed * 7919L);
        Circuit circuit = RandomCircuits.circuit(random, 20, 0.03);
        List<Home> homes = RandomCircuits.homes(random, circuit, 6, 1);
        double[] kw = random.doubles(6, -9, 5).toArray();
        double[] kvar = random.doubles(6, -2, 2).toArray();
        List<Ports> ports = Network.of(circuit).ports(homes);
        ReferenceCircuit reference = new ReferenceCircuit(circuit, homes);
        reference.solve(kw, kvar);

        Snapshot snapshot = FairFeeder.powerFlow(
                        circuit,
                        IntStream.range(0, 6)
                                .mapToObj(h -> Load.of("load", ports.get(h), kw[h], kvar[h]))
                                .toList())
                .orElseThrow();

        assertThat(snapshot.voltages())
                .hasSizeGreaterThan(60)
                .allSatisfy(node -> assertThat(node.volts()
                                .minus(reference.across(node.bus().name(), node.node(), 0))
                                .abs())
                        .isLessThan(1e-5));
        assertThat(snapshot.suppliedKva().re()).isCloseTo(reference.sourceKw(), within(1e-5));
        assertThat(snapshot.suppliedKva().im()).isCloseTo(reference.sourceKvar(), within(1e-5));
    }

    /** A run of spans, every other one with no impedance at all, and one home at the end. */
    @Test
    void aLongRunReducesToItsOneHomeAndLosesNoAccuracy() {
        List<Bus> buses = IntStream.rangeClosed(0, 2000)
                .mapToObj(bus -> Bus.of("b" + bus, 230))
                .toList();
        List<Branch> spans = IntStream.range(0, 2000)
                .mapToObj(i -> Branch.of(
                        "l" + i,
                        new Terminal("b" + i, WIRES),
                        new Terminal("b" + (i + 1), WIRES),
                        Matrix.symmetrical(3, new Complex(5e-4 * (i % 2), 0), new Complex(2e-3 * (i % 2), 0))))
                .toList();
        Circuit circuit = new Circuit(
                false,
                50,
                buses,
                List.of(Supply.ideal("grid", Ports.wye("b0", WIRES, 0), 230, 0)),
                List.of(),
                spans,
                List.of());
        Energised energised = Energised.of(circuit);

        KronReduction reduction =
                new KronReduction(energised, List.of(new int[] {energised.nodes.find(2000, 1), Nodes.EARTH}));
        Snapshot snapshot = FairFeeder.powerFlow(
                        circuit,
                        List.of(Load.of("home", Ports.wye("b2000", List.of(1), 0), 220 * 10 / 1.0001 / 1000, 0)))
                .orElseThrow();

        assertThat(reduction.pattern.size).isEqualTo(1);
        assertThat(snapshot.voltages().get(6000).volts().abs()).isCloseTo(220, within(1e-4));
    }

    /** A closed switch extends the busbar, and the spur renumbers phase 2 as its node 1. */
    @Test
    void feedersStartPastSwitchesAndPhasesAreFollowedToTheirSupply() {
        Matrix ohm = Matrix.diagonal(3, Complex.ONE);
        List<Branch> branches = List.of(
                new Branch(
                        "switch", new Terminal("s", WIRES), new Terminal("bar", WIRES), ohm, ohm.times(0), 100, true),
                Branch.of("north", new Terminal("bar", WIRES), new Terminal("n", WIRES), ohm),
                Branch.of("east", new Terminal("e", WIRES), new Terminal("bar", WIRES), ohm),
                Branch.of("spur", Terminal.of("e", 2), Terminal.of("spur", 1), Matrix.diagonal(1, Complex.ONE)));
        Circuit circuit = new Circuit(
                false,
                50,
                Stream.of("spur", "e", "n", "bar", "s")
                        .map(bus -> Bus.of(bus, 230))
                        .toList(),
                List.of(Supply.ideal("grid", Ports.wye("s", WIRES, 0), 230, 0)),
                List.of(),
                branches,
                List.of());

        Grid grid = Grid.of(
                Network.of(circuit),
                Stream.of("bar", "n", "spur").map(bus -> Home.of(bus, bus, 0)).toList());

        assertThat(IntStream.range(0, 3).mapToObj(h -> grid.feederOf(h) + " " + grid.phasesOf(h)))
                .containsExactly("s 1+2+3", "n 1+2+3", "e 2");
    }
}
