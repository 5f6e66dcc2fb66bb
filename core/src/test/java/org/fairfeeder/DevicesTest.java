package org.fairfeeder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fairfeeder.internal.util.Numbers;
import org.fairfeeder.model.Battery;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.FlexibleLoad;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.model.Line;
import org.fairfeeder.model.Network;
import org.fairfeeder.model.Price;
import org.fairfeeder.model.Series;
import org.fairfeeder.model.Source;
import org.fairfeeder.model.Tariff;
import org.fairfeeder.model.VoltVarCurve;
import org.fairfeeder.operation.Forecast;
import org.fairfeeder.operation.Simulation;
import org.fairfeeder.options.Method;
import org.fairfeeder.options.Options;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.result.HomeResult;
import org.fairfeeder.result.HomeSchedule;
import org.fairfeeder.result.Result;
import org.fairfeeder.testing.PromiseAssert;
import org.fairfeeder.testing.RandomCases;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Single homes whose best schedule can be worked out by hand. Their batteries have no losses. */
class DevicesTest {
    private static final Network STRONG = Network.of(Source.of("s", 230), Line.of("s", "a", 0.01, 0));
    private static final Battery EMPTY = Battery.of(10, 5, 1, 0);
    private static final FlexibleLoad CAR = FlexibleLoad.daily("car", LocalTime.of(18, 0), LocalTime.of(7, 0), 14, 7);

    private static Case hourly(Home home, Tariff tariff) {
        Horizon horizon = new Horizon(
                RandomCases.START, Duration.ofHours(1), home.demandKw().size());
        return Case.of("devices", STRONG, horizon, tariff, home).withVoltVar(VoltVarCurve.NONE);
    }

    /** Prices for the hours from midnight. */
    private static Price prices(double... byHour) {
        return Price.timeOfUse(IntStream.range(0, byHour.length)
                .boxed()
                .collect(Collectors.toMap(hour -> LocalTime.of(hour, 0), hour -> byHour[hour])));
    }

    private static HomeResult solved(Case input) {
        Result result = FairFeeder.solve(input, Scenario.F);
        PromiseAssert.assertPromisesHold(result);
        assertThat(result.homes().get(0).billChange())
                .as("the same bill as in A")
                .isCloseTo(0, within(2e-3));
        return result.homes().get(0);
    }

    private static void assertKw(Series found, double... expected) {
        assertThat(found.toArray()).containsExactly(expected, within(0.01));
    }

    @Test
    void aHybridStoresWhatItsInverterClipsAndNeverDeliversMoreThanItsRating() {
        Home home = Home.of("h", "a", 0, 0, 0).withPv(5, 7, 5, 0).withBattery(EMPTY);
        Tariff tariff = new Tariff(Price.flat(0.5), prices(0.2, 0.45, 0.1));

        HomeSchedule hybrid = solved(hourly(home.withHybrid(true), tariff)).schedule();
        assertKw(hybrid.batteryKw(), 2, 0, -2);
        assertKw(hybrid.gridKw(), -5, -5, -2);
        assertKw(solved(hourly(home, tariff)).schedule().gridKw(), 0, -10, 0);
    }

    @Test
    void aHybridChargesFromTheGridOnlyThroughItsInverter() {
        Home home =
                Home.of("h", "a", 0, 3, 3).withPv(3, 1, 0, 0).withBattery(EMPTY).withHybrid(true);

        assertKw(
                solved(hourly(home, new Tariff(prices(0.1, 0.5, 0.4), Price.flat(0))))
                        .schedule()
                        .batteryKw(),
                4,
                -3,
                -1);
    }

    @Test
    void eachLimitOfABatteryHolds() {
        Home home = Home.of("h", "a", 0, 0.5).withPv(5, 1, 0);
        Tariff tariff = new Tariff(prices(0.1, 0.5), prices(0.05, 0.4));
        Function<Battery, Series> kw = battery ->
                solved(hourly(home.withBattery(battery), tariff)).schedule().batteryKw();

        assertKw(kw.apply(EMPTY), 5, -5);
        assertKw(kw.apply(EMPTY.withChargeKw(2)), 2, -2);
        assertKw(kw.apply(EMPTY.withGridCharging(false)), 1, -1);
        assertKw(kw.apply(EMPTY.withExports(false)), 0.5, -0.5);
    }

