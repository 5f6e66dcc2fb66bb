package org.fairfeeder.internal.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairfeeder.FairFeeder;
import org.fairfeeder.circuit.Branch;
import org.fairfeeder.circuit.Bus;
import org.fairfeeder.circuit.Circuit;
import org.fairfeeder.circuit.Complex;
import org.fairfeeder.circuit.ControlPosition;
import org.fairfeeder.circuit.FlowFailure;
import org.fairfeeder.circuit.Matrix;
import org.fairfeeder.circuit.Ports;
import org.fairfeeder.circuit.Regulator;
import org.fairfeeder.circuit.Shunt;
import org.fairfeeder.circuit.Supply;
import org.fairfeeder.circuit.Terminal;
import org.fairfeeder.circuit.Transformer;
import org.fairfeeder.circuit.VoltageSensor;
import org.fairfeeder.circuit.Winding;
import org.fairfeeder.internal.register.Register;
import org.fairfeeder.internal.uses.envelopes.FallbackLimit;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.model.Network;
import org.fairfeeder.model.SourceVoltage;
import org.fairfeeder.model.Tariff;
import org.fairfeeder.options.Grouping;
import org.fairfeeder.options.Scenario;
import org.junit.jupiter.api.Test;

/** A source of 230 V, a transformer of ratio 1 and almost no impedance, 1 Ω of line, and one home. */
class IntervalsAndControlsTest {
    private static final List<Integer> PHASE = List.of(1);
    private static final List<Home> HOME = List.of(Home.of("h", "end", 0));

    private static Circuit circuit(double sourceV, double tap) {
        Winding secondary = new Winding(Ports.wye("bar", PHASE, 0), 230, tap, Complex.ZERO);
        return new Circuit(
                true,
                50,
                Stream.of("s", "bar", "end").map(bus -> Bus.of(bus, 230)).toList(),
                List.of(Supply.ideal("grid", Ports.wye("s", PHASE, 0), sourceV, 0)),
                List.of(Transformer.of("tx", Winding.of(Ports.wye("s", PHASE, 0), 230), secondary, 100, Complex.ZERO)),
                List.of(Branch.of(
                        "line", Terminal.of("bar", 1), Terminal.of("end", 1), Matrix.diagonal(1, Complex.ONE))),
                List.of());
    }

    private static Case input(double... sourceV) {
        Horizon hours = new Horizon(LocalDateTime.of(2024, 1, 1, 0, 0), Duration.ofHours(1), sourceV.length);
        double[] none = new double[sourceV.length];
        return Case.of(
                        "hours",
                        Network.of(circuit(230, 1)),
                        hours,
                        Tariff.flat(0.3, 0.1),
                        Home.of("h", "end", none).withPv(20, none))
                .withSourceVoltages(List.of(SourceVoltage.of("grid", sourceV)));
    }

    /** A tap changer that holds the home's voltage in a band about 230 V. */
    private static Grid regulated(double step, double halfBandV) {
        Regulator regulator = new Regulator(
                "reg",
                "tx",
                1,
                new Regulator.Taps(1, step, -4, 4, 1),
                1,
                VoltageSensor.across("end", 1, 0),
                Regulator.Band.of(230, 2 * halfBandV),
                Optional.empty(),
                Double.POSITIVE_INFINITY,
                0);
        return Grid.of(Network.of(circuit(230, 1).withControls(List.of(regulator), List.of())), HOME);
    }

    private static Loads drawing(double kw) {
        Loads loads = Loads.constantPower(1);
        loads.netKw[0] = kw;
        return loads;
    }

    /** The upper root of V (E − V) = P / 3. */
    private static double endV(double sourceV, double kw) {
        return sourceV / 2 + Math.sqrt(sourceV * sourceV / 4 - 1000 * kw / 3);
    }

    @Test
    void eachIntervalHasItsOwnNoLoadVoltagesAndLimits() {
        double[] sourceV = {230, 230, 245, 220};
        Grid grid = Grid.of(input(sourceV));
        PowerFlow flow = grid.newPowerFlow();
        int atBusbar = grid.limits().stream().map(Limit::place).toList().indexOf("bus bar");

        for (int t = 0; t < sourceV.length; t++) {
            assertThat(flow.solve(drawing(6), grid.noLoadState(t))).isTrue();
            assertThat(grid.noLoadVoltageV(t)).isCloseTo(sourceV[t], within(1e-4));
            assertThat(flow.homeVoltageV()[0]).isCloseTo(endV(sourceV[t], 6), within(1e-4));
            assertThat(flow.value(atBusbar)).isCloseTo(sourceV[t], within(1e-4));
            assertThat(flow.sourceKw()).isCloseTo(6 * sourceV[t] / endV(sourceV[t], 6), within(1e-4));
        }
        assertThat(IntStream.range(0, 4).mapToObj(grid::changesAt)).containsExactly(true, false, true, true);
        assertThat(grid.from(2, grid.startPositions()).noLoadVoltageV(1)).isCloseTo(220, within(1e-4));
    }

