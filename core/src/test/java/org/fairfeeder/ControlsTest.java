package org.fairfeeder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fairfeeder.circuit.Branch;
import org.fairfeeder.circuit.Bus;
import org.fairfeeder.circuit.CapacitorControl;
import org.fairfeeder.circuit.Circuit;
import org.fairfeeder.circuit.Complex;
import org.fairfeeder.circuit.ControlKind;
import org.fairfeeder.circuit.ControlPosition;
import org.fairfeeder.circuit.FlowSensor;
import org.fairfeeder.circuit.Load;
import org.fairfeeder.circuit.Matrix;
import org.fairfeeder.circuit.Pick;
import org.fairfeeder.circuit.Ports;
import org.fairfeeder.circuit.Regulator;
import org.fairfeeder.circuit.Shunt;
import org.fairfeeder.circuit.Snapshot;
import org.fairfeeder.circuit.Supply;
import org.fairfeeder.circuit.Terminal;
import org.fairfeeder.circuit.Transformer;
import org.fairfeeder.circuit.VoltageSensor;
import org.fairfeeder.circuit.Winding;
import org.fairfeeder.examples.Examples;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.model.Network;
import org.fairfeeder.model.SourceVoltage;
import org.fairfeeder.model.Tariff;
import org.fairfeeder.model.VoltVarCurve;
import org.fairfeeder.operation.Forecast;
import org.fairfeeder.operation.Operation;
import org.fairfeeder.operation.Simulation;
import org.fairfeeder.options.Method;
import org.fairfeeder.options.Options;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.result.ControlResult;
import org.fairfeeder.result.HomeSchedule;
import org.fairfeeder.result.Result;
import org.fairfeeder.result.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** A source of 240 V, a regulator of almost no impedance, a line of 0.2 + j0.2 Ω, and a load, all on one phase. */
class ControlsTest {
    private static final List<Integer> PHASE = List.of(1);
    private static final double NONE = Double.POSITIVE_INFINITY;
    private static final Complex LINE_OHM = new Complex(0.2, 0.2);
    private static final Transformer TRANSFORMER =
            Transformer.of("tx", Winding.of(at("s"), 240), Winding.of(at("bar"), 240), 500, new Complex(0, 1e-6));

    /** Each step gives 2.88 kvar at 240 V. */
    private static final List<Shunt> STEPS = Stream.of("one", "two")
            .map(name -> new Shunt(name, at("end"), Matrix.diagonal(1, new Complex(0, 0.05))))
            .toList();

    private static Ports at(String bus) {
        return Ports.wye(bus, PHASE, 0);
    }

    private static Circuit circuit(Transformer transformer, double sourceV, List<Shunt> shunts) {
        return new Circuit(
                false,
                50,
                Stream.of("s", "bar", "end").map(bus -> Bus.of(bus, 240)).toList(),
                List.of(Supply.ideal("grid", at("s"), sourceV, 0)),
                List.of(transformer),
                List.of(Branch.of("line", Terminal.of("bar", 1), Terminal.of("end", 1), Matrix.diagonal(1, LINE_OHM))),
                shunts);
    }

    private static Circuit regulated(Regulator regulator) {
        return circuit(TRANSFORMER, 240, List.of()).withControls(List.of(regulator), List.of());
    }

    private static Circuit switched(CapacitorControl.Quantity quantity, double on, double off, double maxV) {
        CapacitorControl control = new CapacitorControl(
                "bank",
                List.of("one", "two"),
                0,
                quantity,
                on,
                off,
                Optional.of(VoltageSensor.across("end", 1, 0)),
                Optional.of(new FlowSensor("line", 0, List.of(0), Pick.MEAN)),
                0,
                maxV,
                15,
                15);
        return circuit(TRANSFORMER, 240, STEPS).withControls(List.of(), List.of(control));
    }

    private static Snapshot flow(Circuit circuit, double kw, double kvar) {
        return FairFeeder.powerFlow(circuit, List.of(Load.of("load", at("end"), kw, kvar)))
                .orElseThrow();
    }

    private static double endV(Snapshot snapshot) {
        return snapshot.voltages().get(2).volts().abs();
    }

    private static Case day(Circuit circuit, Home home) {
        Horizon hours = new Horizon(
                LocalDateTime.of(2024, 1, 1, 9, 0),
                Duration.ofHours(1),
                home.demandKw().size());
        return Case.of("day", Network.of(circuit), hours, Tariff.flat(0.3, 0.1), home);
    }

