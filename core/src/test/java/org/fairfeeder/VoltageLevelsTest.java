package org.fairfeeder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.fairfeeder.circuit.Bus;
import org.fairfeeder.circuit.Circuit;
import org.fairfeeder.circuit.Complex;
import org.fairfeeder.circuit.Load;
import org.fairfeeder.circuit.Ports;
import org.fairfeeder.circuit.Snapshot;
import org.fairfeeder.circuit.Supply;
import org.fairfeeder.circuit.Transformer;
import org.fairfeeder.circuit.Winding;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.Connection;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.model.Network;
import org.fairfeeder.model.Series;
import org.fairfeeder.model.SourceVoltage;
import org.fairfeeder.model.Tariff;
import org.fairfeeder.model.VoltageLevel;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.result.Result;
import org.fairfeeder.result.Status;
import org.junit.jupiter.api.Test;

/** A 7.2 kV source that feeds a centre-tapped 120/240 V service, a 120/208 V bus and a 277/480 V bus. */
class VoltageLevelsTest {
    private static final List<Integer> PHASES = List.of(1, 2, 3);
    private static final Horizon HOUR = new Horizon(LocalDateTime.of(2024, 1, 1, 12, 0), Duration.ofHours(1), 1);

    /** In the star equivalent, the primary has 1% of resistance and each half of the secondary has 2%. */
    private static final Transformer CENTRE_TAP = new Transformer(
            "pole",
            List.of(
                    Winding.of(Ports.wye("mv", List.of(1), 0), 7200),
                    Winding.of(Ports.wye("split", List.of(1), 0), 120),
                    Winding.of(Ports.wye("split", List.of(0), 2), 120)),
            25,
            List.of(new Complex(0.03, 0), new Complex(0.03, 0), new Complex(0.04, 0)),
            0,
            0,
            100);

    private static Circuit circuit(Transformer... transformers) {
        List<Bus> buses = List.of(Bus.of("mv", 7200), Bus.of("split", 120), Bus.of("shop", 120), Bus.of("works", 277));
        return new Circuit(
                false,
                60,
                buses,
                List.of(Supply.ideal("grid", Ports.wye("mv", PHASES, 0), 7200, 0)),
                List.of(transformers),
                List.of(),
                List.of());
    }

    private static Transformer wye(String bus, double volts) {
        return new Transformer(
                bus,
                Winding.of(Ports.wye("mv", PHASES, 0), 7200),
                Winding.of(Ports.wye(bus, PHASES, 0), volts),
                30,
                new Complex(0.05, 0),
                0,
                0,
                1000);
    }

    private static VoltageLevel rangeA(double volts) {
        return new VoltageLevel(volts, 0.95 * volts, 1.05 * volts);
    }

    private static Case input(Circuit circuit, List<VoltageLevel> levels, Home... homes) {
        return Case.of(
                "levels",
                Network.of(circuit).withVoltagesV(120, 114, 126).withLevels(levels),
                HOUR,
                Tariff.flat(0.3, 0.1),
                homes);
    }

    private static Home across(String bus, double kw, Integer... phases) {
        return Home.of(bus, bus, kw).withConnection(new Connection(List.of(phases), OptionalInt.empty(), true));
    }

    /** 0.5 per unit of current drops 0.5% in the primary, which both legs see, and 1% more in its own half. */
    @Test
    void aLoadOnOneLegLowersTheOtherOnlyThroughThePrimary() {
        Load amps = Load.of("load", Ports.wye("split", List.of(1), 0), volts -> new Complex(12.5 * volts / 120, 0));

        List<Snapshot.NodeVoltage> legs = FairFeeder.powerFlow(circuit(CENTRE_TAP), List.of(amps))
                .orElseThrow()
                .voltages()
                .subList(3, 5);

        assertThat(legs.get(0).volts().re()).isCloseTo(120 * 0.985, within(1e-6));
        assertThat(legs.get(1).volts().re()).isCloseTo(-120 * 0.995, within(1e-6));
    }

