package org.fairfeeder.operation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.fairfeeder.FairFeeder;
import org.fairfeeder.circuit.Supply;
import org.fairfeeder.examples.Examples;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.model.Ledger;
import org.fairfeeder.model.Line;
import org.fairfeeder.model.LossTotals;
import org.fairfeeder.model.Network;
import org.fairfeeder.model.Source;
import org.fairfeeder.model.SourceVoltage;
import org.fairfeeder.model.Tariff;
import org.fairfeeder.options.Grouping;
import org.fairfeeder.options.Options;
import org.fairfeeder.options.Rule;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.result.Reading;
import org.fairfeeder.testing.RandomCases;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The hand values are for a balanced line of 1 Ω. At V volts from a source of E volts, it carries 3 V (V − E) watts. */
class EnvelopeTermsTest {
    private static final Horizon HOUR = new Horizon(RandomCases.START, Duration.ofHours(1), 1);
    private static final Network LINE = Network.of(Source.of("s", 230), Line.of("s", "a", 1, 0));
    private static final EnvelopeTerms TOGETHER = EnvelopeTerms.USUAL.withGuarantee(Guarantee.TOGETHER);
    private static final Scenario UNIFORM = Scenario.coordinated(Rule.UNIFORM).withVoltVar(false);

    private static Case line(Home... homes) {
        return Case.of("line", LINE, HOUR, Tariff.flat(0.3, 0.1), homes);
    }

    private static double[] limits(Envelopes envelopes, boolean export) {
        return envelopes.homes().stream()
                .flatMapToDouble(home -> Arrays.stream(home.limitKw(export).toArray()))
                .toArray();
    }

    /** The neighbour exports 4 kW. It uses that much of the room for export, and adds that much to the room for import. */
    @ParameterizedTest
    @CsvSource({"ANY_MIX, 0, 0", "ANY_MIX, 1.5, 0", "ANY_MIX, 0, 3", "TOGETHER, 0, 0", "TOGETHER, 1.5, 3"})
    void marginsTakeTheirRoomFromTheControlledHome(Guarantee guarantee, double marginKw, double marginV) {
        Case input = line(
                Home.of("in", "a", 0).withPv(30, 30),
                Home.of("out", "a", 1).withPv(5, 5).withControlled(false));
        Envelopes envelopes = FairFeeder.envelopes(
                input,
                UNIFORM,
                EnvelopeTerms.USUAL
                        .withGuarantee(guarantee)
                        .withForecastMarginKw(marginKw)
                        .withSourceMarginV(marginV),
                Options.defaults());

        assertThat(limits(envelopes, true))
                .containsExactly(new double[] {0.003 * 253 * (23 - marginV) - 4 - marginKw}, within(0.02));
        assertThat(limits(envelopes, false))
                .containsExactly(new double[] {0.003 * 216 * (14 - marginV) + 4 - marginKw}, within(0.02));
        assertThat(envelopes.homes().get(0).exportBounds().get(0).orElseThrow().limit())
                .isEqualTo(253);
    }

    @Test
    void eachIntervalHasItsOwnSourceVoltage() {
        Case input = Case.of(
                "source",
                LINE,
                new Horizon(RandomCases.START, Duration.ofHours(1), 3),
                Tariff.flat(0.3, 0.1),
                Home.of("h", "a", 0, 0, 0).withPv(30, 0, 0, 0));
        Supply supply = input.network().asCircuit().circuit().supplies().get(0);
        double scale = supply.voltageV() / 230;
        Envelopes envelopes = FairFeeder.envelopes(
                input.withSourceVoltages(
                        List.of(SourceVoltage.of(supply.name(), 230 * scale, 250 * scale, 240 * scale))),
                UNIFORM,
                TOGETHER,
                Options.defaults());

        assertThat(limits(envelopes, true))
                .containsExactly(new double[] {0.759 * 23, 0.759 * 3, 0.759 * 13}, within(0.02));
    }

    /** The line carries 17.457 kW out. Without a floor, the home with no surplus would get none of it. */
    @ParameterizedTest
    @CsvSource({"0, 0, 0", "1.5, 1.5, 0", "10, 8.728, 2"})
    void aFloorComesFirstAndIsReportedWhereItIsNotSafe(double floorKw, double smallKw, int shortfalls) {
        Case input = line(
                Home.of("large", "a", 0).withPv(30, 30),
                Home.of("small", "a", 0).withPv(10, 0));
        Envelopes envelopes = FairFeeder.envelopes(
                input,
                Scenario.F.withVoltVar(false),
                EnvelopeTerms.USUAL.withExportFloorKw(floorKw),
                Options.defaults());

        assertThat(limits(envelopes, true)).containsExactly(new double[] {17.457 - smallKw, smallKw}, within(0.02));
        assertThat(envelopes.belowFloors()).hasSize(shortfalls).allMatch(Envelopes.Shortfall::export);
    }