    /** 10 A through the line's own impedance: the compensator sees the far end, and each tap is 1.5 V. */
    @Test
    void lineDropCompensationHoldsTheFarEnd() {
        Snapshot snapshot =
                flow(regulated(Regulator.of("reg", TRANSFORMER, new Regulator.Band(240, 2, LINE_OHM))), 12, 0);

        // 50 A need a busbar of |240 + 50 × (0.2 + j0.2)| = 250.2 V, which is 6.8 taps.
        assertThat(snapshot.controls())
                .containsExactly(new ControlPosition("reg", ControlKind.REGULATOR, 0, 7, ControlPosition.Rest.SETTLED));
        assertThat(endV(snapshot)).isCloseTo(240.3, within(0.05));
    }

    @Test
    void aTapOnThePrimaryMovesTheOtherWay() {
        Regulator onPrimary = new Regulator(
                "reg",
                "tx",
                0,
                Regulator.Taps.TEN_PERCENT,
                1,
                VoltageSensor.across("bar", 1, 0),
                Regulator.Band.of(240 / 0.95, 1),
                Optional.empty(),
                NONE,
                0);

        assertThat(flow(regulated(onPrimary), 1, 0).controls().get(0).position())
                .isEqualTo(-8);
    }

    @Test
    void aLocalLimitStopsTheCompensationWithoutHunting() {
        Regulator limited = new Regulator(
                "reg",
                "tx",
                1,
                Regulator.Taps.TEN_PERCENT,
                1,
                VoltageSensor.across("end", 1, 0),
                Regulator.Band.of(240, 2),
                Optional.empty(),
                245,
                0);

        ControlPosition found = flow(regulated(limited), 12, 0).controls().get(0);

        assertThat(found.position()).isEqualTo(3);
        assertThat(found.rest()).isEqualTo(ControlPosition.Rest.END_STOP);
    }

    @ParameterizedTest
    @CsvSource({"SAME_SIDE, -4", "NEUTRAL, 0", "OTHER_SIDE, 16"})
    void reversePowerChangesWhatARegulatorDoes(Regulator.Reverse.Mode mode, int position) {
        Regulator.Reverse reverse = new Regulator.Reverse(mode, 2, Regulator.Band.of(234, 1.6));
        Circuit circuit = regulated(new Regulator(
                "reg",
                "tx",
                1,
                Regulator.Taps.TEN_PERCENT,
                1,
                VoltageSensor.across("bar", 1, 0),
                Regulator.Band.of(243, 1.6),
                Optional.of(reverse),
                NONE,
                0));

        assertThat(flow(circuit, -1, 0).controls().get(0).position()).isEqualTo(2);
        assertThat(flow(circuit, -5, 0).controls().get(0).position()).isEqualTo(position);
    }

    /** The load takes 4 kW and the given kvar. With 7 kvar it is 35 A at 230 V, and with one step it is 25 A at 233 V. */
    @ParameterizedTest
    @CsvSource({
        "KVAR, 2.5, -1, 1, 0", "KVAR, 2.5, -1, 4, 1", "KVAR, 2.5, -1, 7, 2", "VOLTAGE, 232, 240, 7, 1",
        "CURRENT, 30, 10, 7, 1", "POWER_FACTOR, 0.9, -0.9, 4, 1", "TIME, 22, 6, 0, 2", "TIME, 6, 22, 0, 0"
    })
    void aBankClosesAsManyStepsAsItsQuantityAsksFor(
            CapacitorControl.Quantity quantity, double on, double off, double kvar, int steps) {
        Snapshot snapshot = flow(switched(quantity, on, off, NONE), 4, kvar);

        assertThat(snapshot.controls().get(0).position()).isEqualTo(steps);
        assertThat(endV(snapshot))
                .isCloseTo(endV(flow(circuit(TRANSFORMER, 240, STEPS.subList(0, steps)), 4, kvar)), within(1e-6));
    }

    @Test
    void aHighVoltageKeepsABankOpen() {
        assertThat(flow(switched(CapacitorControl.Quantity.KVAR, 2.5, -1, 240), -10, 4)
                        .controls()
                        .get(0)
                        .position())
                .isZero();
    }

    /** At 3 kW the far end is 2.6 V low, and at 6 kW it is 5.1 V low. The band is 2 V on each side. */
    @Test
    void aTapStaysWhereTheLastIntervalLeftIt() {
        Circuit circuit = regulated(Regulator.of("reg", TRANSFORMER, new Regulator.Band(240, 4, LINE_OHM)));

        ControlResult tap = FairFeeder.solve(day(circuit, Home.of("h", "end", 3, 6, 3.2, 0)), Scenario.A)
                .controls()
                .get(0);

        assertThat(tap.positions()).containsExactly(1, 3, 3, 1);
        assertThat(tap.operations()).isEqualTo(4);
    }

    @Test
    void aBankThatHuntsIsAFinding() {
        Result result = FairFeeder.solve(
                day(
                        switched(CapacitorControl.Quantity.KVAR, 1, 0, NONE),
                        Home.of("h", "end", 1, 1).withDemandKvar(0, 2)),
                Scenario.F);

        assertThat(result.controls().get(0).rests())
                .containsExactly(ControlPosition.Rest.SETTLED, ControlPosition.Rest.HUNTING);
        assertThat(result.findings()).singleElement().asString().contains("Hunting: bank", "first at 2024-01-01T10:00");
    }