    /** Across both legs the impedance is 2%, so 5% of rise allows 1.05 × 2.5 × 25 kW. The other has 5% on 30 kVA. */
    @Test
    void eachHomeIsCurtailedAtTheLimitOfItsOwnLevel() {
        Case input = input(
                circuit(CENTRE_TAP, wye("works", 277)),
                List.of(rangeA(277)),
                across("split", 0, 1, 2).withPv(90, 90),
                Home.of("works", "works", 0).withPv(90, 90));

        Result result = FairFeeder.solve(input, Scenario.C);

        assertThat(result.status()).isEqualTo(Status.FEASIBLE);
        assertThat(result.homes().get(0).exportedKwh()).isCloseTo(65.625, within(0.1));
        assertThat(result.homes().get(1).exportedKwh()).isCloseTo(31.5, within(0.1));
        assertThat(result.homes())
                .allSatisfy(
                        home -> assertThat(home.schedule().voltageV().get(0)).isCloseTo(126, within(0.02)));
        assertThat(result.totals().maxVoltageV()).isCloseTo(126, within(0.02));
    }

    /** The current of a load between two phases is 30° from each, so their voltage to each other falls most. */
    @Test
    void aHomeBetweenTwoPhasesIsLimitedAcrossThem() {
        Case input = input(circuit(wye("shop", 120)), List.of(rangeA(208)), across("shop", 16, 1, 2));

        assertThat(FairFeeder.solve(input, Scenario.A).violations())
                .singleElement()
                .satisfies(violation -> {
                    assertThat(violation.worst().place()).isEqualTo("bus shop phase 1 to phase 2");
                    // The upper root of V (E − V) = 2 R P, with E² = 3 × 120² and R = 0.072 Ω.
                    assertThat(violation.worst().value())
                            .isCloseTo(Math.sqrt(10_800) + Math.sqrt(10_800 - 0.144 * 16_000), within(1e-3));
                });
    }

    @Test
    void mediumVoltageHasLimitsAndEachPhaseItsOwnSourceVoltage() {
        Case input = input(circuit(CENTRE_TAP), List.of(rangeA(7200)), across("split", 0, 1, 2))
                .withSourceVoltages(List.of(
                        new SourceVoltage("grid", 2, Series.of(7600), Optional.empty()),
                        SourceVoltage.of("grid", 7260)));

        Result result = FairFeeder.solve(input, Scenario.A);

        assertThat(result.homes().get(0).schedule().voltageV().get(0)).isCloseTo(121, within(1e-4));
        assertThat(result.violations())
                .singleElement()
                .satisfies(violation -> assertThat(violation.worst().inWords())
                        .isEqualTo("bus mv phase 2 is at 7600.00 V, against a maximum voltage of 7560 V"));
    }

    @Test
    void theHighLegOfAFourWireDeltaIsNoOvervoltage() {
        Transformer power = Transformer.of(
                "power",
                Winding.of(Ports.wye("mv", List.of(2), 0), 7200),
                Winding.of(Ports.wye("split", List.of(2), 3), 240),
                25,
                new Complex(0.02, 0));

        Result result = FairFeeder.solve(
                input(circuit(CENTRE_TAP, power), List.of(rangeA(240)), across("split", 0, 1, 2, 3)), Scenario.A);

        assertThat(result.status()).isEqualTo(Status.FEASIBLE);
        assertThat(result.homes().get(0).schedule().voltageV().get(0)).isCloseTo(120, within(1e-3));
    }

    @Test
    void aSourceVoltageInTheWrongUnitIsRefused() {
        Case input = input(circuit(CENTRE_TAP), List.of(), across("split", 0, 1, 2));

        assertThatThrownBy(() -> input.withSourceVoltages(List.of(SourceVoltage.of("grid", 1.02))))
                .hasMessageContaining("near the network's 7200");
    }
}
