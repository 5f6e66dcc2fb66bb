package org.fairfeeder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.IntStream;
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
import org.fairfeeder.model.Home;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.model.Network;
import org.fairfeeder.model.Tariff;
import org.fairfeeder.model.VoltVarCurve;
import org.fairfeeder.model.VoltWattCurve;
import org.fairfeeder.options.Grouping;
import org.fairfeeder.options.Method;
import org.fairfeeder.options.Options;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.result.Comparison;
import org.fairfeeder.result.HomeResult;
import org.fairfeeder.result.LimitKind;
import org.fairfeeder.result.Result;
import org.fairfeeder.result.Status;
import org.fairfeeder.testing.Oracle;
import org.fairfeeder.testing.PromiseAssert;
import org.fairfeeder.testing.RandomCases;
import org.fairfeeder.testing.RandomCircuits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Schedules on networks of separate conductors. */
class CircuitsTest {
    private static final Horizon HOUR = new Horizon(RandomCases.START, Duration.ofHours(1), 1);
    private static final Tariff TARIFF = Tariff.flat(0.3, 0.1);
    private static final List<Integer> PHASES = List.of(1, 2, 3);

    /** An ideal source at s, and one line to a with these ohms in each phase and in the neutral. */
    private static CircuitNetwork fourWires(double sourceV, double phaseOhm, double neutralOhm) {
        Matrix ohm = Matrix.of(4, (i, j) -> new Complex(i != j ? 0 : i < 3 ? phaseOhm : neutralOhm, 0));
        return Network.of(new Circuit(
                false,
                50,
                List.of(Bus.of("s", 230), Bus.of("a", 230)),
                List.of(Supply.ideal("grid", Ports.wye("s", PHASES, 0), sourceV, 0)),
                List.of(),
                List.of(Branch.of("line", Terminal.of("s", 1, 2, 3, 0), Terminal.of("a", 1, 2, 3, 4), ohm)),
                List.of()));
    }