    /** To keep 253 V, a home on 1 Ω may export 3 × 253 × (253 − E) W, so the highest source voltage decides. */
    @Test
    void theFallbackLimitHoldsInEveryInterval() {
        Case input = input(240, 250, 240);
        Grid grid = Grid.of(input);

        assertThat(FallbackLimit.largestKw(input, new Register(input, grid, Scenario.C, Grouping.FEEDER), 20))
                .isCloseTo(3 * 253 * 3 / 1000.0, within(0.002));
    }

    /** The line drops about 19 V, so the third step of 2.5% is the first to bring the home within 2 V of 230 V. */
    @Test
    void controlsActBetweenPowerFlowsAndLeaveTheirPositionsInTheState() {
        Grid grid = regulated(0.025, 2);
        PowerFlow flow = grid.newPowerFlow();
        FlowState state = grid.noLoadState(0);

        assertThat(flow.solveNear(drawing(12), state, 1e-6)).isTrue();
        assertThat(flow.homeVoltageV()[0]).isCloseTo(endV(230, 12), within(1e-4));

        assertThat(flow.solveWithControls(drawing(12), state)).isTrue();
        assertThat(state.positions()).containsExactly(3);
        assertThat(flow.rests()).containsExactly(ControlPosition.Rest.SETTLED);
        assertThat(flow.homeVoltageV()[0]).isCloseTo(endV(230 * 1.075, 12), within(1e-4));
    }

    @Test
    void controlsThatHuntAreNamedAndNoEndlessLoop() {
        Grid grid = regulated(0.125, 1);
        PowerFlow flow = grid.newPowerFlow();

        assertThat(flow.solveWithControls(drawing(12), grid.noLoadState(0))).isTrue();
        assertThat(flow.rests()).containsExactly(ControlPosition.Rest.HUNTING);
    }

    /** At the rated turns the line carries at most 39.675 kW. At the top tap of 1.2 it carries 57 kW. */
    @Test
    void tapsRiseOnPartOfALoadThatTheStartingTapCannotCarry() {
        Grid grid = regulated(0.05, 6);
        PowerFlow flow = grid.newPowerFlow();

        assertThat(flow.solveWithControls(drawing(45), grid.noLoadState(0))).isTrue();
        assertThat(flow.rests()).containsExactly(ControlPosition.Rest.END_STOP);
        assertThat(flow.homeVoltageV()[0]).isCloseTo(endV(230 * 1.2, 45), within(1e-3));
    }

    /** The line carries at most 3 × 115² W = 39.675 kW, which is 49.6% of 80 kW. */
    @Test
    void aCollapseSaysWhereAndHowMuchCouldBeCarried() {
        Grid grid = Grid.of(Network.of(circuit(230, 1)), HOME);
        PowerFlow flow = grid.newPowerFlow();

        assertThat(flow.solve(drawing(80), grid.noLoadState(0))).isFalse();
        FlowFailure failure = flow.failure().orElseThrow();
        assertThat(failure.bus()).isEqualTo("end");
        assertThat(failure.iterations()).isBetween(1, 40);
        assertThat(failure.solvedShare()).isBetween(39.675 / 80 - 1.0 / 256, 39.675 / 80);
        assertThat(failure.inWords()).contains("worst mismatch at bus 'end'", "up to 49% of the power");
    }

    @Test
    void anIdealSourceGivesExactlyWhatAShuntDrawsWithNoLoad() {
        Circuit heated = new Circuit(
                true,
                50,
                List.of(Bus.of("s", 230)),
                List.of(Supply.ideal("grid", Ports.wye("s", PHASE, 0), 230, 17)),
                List.of(),
                List.of(),
                List.of(new Shunt("heater", Ports.wye("s", PHASE, 0), Matrix.diagonal(1, new Complex(0.001, 0)))));

        assertThat(FairFeeder.powerFlow(heated, List.of())
                        .orElseThrow()
                        .suppliedKva()
                        .re())
                .isCloseTo(3 * 230 * 230 * 0.001 / 1000, within(1e-12));
    }
}
