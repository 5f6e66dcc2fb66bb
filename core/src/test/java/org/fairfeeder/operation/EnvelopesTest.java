package org.fairfeeder.operation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fairfeeder.FairFeeder;
import org.fairfeeder.circuit.Bus;
import org.fairfeeder.circuit.Circuit;
import org.fairfeeder.circuit.Complex;
import org.fairfeeder.circuit.Ports;
import org.fairfeeder.circuit.Supply;
import org.fairfeeder.internal.network.Grid;
import org.fairfeeder.internal.register.Register;
import org.fairfeeder.internal.uses.envelopes.FallbackLimit;
import org.fairfeeder.model.Battery;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.Connection;
import org.fairfeeder.model.Curves;
import org.fairfeeder.model.GridCost;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.model.Line;
import org.fairfeeder.model.Network;
import org.fairfeeder.model.Source;
import org.fairfeeder.model.Tariff;
import org.fairfeeder.model.VoltVarCurve;
import org.fairfeeder.options.Grouping;
import org.fairfeeder.options.Options;
import org.fairfeeder.options.Rule;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.result.Result;
import org.fairfeeder.testing.PromiseAssert;
import org.fairfeeder.testing.RandomCases;
import org.fairfeeder.testing.RandomCircuits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class EnvelopesTest {
    private static final Horizon HOUR = new Horizon(RandomCases.START, Duration.ofHours(1), 1);

    /** What 1 Ω carries at 253 V, and at 216 V. */
    private static final double EXPORT_KW = 3 * 253 * 23 / 1000.0;

    private static final double IMPORT_KW = 3 * 216 * 14 / 1000.0;

    private static Envelopes of(Rule rule, Network network, Home... homes) {
        return FairFeeder.envelopes(
                Case.of("envelopes", network, HOUR, Tariff.flat(0.3, 0.1), homes),
                Scenario.coordinated(rule),
                Options.defaults());
    }

    private static double[] exports(Envelopes envelopes) {
        return envelopes.homes().stream()
                .mapToDouble(home -> home.exportLimitKw().get(0))
                .toArray();
    }

    /** The surpluses are 8 kW and 9 kW too much with the other. The third home's demand would absorb them, but is not relied on. */
    @ParameterizedTest
    @CsvSource({"EGALITARIAN, 3.5, 0", "PROPORTIONAL, 5.2786, 0", "UNIFORM, 8, 0"})
    void theRuleSharesWhatTheLineCarriesWithoutAnyDemand(Rule rule, double first, double third) {
        Envelopes envelopes = of(
                rule,
                Network.of(Source.of("s", 230), Line.of("s", "a", 1, 0)),
                Home.of("1", "a", 0).withPv(8, 8),
                Home.of("2", "a", 0).withPv(30, EXPORT_KW + 1),
                Home.of("3", "a", 9));
        assertThat(exports(envelopes)).containsExactly(new double[] {first, EXPORT_KW - first, third}, within(0.012));
        assertThat(envelopes.homes().stream()
                        .mapToDouble(home -> home.importLimitKw().get(0))
                        .sum())
                .isBetween(IMPORT_KW - 0.02, IMPORT_KW);
        assertThat(envelopes.homes().get(2).importLimitKw().get(0))
                .as("demand comes first")
                .isGreaterThanOrEqualTo(9);
        assertThat(envelopes.verified()).isTrue();
    }

    @Test
    void theEfficientRuleServesTheNearEndFirst() {
        Network line = Network.of(Source.of("s", 230), Line.of("s", "a", 0.1, 0), Line.of("a", "b", 0.9, 0));
        Home[] homes = {
            Home.of("far", "b", 0).withPv(20, 20), Home.of("near", "a", 0).withPv(20, 20)
        };
        double[] efficient = exports(of(Rule.EFFICIENT, line, homes));
        assertThat(efficient[1]).isEqualTo(20);
        assertThat(efficient[0] + efficient[1])
                .isGreaterThan(
                        Arrays.stream(exports(of(Rule.UNIFORM, line, homes))).sum());
    }

    @Test
    void aStreetIsNotHeldBackByItsNeighbour() {
        Network streets = Network.of(Source.of("s", 230), Line.of("s", "a", 1, 0), Line.of("s", "b", 0.5, 0));
        assertThat(exports(of(
                        Rule.UNIFORM,
                        streets,
                        Home.of("1", "a", 0).withPv(50, 0),
                        Home.of("2", "b", 0).withPv(50, 0))))
                .containsExactly(new double[] {EXPORT_KW, 2 * EXPORT_KW}, within(0.02));
    }

    @Test
    void aSourceOverTheLimitHasNoEnvelope() {
        assertThat(of(
                                Rule.UNIFORM,
                                Network.of(Source.of("s", 254), Line.of("s", "a", 1, 0)),
                                Home.of("1", "a", 0).withPv(5, 5))
                        .verified())
                .isFalse();
    }

    /**
     * Six homes use 6 kW each at a power factor of 0.9 beside 3.5 kW of PV. With P and Q of all six in watts a phase, the
     * voltage V solves V⁴ + (0.8 (P + Q) − 230²) V² + 0.32 (P² + Q²) = 0.
     */
    @Test
    void reactivePowerComesFromTheDemandAndNotFromTheImport() {
        Envelopes envelopes = of(
                Rule.PROPORTIONAL,
                Network.of(Source.of("s", 230), Line.of("s", "a", 0.4, 0.4)),
                IntStream.range(0, 6)
                        .mapToObj(h -> Home.of("h" + h, "a", 6).withPv(5, 3.5).withPowerFactor(0.9))
                        .toArray(Home[]::new));
        double importKw = envelopes.homes().get(0).importLimitKw().get(0);
        double p = 2000 * importKw;
        double q = 2000 * (importKw + 3.5) * Math.tan(Math.acos(0.9));
        double half = (230 * 230 - 0.8 * (p + q)) / 2;
        assertThat(Math.sqrt(half + Math.sqrt(half * half - 0.32 * (p * p + q * q))))
                .isBetween(216.0, 216.02);
        assertThat(envelopes.demandOverLimitKwh()).isCloseTo(6 * (2.5 - importKw), within(1e-9));
        assertThat(envelopes.checks()).allMatch(EnvelopeCheck::anyDemand);
    }

    /** The line carries 9 kvar at 216 V. Demand of 30 kW would absorb 22.5 kvar, and demand of 15 kW 11 kvar. */
    @ParameterizedTest
    @CsvSource({"2, true", "15, false"})
    void reactiveDemandThatNoEnvelopeCanLimitIsNamed(double demandKw, boolean verified) {
        Envelopes envelopes = of(
                Rule.UNIFORM,
                Network.of(Source.of("s", 230), Line.of("s", "a", 0, 1)),
                Home.of("h", "a", demandKw).withPv(30, 30).withPowerFactor(0.8));
        assertThat(envelopes.verified()).isEqualTo(verified);
        assertThat(envelopes.checks().get(0).anyDemand()).isNotEqualTo(verified);
    }

    @ParameterizedTest
    @ValueSource(strings = {"as4777-c", "paper"})
    void reactivePowerWidensEnvelopesOnlyInTheSun(String preset) {
        Case input = Case.of(
                        "night and noon",
                        Network.of(Source.of("s", 230), Line.of("s", "a", 1.2, 1.2)),
                        new Horizon(RandomCases.START, Duration.ofHours(12), 2),
                        Tariff.flat(0.3, 0.1),
                        Home.of("h", "a", 0.5, 0.5).withPv(30, 0, 25))
                .withCurves(Curves.preset(preset, 230).orElseThrow());
        HomeEnvelope with = FairFeeder.envelopes(input, Scenario.F, Options.defaults())
                .homes()
                .get(0);
        HomeEnvelope without = FairFeeder.envelopes(input, Scenario.F.withVoltVar(false), Options.defaults())
                .homes()
                .get(0);
        assertThat(with.importLimitKw().get(0))
                .isEqualTo(without.importLimitKw().get(0));
        assertThat(with.exportLimitKw().get(0))
                .isEqualTo(without.exportLimitKw().get(0));
        assertThat(with.exportLimitKw().get(1))
                .isGreaterThan(without.exportLimitKw().get(1) + 2);
    }

    /** Equal inverters on all three phases cancel in the neutral. Those of one phase alone raise another phase. */
    @Test
    void aMixOfInvertersThatNoEnvelopeCanMakeSafeIsNamed() {
        Circuit circuit = new Circuit(
                false,
                50,
                List.of(Bus.of("a", 230)),
                List.of(new Supply(
                        "grid",
                        Ports.wye("a", List.of(1, 2, 3), 0),
                        252.5,
                        0,
                        Supply.Sequence.POSITIVE,
                        new Complex(0.1, 0.02),
                        new Complex(0.1, 0.02),
                        new Complex(1, 0.02))),
                List.of(),
                List.of(),
                List.of());
        Home[] homes = IntStream.rangeClosed(1, 3)
                .mapToObj(
                        phase -> Home.of("h" + phase, "a", 0).withPv(10, 0).withConnection(Connection.onPhases(phase)))
                .toArray(Home[]::new);
        Envelopes envelopes = FairFeeder.envelopes(
                Case.of("mix", Network.of(circuit), HOUR, Tariff.flat(0.3, 0.1), homes)
                        .withVoltVar(VoltVarCurve.PAPER),
                Scenario.F,
                Options.defaults());
        assertThat(envelopes.verified()).isTrue();
        assertThat(envelopes.checks().get(0).anyInverters()).isFalse();
        assertThat(envelopes.checks().get(0).anyDemand()).isTrue();
    }

    /** Two homes share what 1 Ω carries from 245 V up to 253 V, whatever is asked for, and whatever their curves. */
    @ParameterizedTest
    @CsvSource({"10, 3.036", "1000000, 3.036", "2, 2"})
    void theFallbackLimitIsTheOneThatWasTested(double askedKw, double expectedKw) {
        Home home = Home.of("1", "a", 0).withPv(10, 10).withLimitsKw(15, 5);
        Case input = Case.of(
                        "fallback",
                        Network.of(Source.of("s", 245), Line.of("s", "a", 1, 0)),
                        HOUR,
                        Tariff.flat(0.3, 0.1),
                        home,
                        home.withNames("2", "a"))
                .withVoltVar(VoltVarCurve.PAPER);
        Register register = new Register(input, Grid.of(input.network(), input.homes()), Scenario.F, Grouping.FEEDER);
        assertThat(FallbackLimit.largestKw(input, register, askedKw)).isBetween(expectedKw - 0.0011, expectedKw);
    }

    /** The fixed seeds are worst with a home idle, at a limit that is seldom the tightest, or in a mix found late. */
    private static IntStream seeds() {
        return IntStream.concat(
                IntStream.rangeClosed(101, 100 + Integer.getInteger("seeds", 16)),
                IntStream.of(245, 351, 797, 798, 1561));
    }

    /** Every mix of importing, exporting and idle homes is tried, as a case in which they have no choice. */
    @ParameterizedTest
    @MethodSource("seeds")
    void everyCornerOfAnUnbalancedEnvelopeKeepsTheLimits(int seed) {
        Case whole = RandomCircuits.feasible(seed);
        Case input = whole.withHomes(
                        whole.homes().subList(0, Math.min(8, whole.homes().size())))
                .part(whole.horizon().count() / 2, 1);
        Envelopes envelopes = FairFeeder.envelopes(
                input,
                Scenario.LETTERED.get(2 + seed % 5),
                Options.defaults().withGrouping(seed % 2 == 0 ? Grouping.FEEDER : Grouping.PHASE));
        assertThat(envelopes.verified()).isTrue();
        int corners = (int) Math.pow(3, input.homes().size());
        List<Home> atCorners = new ArrayList<>();
        for (HomeEnvelope each : envelopes.homes()) {
            int digit = (int) Math.pow(3, atCorners.size());
            double kva = each.home().inverterKva();
            // A battery's share of the export is beyond what the inverter can give here.
            double[] pvKw = IntStream.range(0, corners)
                    .mapToDouble(mix -> mix / digit % 3 == 1
                            ? Math.min(kva, each.exportLimitKw().get(0))
                            : 0)
                    .toArray();
            double[] demandKw = IntStream.range(0, corners)
                    .mapToDouble(
                            mix -> mix / digit % 3 == 0 ? each.importLimitKw().get(0) : 0)
                    .toArray();
            atCorners.add(
                    each.home().withBattery(Battery.NONE).withDemand(demandKw).withPv(kva, pvKw));
        }
        Case every = new Case(
                "corners",
                input.network(),
                new Horizon(RandomCases.START, Duration.ofHours(1), corners),
                atCorners,
                Tariff.flat(0.3, 0.1),
                GridCost.NONE,
                input.voltVar(),
                input.voltWatt());
        Result played = FairFeeder.solve(
                every, Scenario.uncoordinated().withVoltVar(envelopes.scenario().voltVar()));
        PromiseAssert.assertPromisesHold(played);
        assertThat(played.violations()).isEmpty();
        assertThat(envelopes.homes().stream()
                        .mapToDouble(home -> home.exportLimitKw().get(0)
                                + home.importLimitKw().get(0))
                        .sum())
                .isGreaterThan(1);
    }
}