    /** Each interval is solved again on a circuit that is built with that tap and source voltage, and has no controls. */
    @ParameterizedTest
    @EnumSource(Method.class)
    void aScheduleKeepsItsLimitsAtTheTapsThatItReports(Method method) {
        double[] sourceV = {240, 246, 234, 240};
        Home home = Home.of("h", "end", 1, 1, 1, 6).withPv(25, 5, 22, 24, 0).withBattery(Examples.BATTERY);
        Case input = day(regulated(Regulator.of("reg", TRANSFORMER, Regulator.Band.of(243, 3))), home)
                .withVoltVar(VoltVarCurve.PAPER)
                .withSourceVoltages(List.of(SourceVoltage.of("grid", sourceV)));

        Result result = FairFeeder.solve(input, Scenario.F, Options.defaults().withMethod(method));

        assertThat(result.status()).isEqualTo(Status.FEASIBLE);
        assertThat(result.totals().maxVoltageV()).isBetween(252.0, 253.02);
        HomeSchedule schedule = result.homes().get(0).schedule();
        for (int t = 0; t < sourceV.length; t++) {
            double tap = Regulator.Taps.TEN_PERCENT.tap(
                    result.controls().get(0).positions().get(t));
            Snapshot again = flow(
                    circuit(TRANSFORMER.withTap(1, tap), sourceV[t], List.of()),
                    schedule.gridKw().get(t),
                    -schedule.qKvar().get(t));
            assertThat(endV(again)).isCloseTo(schedule.voltageV().get(t), within(1e-3));
            assertThat(tap * sourceV[t]).isBetween(241.49, 244.51);
        }
    }

    @Test
    void aBrokenVoltageBehindARegulatorNamesThatRegulator() {
        Case input =
                day(regulated(Regulator.of("reg", TRANSFORMER, Regulator.Band.of(222, 3))), Home.of("h", "end", 12));

        assertThat(FairFeeder.solve(input, Scenario.A).explanations().get(0))
                .contains("higher from reg")
                .doesNotContain("source voltage");
    }

    /** Yesterday the source was low, so the plan sees no need to curtail. Today it is high. */
    @Test
    void aSimulationPlansOnYesterdaysSourceVoltage() {
        Horizon days = new Horizon(LocalDateTime.of(2024, 1, 1, 0, 0), Duration.ofHours(12), 4);
        Case input = Case.of(
                        "days",
                        Network.of(circuit(TRANSFORMER, 240, List.of())),
                        days,
                        Tariff.flat(0.3, 0.1),
                        Home.of("h", "end", 0, 0, 0, 0).withPv(10, 0, 10, 0, 10))
                .withSourceVoltages(List.of(SourceVoltage.of("grid", 235, 235, 250, 250)));
        Function<Forecast, Status> status =
                forecast -> FairFeeder.simulate(input, Scenario.C, Simulation.of(forecast), Options.defaults())
                        .played()
                        .status();

        assertThat(status.apply(Forecast.PERFECT)).isEqualTo(Status.FEASIBLE);
        assertThat(status.apply(Forecast.YESTERDAY)).isEqualTo(Status.VIOLATIONS);
    }

    @Test
    void aSimulationCarriesTheTapsAndEnvelopesRefuseThem() {
        Case input = day(
                regulated(Regulator.of("reg", TRANSFORMER, new Regulator.Band(240, 4, LINE_OHM))),
                Home.of("h", "end", 3, 6, 3.2, 0));

        Operation operation =
                FairFeeder.simulate(input, Scenario.F, Simulation.of(Forecast.PERFECT), Options.defaults());

        assertThat(operation.played().controls().get(0).positions()).containsExactly(1, 3, 3, 1);
        assertThatThrownBy(() -> FairFeeder.envelopes(input, Scenario.F, Options.defaults()))
                .hasMessageContaining("'reg'")
                .hasMessageContaining("controls = false");
    }

    @Test
    void aControlMustNameWhatTheCircuitHas() {
        Transformer other = Transformer.of("other", TRANSFORMER.primary(), TRANSFORMER.secondary(), 1, Complex.ONE);
        Regulator regulator = Regulator.of("reg", TRANSFORMER, Regulator.Band.of(240, 2));
        Regulator second = Regulator.of("second", TRANSFORMER, Regulator.Band.of(240, 2));

        assertThatThrownBy(() -> regulated(Regulator.of("reg", other, regulator.band())))
                .hasMessageContaining("transformer 'other'");
        assertThatThrownBy(() -> regulated(regulator).withControls(List.of(regulator, second), List.of()))
                .hasMessageContaining("another control already moves 'tx'");
    }
}