    /** The line carries 9.072 kW in. */
    @Test
    void theFloorForImportComesBeforeANeighboursDemand() {
        Envelopes envelopes = FairFeeder.envelopes(
                line(Home.of("busy", "a", 9), Home.of("idle", "a", 0)),
                UNIFORM,
                EnvelopeTerms.USUAL.withImportFloorKw(4.2),
                Options.defaults());

        assertThat(limits(envelopes, false)).containsExactly(new double[] {9.072 - 4.2, 4.2}, within(0.02));
    }

    @ParameterizedTest
    @EnumSource(
            value = Rule.class,
            names = {"UNIFORM", "PROPORTIONAL"})
    void theHomeThatLostMostGetsTwiceTheLimit(Rule rule) {
        Ledger ledger = Ledger.EMPTY.plus(
                new Horizon(RandomCases.START.minusHours(1), Duration.ofHours(1), 1),
                Map.of("lost", new LossTotals(0, 0, 100, 20), "kept", new LossTotals(0, 0, 100, 0)));
        Envelopes envelopes = FairFeeder.envelopes(
                line(
                        Home.of("lost", "a", 0).withPv(30, 30),
                        Home.of("kept", "a", 0).withPv(30, 30)),
                Scenario.coordinated(rule).withVoltVar(false),
                TOGETHER,
                Options.defaults().withLedger(ledger));

        assertThat(limits(envelopes, true)).containsExactly(new double[] {17.457 * 2 / 3, 17.457 / 3}, within(0.02));
        assertThat(envelopes.ledger().entries().get("kept").totals().curtailedKwh())
                .isCloseTo(30 - 17.457 / 3, within(0.02));
    }

    /** Two homes are 1 kW and 3 kW above the day before. */
    @Test
    void pastDataGivesTheMeanErrorOfTheOtherHomes() {
        Case past = Case.of(
                "past",
                LINE,
                new Horizon(RandomCases.START, Duration.ofHours(12), 4),
                Tariff.flat(0.3, 0.1),
                Home.of("1", "a", 1, 2, 2, 3).withControlled(false),
                Home.of("2", "a", 0, 1, 3, 4).withControlled(false),
                Home.of("in", "a", 0, 0, 9, 9));

        assertThat(FairFeeder.withMarginsFrom(past, TOGETHER).forecastMarginKw())
                .isEqualTo(2);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> FairFeeder.withMarginsFrom(past.part(0, 3), TOGETHER))
                .withMessageContaining("two days");
    }

    @Test
    void threadsChangeNothing() {
        Case input = Examples.named("line-5-high", 1, Duration.ofMinutes(15), 1);

        assertThat(FairFeeder.envelopes(input, Scenario.F, Options.defaults().withThreads(3))
                        .homes())
                .isEqualTo(FairFeeder.envelopes(
                                input, Scenario.F, Options.defaults().withThreads(1))
                        .homes());
    }

    /** Under one common limit, the weakest street holds the whole town back. */
    @ParameterizedTest
    @EnumSource(Guarantee.class)
    void eachAreaOfATownGetsWhatItsOwnLimitsAllow(Guarantee guarantee) {
        Case town = Examples.named("town-130-high", 1, Duration.ofHours(2), 1).part(6, 1);
        Case held =
                town.withNetwork(Network.of(town.network().asCircuit().circuit().withoutControls()));
        EnvelopeTerms terms = EnvelopeTerms.USUAL.withGuarantee(guarantee);
        Envelopes local = FairFeeder.envelopes(held, UNIFORM, terms, Options.defaults());
        Envelopes common =
                FairFeeder.envelopes(held, UNIFORM, terms, Options.defaults().withGrouping(Grouping.NETWORK));

        assertThat(local.verified()).isTrue();
        assertThat(local.meanLimitKw(true)).isGreaterThan(1.1 * common.meanLimitKw(true));
        assertThat(local.homes().stream()
                        .flatMap(home -> home.exportBounds().get(0).stream())
                        .map(Reading::place)
                        .distinct())
                .hasSizeGreaterThan(2);
    }
}