    private static Home sunny(String name, double kw, Integer... phases) {
        return Home.of(name, "a", 0).withPv(100, kw).withConnection(Connection.onPhases(phases));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 50})
    void everyPromiseHoldsOnRandomCircuits(int seed) {
        Options options = Options.defaults()
                .withGrouping(List.of(Grouping.FEEDER, Grouping.PHASE, Grouping.NETWORK)
                        .get(seed % 3))
                .withMethod(seed % 4 == 0 ? Method.PAPER : Method.EXACT);

        Comparison comparison = FairFeeder.compare(RandomCircuits.feasible(seed), options);

        assertThat(comparison.coordinatedAreFeasible()).isTrue();
        comparison.results().values().forEach(PromiseAssert::assertPromisesHold);
    }

    /** One phase's current goes out and back through 1 Ω in all, so 23 A raises it 23 V. Three phases need no neutral. */
    @Test
    void theNeutralCountsForOnePhaseAndNotForThree() {
        CircuitNetwork network = fourWires(230, 0.6, 0.4).withVoltagesV(230, 200, 253);

        Result single = FairFeeder.solve(Case.of("one", network, HOUR, TARIFF, sunny("h", 40, 2)), Scenario.F);
        Result triple = FairFeeder.solve(Case.of("three", network, HOUR, TARIFF, sunny("h", 40)), Scenario.F);

        assertThat(single.homes().get(0).exportedKwh()).isCloseTo(253 * 23 / 1000.0, within(2e-3));
        assertThat(single.intervals().get(0).binding().orElseThrow().place()).isEqualTo("bus a phase 2");
        assertThat(triple.homes().get(0).exportedKwh()).isCloseTo(3 * 253 * 23 / 0.6 / 1000, within(2e-3));
    }

    /** Demand on phase 1 shifts the neutral towards it, and export on phase 1 undoes that. Full curtailment would fail. */
    @Test
    void settlingFindsAWindowWhereFullCurtailmentWouldBreakALimit() {
        Home hungry = Home.of("hungry", "a", 7).withConnection(Connection.onPhases(1));
        Case input = Case.of("window", fourWires(248, 0.3, 0.5), HOUR, TARIFF, hungry, sunny("sunny", 16, 1));
        Oracle oracle = Oracle.of(input);
        oracle.solve(new double[] {7, 0}, new double[2]);
        assertThat(oracle.limitedVolts().max().orElseThrow()).isGreaterThan(254);

        Result result = FairFeeder.solve(input, Scenario.F);

        assertThat(result.status()).isEqualTo(Status.FEASIBLE);
        assertThat(result.homes().get(1).exportedKwh()).isCloseTo(7 + 253 * 5 / 0.8 / 1000, within(2e-3));
    }

    /** With no batteries and one level, the least curtailment can be found by trying every level in turn. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
    void curtailmentIsTheLeastThatAnyLevelAllows(int seed) {
        Random random = new Random(seed * 104_729L);
        Circuit circuit = RandomCircuits.circuit(random, 8, 0.12);
        Home[] homes = RandomCircuits.homes(random, circuit, 14, 1).stream()
                .map(home -> Home.of(home.name(), home.bus(), 0.3)
                        .withConnection(home.connection())
                        .withPv(20, 2 + 6 * random.nextDouble()))
                .toArray(Home[]::new);
        Case input = Case.of("scan", Network.of(circuit), HOUR, TARIFF, homes);
        Oracle oracle = Oracle.of(input);
        double[] surplusKw = Arrays.stream(homes)
                .mapToDouble(home -> home.pvKw().get(0) - 0.3)
                .toArray();

        Result result = FairFeeder.solve(input, Scenario.F, Options.defaults().withGrouping(Grouping.NETWORK));

        int least = IntStream.rangeClosed(0, 200)
                .filter(step -> {
                    oracle.solve(
                            Arrays.stream(surplusKw)
                                    .map(kw -> -kw * (1 - step / 200.0))
                                    .toArray(),
                            new double[homes.length]);
                    return oracle.limitedVolts().allMatch(volts -> volts >= 216 && volts <= 253)
                            && oracle.loadings().allMatch(share -> share <= 1);
                })
                .findFirst()
                .orElseThrow();
        assertThat(result.totals().curtailedKwh() / Arrays.stream(surplusKw).sum())
                .isBetween((least - 1) / 200.0, least / 200.0 + 1e-4);
    }

    @Test
    void groupsByPhaseSpareThePhaseThatIsNotAtItsLimit() {
        Case input = Case.of(
                "phases", fourWires(230, 1, 0), HOUR, TARIFF, sunny("high", 9, 1), sunny("low", 2, 2), sunny("all", 0));

        Result byFeeder = FairFeeder.solve(input, Scenario.F);
        Result byPhase = FairFeeder.solve(input, Scenario.F, Options.defaults().withGrouping(Grouping.PHASE));

        assertThat(byFeeder.homes().get(1).curtailedShare()).isCloseTo(1 - 5.819 / 9, within(1e-3));
        assertThat(byPhase.homes().get(1).curtailedShare()).isZero();
        assertThat(byPhase.homes())
                .extracting(HomeResult::group)
                .containsExactly("a phase 1", "a phase 2", "a phase 1+2+3");
    }

    /** With Volt-Watt from 100% of 10 kVA at 250 V to 20% at 260 V, V (V − 240) / 0.5 Ω = 10,000 − 800 (V − 250). */
    @Test
    void voltWattSettlesWhereItsLineMeetsTheNetworks() {
        Curves curves =
                new Curves("watt", VoltVarCurve.NONE, new VoltWattCurve(List.of(250.0, 260.0), List.of(1.0, 0.2)));
        Home home = sunny("h", 0, 1).withPv(10, 10).withCurves(curves);
        double volts = -80 + Math.sqrt(80 * 80 + 105_000);

        Result result =
                FairFeeder.solve(Case.of("watt", fourWires(240, 0.5, 0), HOUR, TARIFF, home), Scenario.uncoordinated());

        assertThat(result.homes().get(0).schedule().voltageV().get(0)).isCloseTo(volts, within(1e-3));
        assertThat(result.totals().curtailed().inverterKwh()).isCloseTo(0.8 * (volts - 250), within(1e-3));
    }

    @Test
    void eachPhaseOfATransformerGetsAThirdOfItsRating() {
        Transformer transformer = Transformer.of(
                "tx",
                Winding.of(Ports.delta("s", PHASES), 11_000),
                Winding.of(Ports.wye("a", PHASES, 0), 230),
                30,
                new Complex(0, 1e-3));
        Circuit circuit = new Circuit(
                false,
                50,
                List.of(Bus.of("s", 6351), Bus.of("a", 230)),
                List.of(Supply.ideal("grid", Ports.wye("s", PHASES, 0), 6351, 0)),
                List.of(transformer),
                List.of(),
                List.of());

        Result result =
                FairFeeder.solve(Case.of("rating", Network.of(circuit), HOUR, TARIFF, sunny("h", 14, 3)), Scenario.G);

        assertThat(result.homes().get(0).exportedKwh()).isCloseTo(10, within(2e-3));
        assertThat(result.intervals().get(0).binding().orElseThrow().kind()).isEqualTo(LimitKind.TRANSFORMER_POWER);
        assertThat(result.totals().maxVoltageV())
                .as("the 11 kV bus is not limited")
                .isLessThan(231);
    }

    @Test
    void aVoltageThatIsWrongWithNoLoadIsExplainedAsThat() {
        Result result =
                FairFeeder.solve(Case.of("high", fourWires(256, 0.3, 0.3), HOUR, TARIFF, sunny("h", 1, 1)), Scenario.F);

        assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
        assertThat(result.explanations().get(0))
                .startsWith("With no load at all, bus s phase")
                .contains("256.00 V, 3.00 V above", "No schedule can change that");
    }

    @ParameterizedTest
    @ValueSource(strings = {"tree-15-high", "line-25-high"})
    void aBalancedNetworkGivesTheSameAsACircuit(String name) {
        Case lines = Examples.named(name);

        Result direct = FairFeeder.solve(lines, Scenario.D);
        Result asCircuit = FairFeeder.solve(lines.withNetwork(lines.network().asCircuit()), Scenario.D);

        assertThat(asCircuit.totals().cost()).isCloseTo(direct.totals().cost(), within(0.01));
        assertThat(asCircuit.totals().maxVoltageV()).isCloseTo(direct.totals().maxVoltageV(), within(1e-3));
    }

    @Test
    void threadsChangeNoBit() {
        Case input = RandomCircuits.feasible(39);

        assertThat(FairFeeder.solve(input, Scenario.G, Options.defaults().withThreads(2))
                        .homes())
                .isEqualTo(
                        FairFeeder.solve(input, Scenario.G, Options.defaults().withThreads(1))
                                .homes());
    }

    @Test
    void badConnectionsAreAllListed() {
        Home noSuchNeutral = sunny("b", 1).withConnection(new Connection(List.of(1), OptionalInt.of(2), false));
        Home halfDelta = sunny("c", 1).withConnection(new Connection(List.of(1), OptionalInt.empty(), true));

        assertThatThrownBy(() -> Case.of(
                        "bad",
                        fourWires(230, 1, 1),
                        HOUR,
                        TARIFF,
                        sunny("a", 1, 4),
                        noSuchNeutral,
                        halfDelta,
                        Home.of("d", "z", 1)))
                .hasMessageContainingAll(
                        "is on phases [4] of bus 'a', which has [1, 2, 3]",
                        "node 2 of bus 'a' is not a connected neutral",
                        "'c' is in delta",
                        "unknown bus 'z'");
    }

    @ParameterizedTest
    @CsvSource({
        "as4777-a, 230, 207, 258, -0.6, 253, 0.2",
        "as4777-b, 240, 205, 255, -0.4, 250, 0.2",
        "as4777-c, 2300, 2150, 2550, -0.6, 2530, 0.2",
        "ieee1547-a, 240, 216, 264, -0.25, 254.4, 0",
        "ieee1547-b, 120, 110.4, 129.6, -0.44, 127.2, 0"
    })
    void presetsHaveTheirPublishedCorners(
            String name, double nominalV, double firstV, double lastV, double absorbed, double wattV, double least) {
        Curves curves = Curves.preset(name, nominalV).orElseThrow();

        assertThat(curves.voltVar().voltageV()).startsWith(firstV).endsWith(lastV);
        assertThat(curves.voltVar().reactiveFraction()).endsWith(absorbed);
        assertThat(curves.voltWatt().voltageV()).startsWith(wattV);
        assertThat(curves.voltWatt().activeFraction()).containsExactly(1.0, least);
    }
}
