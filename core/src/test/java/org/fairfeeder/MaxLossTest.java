package org.fairfeeder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.time.LocalTime;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.fairfeeder.model.Battery;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.FlexibleLoad;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.model.Ledger;
import org.fairfeeder.model.LossMeasure;
import org.fairfeeder.model.LossTotals;
import org.fairfeeder.model.Price;
import org.fairfeeder.model.Tariff;
import org.fairfeeder.model.VoltVarCurve;
import org.fairfeeder.operation.Forecast;
import org.fairfeeder.operation.Simulation;
import org.fairfeeder.options.MaxLoss;
import org.fairfeeder.options.Method;
import org.fairfeeder.options.Options;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.result.Comparison;
import org.fairfeeder.result.HomeResult;
import org.fairfeeder.result.Result;
import org.fairfeeder.result.Status;
import org.fairfeeder.testing.TwoExporters;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Caps on loss, on cases that are worked by hand. {@link TwoExporters} gives the figures. */
class MaxLossTest {
    private static final Case TWO = TwoExporters.onDay(1);

    private static void assertLoses(Result result, double bigKwh, double smallKwh) {
        assertThat(result.status()).isEqualTo(Status.FEASIBLE);
        assertThat(result.homes().stream()
                        .mapToDouble(home -> home.curtailed().totalKwh())
                        .toArray())
                .containsExactly(new double[] {bigKwh, smallKwh}, within(0.03));
    }

    private static Result solve(Case input, MaxLoss cap, Ledger ledger) {
        return FairFeeder.solve(input, Scenario.capped(cap), Options.defaults().withLedger(ledger));
    }

    @ParameterizedTest
    @EnumSource(LossMeasure.class)
    void theCheapHomeLosesUpToItsCapAndTheOtherLosesTheRest(LossMeasure measure) {
        Result result = solve(TWO, MaxLoss.of(0.4).in(measure), Ledger.EMPTY);
        assertLoses(result, 1, 2);
        assertThat(result.cap().orElseThrow().met()).isTrue();
        assertThat(result.homes().stream().mapToDouble(HomeResult::benefit).toArray())
                .containsExactly(new double[] {1, 0.25}, within(1e-9));
        assertThat(result.worstBenefitLostShare()).isCloseTo(0.4, within(0.002));
    }

    @ParameterizedTest
    @EnumSource(LossMeasure.class)
    void theLeastLossIsAFifthAndHAllowsHalfAsMuchAgain(LossMeasure measure) {
        assertThat(solve(TWO, MaxLoss.LEAST.in(measure), Ledger.EMPTY)
                        .cap()
                        .orElseThrow()
                        .worstShare())
                .isBetween(0.199, 0.208);
        Result capped = solve(TWO, MaxLoss.NEAR_LEAST.in(measure), Ledger.EMPTY);
        assertThat(capped.cap().orElseThrow().maxLoss()).isCloseTo(0.3, within(0.004));
        assertLoses(capped, 1.5, 1.5);
    }

    @Test
    void aCapOutOfReachGivesTheSafeScheduleWithTheLeastWorstLoss() {
        Result result = solve(TWO, MaxLoss.of(0.1), Ledger.EMPTY);
        assertLoses(result, 2, 1);
        assertThat(result.missesCap()).isTrue();
        assertThat(result.cap().orElseThrow().explanation().orElseThrow())
                .contains("The cap of 10% is not kept", "Give a cap of at least 20");
    }

    /** After 3 of its 5 kWh on the first day, a cap of 35% leaves "small" 0.5 of its 10 kWh. */
    @Test
    void aHomeThatLostMoreYesterdayLosesLessToday() {
        Ledger first = FairFeeder.solve(TWO, Scenario.D).ledger();
        Result second = solve(TwoExporters.onDay(2), MaxLoss.of(0.35), first);
        assertLoses(second, 2.5, 0.5);
        assertThat(second.cap().orElseThrow().met()).isTrue();
        assertThat(second.ledger().entries().get("small").totals().curtailedKwh())
                .isCloseTo(3.5, within(0.03));
        assertLoses(solve(TwoExporters.onDay(2), MaxLoss.NEAR_LEAST, first), 3, 0);
    }

    @Test
    void aHomeThatIsAlreadyAboveTheCapLosesNothingMore() {
        Result second = solve(
                TwoExporters.onDay(2),
                MaxLoss.of(0.2),
                FairFeeder.solve(TWO, Scenario.D).ledger());
        assertLoses(second, 3, 0);
        assertThat(second.cap().orElseThrow().explanation().orElseThrow())
                .contains("'small' loses 30%", "earlier days");
    }

    /** "far" has lost 90% before, and needs no cut now. The other two must still share theirs as they would without it. */
    @Test
    void oneHomesHistoryDoesNotLiftTheCapOfH() {
        Case today = TwoExporters.onDay(2);
        Case input = today.withHomes(List.of(
                today.homes().get(0),
                today.homes().get(1),
                Home.of("far", "b", 1).withPv(1, 1)));
        Result result = solve(
                input,
                MaxLoss.NEAR_LEAST,
                Ledger.EMPTY.plus(TWO.horizon(), Map.of("far", new LossTotals(100, 90, 500, 450))));
        assertThat(result.homes().get(1).benefitLostShare()).isCloseTo(0.3, within(0.005));
        assertThat(result.missesCap()).isFalse();
    }