    /** Half of its 2 kW is the least rate. It is never filled beyond its capacity, however long the cheap hours last. */
    @Test
    void aBatteryBelowItsReserveRecoversEvenAtADearPrice() {
        Home home = Home.of("h", "a", 0, 0, 0, 0, 0, 0, 9, 9, 9).withBattery(new Battery(4, 2, 1, 0.5, 2));
        Tariff tariff = new Tariff(prices(0.9, 0.8, 0.1, 0.2, 0.2, 0.2, 0.5, 0.4), Price.flat(0));

        assertKw(solved(hourly(home, tariff)).schedule().socKwh(), 1.5, 2, 4, 4, 4, 4, 2, 2, 2);
    }

    @Test
    void aFeedInPriceAboveTheImportPriceEarnsOnlyWhatPassesThroughTheBattery() {
        Home home = Home.of("h", "a", 1, 1).withBattery(EMPTY);

        HomeResult result = solved(hourly(home, Tariff.flat(0.07, 0.15)));

        assertKw(result.schedule().gridKw(), 6, -4);
        assertThat(result.bill()).isCloseTo(6 * 0.07 - 4 * 0.15, within(1e-3));
    }

    @Test
    void aNegativePriceFillsTheBatteryButSwitchesOffNoPv() {
        Home home = Home.of("h", "a", 1, 1).withPv(5, 2, 0).withBattery(EMPTY);

        HomeResult result = solved(hourly(home, new Tariff(prices(-0.05, 0.3), Price.flat(0.05))));

        assertKw(result.schedule().gridKw(), 4, -4);
        assertThat(result.curtailed().totalKwh()).isZero();
    }

    /** The cheapest hours are 12:00, when the car is away, and then 02:00 and 22:00. */
    private static Case carFor(int days) {
        double[] byHour = Numbers.array(24, hour -> hour == 12 ? 0.01 : hour == 2 ? 0.1 : hour == 22 ? 0.15 : 0.3);
        return hourly(
                Home.of("h", "a", new double[24 * days]).withFlexibleLoads(List.of(CAR)),
                new Tariff(prices(byHour), Price.flat(0)));
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void aCarThatStaysOvernightUsesBothEndsOfADay(Method method) {
        Result result =
                FairFeeder.solve(carFor(1), Scenario.F, Options.defaults().withMethod(method));

        assertKw(
                result.homes().get(0).schedule().flexibleKw(),
                Numbers.array(24, hour -> hour == 2 || hour == 22 ? 7 : 0));
    }

    @ParameterizedTest
    @CsvSource({"false, 24", "true, 24", "false, 3"})
    void aCarGetsItsEnergyEachNightInARollingHorizon(boolean onEnvelopes, int lookAheadHours) {
        Simulation simulation = Simulation.of(Forecast.PERFECT)
                .withEnvelopes(onEnvelopes)
                .withLookAhead(Duration.ofHours(lookAheadHours));

        Result played = FairFeeder.simulate(carFor(2), Scenario.F, simulation, Options.defaults())
                .played();

        PromiseAssert.assertDevicesHold(played);
        double[] kw = played.homes().get(0).schedule().flexibleKw().toArray();
        assertThat(Arrays.stream(kw, 18, 31).sum())
                .as("the night between the days")
                .isCloseTo(14, within(1e-3));
        if (lookAheadHours == 24) {
            assertThat(new double[] {kw[22], kw[26]}).containsExactly(new double[] {7, 7}, within(0.01));
        }
    }

    @Test
    void thePapersMethodRefusesByNameWhatItCannotExpress() {
        Home home = Home.of("h", "a", 1, 1).withPv(5, 2, 0).withBattery(EMPTY);
        Options paper = Options.defaults().withMethod(Method.PAPER);

        Map.of(
                        "a hybrid inverter",
                        hourly(home.withHybrid(true), Tariff.flat(0.3, 0.1)),
                        "a negative import price",
                        hourly(home, Tariff.flat(-0.1, -0.2)),
                        "a feed-in price above its import price",
                        hourly(home, Tariff.flat(0.07, 0.15)))
                .forEach((feature, input) -> assertThatThrownBy(() -> FairFeeder.solve(input, Scenario.F, paper))
                        .isInstanceOf(IllegalArgumentException.class)
                        .hasMessageContainingAll("home 'h'", feature, "Use the exact method"));
    }
}
