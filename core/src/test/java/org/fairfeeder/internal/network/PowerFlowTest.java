package org.fairfeeder.internal.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairfeeder.circuit.Circuit;
import org.fairfeeder.internal.network.sparse.BlockPattern;
import org.fairfeeder.model.BalancedNetwork;
import org.fairfeeder.model.CircuitNetwork;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.Line;
import org.fairfeeder.model.Network;
import org.fairfeeder.model.Source;
import org.fairfeeder.model.VoltVarCurve;
import org.fairfeeder.model.VoltWattCurve;
import org.fairfeeder.result.LimitKind;
import org.fairfeeder.testing.Powsybl;
import org.fairfeeder.testing.RandomCases;
import org.fairfeeder.testing.RandomCircuits;
import org.fairfeeder.testing.ReferenceFlow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PowerFlowTest {
    private static final VoltVarCurve STEEP =
            new VoltVarCurve(List.of(225.0, 229.0, 231.0, 235.0), List.of(0.6, 0.0, 0.0, -0.6));

    private static List<Home> homes(Random random, int count, int buses) {
        return IntStream.range(0, count)
                .mapToObj(h -> Home.of("h" + h, "b" + (h == 0 ? 0 : 1 + random.nextInt(buses)), 0))
                .toList();
    }

    private static BalancedNetwork rated(BalancedNetwork network) {
        Source source = network.source().withLimitsKw(50, 50).withMaxReactiveKvar(50);
        return new BalancedNetwork(
                source,
                230,
                216,
                253,
                network.lines().stream().map(line -> line.withMaxA(100)).toList());
    }

    private static int limit(Grid grid, LimitKind kind, String place) {
        return IntStream.range(0, grid.limits().size())
                .filter(i -> grid.limits().get(i).kind() == kind
                        && grid.limits().get(i).place().equals(place))
                .findFirst()
                .orElseThrow();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
    void agreesWithPowsyblOnTreesAndLoops(int seed) {
        Random random = new Random(seed * 7919L);
        BalancedNetwork network = rated(RandomCases.network(random, 30, 0.04));
        List<Home> homes = homes(random, 40, 30);
        Loads loads = Loads.constantPower(40);
        Arrays.setAll(loads.netKw, h -> 8 * random.nextDouble() - 6);
        Arrays.setAll(loads.demandKvar, h -> random.nextGaussian());
        Grid grid = Grid.of(network, homes);
        PowerFlow flow = grid.newPowerFlow();
        Powsybl peer = new Powsybl(network, homes);
        ReferenceFlow reference = new ReferenceFlow(network, homes);

        assertThat(flow.solve(loads, grid.noLoadState(0))).isTrue();
        peer.solve(loads.netKw, loads.demandKvar);
        reference.solve(loads.netKw, loads.demandKvar);

        for (String bus : network.buses()) {
            assertThat(flow.value(limit(grid, LimitKind.MAX_VOLTAGE, "bus " + bus)))
                    .isCloseTo(peer.volts(bus), within(1e-5));
        }
        for (int i = 0; i < 30; i++) {
            Line line = network.lines().get(i);
            int limit = limit(grid, LimitKind.LINE_CURRENT, "line " + line.from() + " to " + line.to());
            assertThat(flow.value(limit)).isCloseTo(peer.amps(i), within(1e-4));
        }
        assertThat(flow.sourceKw()).isCloseTo(reference.sourceKw(), within(1e-5));
        assertThat(flow.sourceKvar()).isCloseTo(reference.sourceKvar(), within(1e-5));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10})
    void gradientsMatchFiniteDifferencesWithInvertersResponding(int seed) {
        Random random = new Random(seed * 7919L);
        Circuit circuit = RandomCircuits.circuit(new Random(seed * 7919L), 6, 0.03);
        Grid grid = seed <= 4
                ? Grid.of(rated(RandomCases.network(random, 10, 0.2)), homes(random, 12, 10))
                : Grid.of(
                        new CircuitNetwork(circuit, 230, 216, 253, 50, 50, 50),
                        RandomCircuits.homes(new Random(seed), circuit, 12, 1));
        double[] kva = random.doubles(12, 4, 8).toArray();
        Loads loads = new Loads(
                alike(
                        new InverterCurve(
                                new VoltVarCurve(List.of(200.0, 270.0), List.of(0.3, -0.7)),
                                new VoltWattCurve(List.of(150.0, 350.0), List.of(1.0, seed % 2 == 0 ? 1 : 0.5))),
                        12),
                kva);
        Arrays.setAll(loads.netKw, h -> 1 - kva[h]);
        Arrays.setAll(loads.clippingKw, h -> h % 2 == 0 ? 1.05 * kva[h] : 0);
        // Some inverters are halfway to losing their reactive power, and two of those lose more as the voltage rises.
        PowerFlow flow = grid.newPowerFlow();
        flow.solve(loads, grid.noLoadState(0));
        Arrays.setAll(
                loads.spareKw,
                h -> h < 4 ? loads.lostKw(h, flow.homeVoltageV()[h]) - 0.075 * kva[h] : loads.spareKw[h]);
        double[] perKw = new double[12];
        double[] perKvar = new double[12];
        double[] weights = random.doubles(12).toArray();

        for (int i = 0; i < grid.limits().size(); i++) {
            int limit = i;
            flow.solve(loads, grid.noLoadState(0));
            if (flow.value(limit) > 0.2 || grid.limits().get(i).kind() != LimitKind.LINE_CURRENT) {
                flow.excessGradient(limit, perKw, perKvar);
                assertGradient(grid, flow, loads, loads.netKw, perKw, () -> flow.excess(limit));
                assertGradient(grid, flow, loads, loads.demandKvar, perKvar, () -> flow.excess(limit));
            }
        }
        flow.solve(loads, grid.noLoadState(0));
        flow.sourceKwGradient(perKw, perKvar);
        assertGradient(grid, flow, loads, loads.netKw, perKw, flow::sourceKw);
        flow.solve(loads, grid.noLoadState(0));
        flow.voltageGradient(weights, perKw);
        assertGradient(
                grid,
                flow,
                loads,
                loads.netKw,
                perKw,
                () -> IntStream.range(0, 12)
                        .mapToDouble(h -> weights[h] * flow.homeVoltageV()[h])
                        .sum());
    }

    private static InverterCurve[] alike(InverterCurve curve, int homes) {
        return Collections.nCopies(homes, curve).toArray(new InverterCurve[0]);
    }

    private static void assertGradient(
            Grid grid, PowerFlow flow, Loads loads, double[] input, double[] gradient, DoubleSupplier output) {
        for (int h = 0; h < input.length; h++) {
            double[] sides = new double[2];
            double middle = input[h];
            for (int side = 0; side < 2; side++) {
                input[h] = middle + (side - 0.5) * 1e-3;
                flow.solve(loads, grid.noLoadState(0));
                sides[side] = output.getAsDouble();
            }
            input[h] = middle;
            assertThat(gradient[h]).isCloseTo((sides[1] - sides[0]) / 1e-3, within(1e-4 * (1 + Math.abs(gradient[h]))));
        }
    }

    /** One resistive line of 1 Ω: V (230 − V) = P / 3, which has a solution up to 3 × 115² W = 39.675 kW. */
    @ParameterizedTest
    @CsvSource({"6.6, 220", "39, 130", "-15, 250", "39.7, NaN", "1e9, NaN"})
    void findsTheUpperSolutionOrNone(double kw, double volts) {
        Grid grid = Grid.of(Network.of(Source.of("s", 230), Line.of("s", "a", 1, 0)), List.of(Home.of("h", "a", 0)));
        Loads loads = Loads.constantPower(1);
        loads.netKw[0] = kw;
        PowerFlow flow = grid.newPowerFlow();

        assertThat(flow.solve(loads, grid.noLoadState(0))).isEqualTo(!Double.isNaN(volts));
        if (!Double.isNaN(volts)) {
            assertThat(flow.homeVoltageV()[0]).isCloseTo(volts, within(1e-8));
        }
    }

    @Test
    void aSwitchOfNoImpedanceChangesNothing() {
        BalancedNetwork network = Network.of(
                Source.of("s", 230), Line.of("s", "x", 0, 0), Line.of("x", "y", 1, 0), Line.of("y", "a", 0, 0));
        Grid grid = Grid.of(network, List.of(Home.of("h", "a", 0)));
        Loads loads = Loads.constantPower(1);
        loads.netKw[0] = 6.6;
        PowerFlow flow = grid.newPowerFlow();

        assertThat(flow.solve(loads, grid.noLoadState(0))).isTrue();
        assertThat(flow.homeVoltageV()[0]).isCloseTo(220, within(1e-5));
        assertThat(flow.sourceKw()).isCloseTo(6.9, within(1e-5));
    }

    @ParameterizedTest
    @ValueSource(doubles = {-4, -1, -0.3, 0.3, 1, 2})
    void settlesOnASteepCurveWithoutHunting(double kw) {
        Line[] lines = IntStream.range(0, 15)
                .mapToObj(i -> Line.of("b" + i, "b" + (i + 1), 0.16, 0.16))
                .toArray(Line[]::new);
        BalancedNetwork network = Network.of(Source.of("b0", 230), lines);
        List<Home> homes = IntStream.range(0, 15)
                .mapToObj(h -> Home.of("h" + h, "b" + (h + 1), 0))
                .toList();
        Grid grid = Grid.of(network, homes);
        InverterCurve curve = new InverterCurve(STEEP, VoltWattCurve.NONE);
        Loads loads = new Loads(
                alike(curve, 15), DoubleStream.generate(() -> 10).limit(15).toArray());
        Arrays.fill(loads.netKw, kw);
        PowerFlow flow = grid.newPowerFlow();

        assertThat(flow.solve(loads, grid.noLoadState(0))).isTrue();

        ReferenceFlow reference = new ReferenceFlow(network, homes);
        reference.solve(
                loads.netKw,
                Arrays.stream(flow.homeVoltageV())
                        .map(v -> -10 * curve.reactive(v))
                        .toArray());
        assertThat(flow.homeVoltageV()[14]).isCloseTo(reference.volts("b15"), within(1e-4));
    }

    @Test
    void aTreeHasNoFill() {
        Random random = new Random(1);
        List<int[]> edges = IntStream.range(1, 500)
                .mapToObj(node -> new int[] {random.nextInt(node), node})
                .toList();

        assertThat(new BlockPattern(500, edges).length()).isEqualTo(4 * (500 + 2 * 499));
    }

    /** s has three spurs, a, b and c, and a tie joins the ends of the first two. */
    @Test
    void feedersThatALoopJoinsAreOne() {
        BalancedNetwork network = Network.of(
                Source.of("s", 230),
                Line.of("s", "a", 1, 1),
                Line.of("b", "s", 1, 1),
                Line.of("s", "c", 1, 1),
                Line.of("a", "b", 1, 1));
        Grid grid = Grid.of(
                network,
                Stream.of("a", "b", "c", "s").map(bus -> Home.of(bus, bus, 0)).toList());

        assertThat(IntStream.range(0, 4).mapToObj(h -> grid.feederOf(h))).containsExactly("a", "a", "c", "s");
    }
}