    /** The third home may export nothing, so it loses all its PV whatever happens. */
    @Test
    void aHomeThatItsOwnLimitPutsAboveTheCapDoesNotLiftTheOthers() {
        Home boxedIn = Home.of("boxed in", "b", 0).withPv(4, 4).withLimitsKw(10, 0);
        Result result = solve(
                TWO.withHomes(List.of(TWO.homes().get(0), TWO.homes().get(1), boxedIn)),
                MaxLoss.of(0.4).in(LossMeasure.SOLAR),
                Ledger.EMPTY);
        assertThat(result.homes().get(1).curtailedShare()).isCloseTo(0.4, within(0.005));
        assertThat(result.cap().orElseThrow().explanation().orElseThrow())
                .contains("'boxed in'", "Cap the loss in money");
    }

    /** Moving 4 kWh through the battery loses 0.76 kWh. That is cheaper for the street than curtailing 3 kWh, but not for that home. */
    @Test
    void aHomeWithNoBenefitLosesNothing() {
        Home idle = Home.of("idle", "b", 0, 0).withBattery(Battery.of(10, 5, 0.9, 0));
        Case input = Case.of(
                        "idle",
                        TWO.network(),
                        new Horizon(TWO.horizon().start(), Duration.ofHours(1), 2),
                        Tariff.flat(0.12, 0.1),
                        Home.of("roof", "b", 0, 0).withPv(15, 15, 0),
                        idle)
                .withVoltVar(VoltVarCurve.NONE);

        Result efficient = FairFeeder.solve(input, Scenario.D);
        Result capped = solve(input, MaxLoss.of(0.5), Ledger.EMPTY);

        assertThat(efficient.homes().get(1).billChange()).isCloseTo(3 * (0.12 - 0.81 * 0.1), within(0.01));
        assertThat(efficient.worseThanNoEquipment())
                .containsExactly(efficient.homes().get(1));
        assertThat(capped.homes().get(1).benefit()).isZero();
        assertThat(capped.worseThanNoEquipment()).isEmpty();
        assertLoses(capped, 3, 0);
    }

    /** The car needs 4 kWh. It would take them at 0.40 when its window opens, and takes them at 0.10 an hour later. */
    @Test
    void aFlexibleLoadsBenefitIsAgainstRunningWhenItsWindowOpens() {
        Horizon hours = new Horizon(TWO.horizon().start(), Duration.ofHours(1), 2);
        Home home = Home.of("h", "b", 1, 1)
                .withFlexibleLoads(List.of(FlexibleLoad.once("car", hours.start(), hours.time(2), 4, 7)));
        Tariff tariff = new Tariff(
                new Price.TimeOfUse(new TreeMap<>(Map.of(LocalTime.NOON, 0.4, LocalTime.of(13, 0), 0.1))),
                Price.flat(0));
        assertThat(FairFeeder.solve(Case.of("car", TWO.network(), hours, tariff, home), Scenario.A)
                        .homes()
                        .get(0)
                        .benefit())
                .isCloseTo(1.2, within(1e-3));
    }

    /** The home exports in three hours. Its own inverter clips in one, which is no restriction, and the network cuts it in another. */
    @Test
    void onlyTheNetworkRestrictsAnExportingHour() {
        Case input = Case.of(
                        "hours",
                        TWO.network(),
                        new Horizon(TWO.horizon().start(), Duration.ofHours(1), 4),
                        Tariff.flat(0.3, 0.1),
                        Home.of("h", "b", 1, 5, 0, 1).withPv(14, 0, 16, 14, 3))
                .withVoltVar(VoltVarCurve.NONE);
        HomeResult home = FairFeeder.solve(input, Scenario.D).homes().get(0);
        assertThat(home.exportingIntervals()).isEqualTo(3);
        assertThat(home.unrestrictedShare()).hasValue(2.0 / 3);
    }

    @Test
    void aComparisonHasHAndTheFrontierOnlyIfAsked() {
        assertThat(FairFeeder.compare(TWO, Options.defaults()).results().keySet())
                .containsExactlyElementsOf(Scenario.LETTERED);
        Comparison all = FairFeeder.compare(
                TWO, Options.defaults().withToday(true).withCappedLoss(true).withFrontier(true));
        assertThat(all.results().keySet()).containsExactlyElementsOf(Scenario.NAMED);
        assertThat(all.frontier()).hasSizeGreaterThanOrEqualTo(5).allSatisfy(point -> {
            double smallKwh = 5 * point.worstBenefitLostShare();
            assertThat(point.cost()).isCloseTo(-1.25 + 0.05 * smallKwh + 0.1 * (3 - smallKwh), within(0.003));
        });
    }

    @Test
    void whatCannotKeepACapRefusesIt() {
        assertThatThrownBy(() ->
                        FairFeeder.solve(TWO, Scenario.H, Options.defaults().withMethod(Method.PAPER)))
                .hasMessageContaining("cannot cap");
        assertThatThrownBy(() -> FairFeeder.envelopes(TWO, Scenario.H, Options.defaults()))
                .hasMessageContaining("cannot cap");
        assertThatThrownBy(() -> FairFeeder.simulate(
                        TWO, Scenario.H, Simulation.of(Forecast.PERFECT).withEnvelopes(true), Options.defaults()))
                .hasMessageContaining("cannot cap");
    }

    @ParameterizedTest
    @CsvSource({
        "15, such as 15%",
        "0.15, such as 15%",
        "0.2, such as 20%",
        "101%, Give 0% to 100%",
        "-1%, Give 0% to 100%",
        "NaN%, or least",
        "'', or least"
    })
    void aCapMustBeAPercentage(String text, String advice) {
        assertThatThrownBy(() -> MaxLoss.parse(text))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(advice);
    }
}
