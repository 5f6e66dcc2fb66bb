package org.fairfeeder.operation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.fairfeeder.FairFeeder;
import org.fairfeeder.examples.Examples;
import org.fairfeeder.model.Battery;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.model.Line;
import org.fairfeeder.model.Network;
import org.fairfeeder.model.Price;
import org.fairfeeder.model.Series;
import org.fairfeeder.model.Source;
import org.fairfeeder.model.Tariff;
import org.fairfeeder.options.Method;
import org.fairfeeder.options.Options;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.result.IntervalResult;
import org.fairfeeder.result.Result;
import org.fairfeeder.result.Status;
import org.fairfeeder.testing.RandomCases;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class SimulationTest {
    private static final Network ONE_OHM = Network.of(Source.of("s", 230), Line.of("s", "a", 1, 0));
    private static final double MOST_KW = 3 * 253 * 23 / 1000.0;

    private static Case hours(Home... homes) {
        return Case.of(
                "hours",
                ONE_OHM,
                new Horizon(
                        RandomCases.START,
                        Duration.ofHours(1),
                        homes[0].demandKw().size()),
                Tariff.flat(0.3, 0.1),
                homes);
    }

    private static Operation run(Case actual, Simulation simulation) {
        return FairFeeder.simulate(actual, Scenario.F, simulation, Options.defaults());
    }

    private static Case days(int count) {
        return Examples.named("tree-15-high", 1, Duration.ofHours(1), count);
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void perfectForecastsCostAboutWhatOneWholePlanDoes(Method method) {
        Options options = Options.defaults().withMethod(method);
        Operation operation = FairFeeder.simulate(
                days(2), Scenario.F, Simulation.of(Forecast.PERFECT).withColdStarts(true), options);
        Result whole = FairFeeder.solve(days(2), Scenario.F, options);
        assertThat(operation.played().violations()).isEmpty();
        assertThat(operation.unverifiedPlans()).isZero();
        // The batteries may end emptier than they began. That makes the rolling horizon 2 to 3% cheaper here.
        double wholeCost = whole.totals().cost();
        assertThat((operation.played().totals().cost() - wholeCost) / Math.abs(wholeCost))
                .isBetween(-0.04, 0.0);
        assertThat(operation.played().homes())
                .allSatisfy(home -> assertThat(
                                Arrays.stream(home.schedule().socKwh().toArray()))
                        .allMatch(kwh ->
                                kwh > -1e-9 && kwh < home.home().battery().capacityKwh() + 1e-9));
        if (method == Method.EXACT) {
            assertThat(operation.warmIterations().orElseThrow())
                    .isLessThan(operation.coldIterations().orElseThrow() / 2);
        }
    }

    @Test
    void nothingIsSolvedFromAColdStartUnlessThatIsAskedFor() {
        Operation operation =
                FairFeeder.simulate(days(1), Scenario.F, Simulation.of(Forecast.PERFECT), Options.defaults());

        assertThat(operation.warmIterations()).isPresent();
        assertThat(operation.coldIterations()).isEmpty();
    }

    /** The plan counts on 5 kW of a neighbour's demand that never comes, and so V (V − 230) = 1000 (MOST_KW + 5) / 3. */
    @Test
    void aPlanThatReliesOnANeighbourFailsAndAnEnvelopeDoesNot() {
        Home sunny = Home.of("sunny", "a", 0).withPv(30, 30);
        Operation safe = run(
                hours(sunny, Home.of("away", "a", 0)),
                Simulation.of(Forecast.of(hours(sunny, Home.of("away", "a", 5))))
                        .withEnvelopes(true));
        Operation planned = safe.onPlans().orElseThrow();
        assertThat(planned.played().totals().maxVoltageV())
                .isCloseTo(115 + Math.sqrt(115 * 115 + 1000 * (MOST_KW + 5) / 3), within(0.01));
        assertThat(planned.played().status()).isEqualTo(Status.VIOLATIONS);
        assertThat(List.of(planned.overVoltageIntervals(), safe.overVoltageIntervals()))
                .containsExactly(1L, 0L);
        assertThat(safe.costOfSafety().orElseThrow()).isCloseTo(0.1 * 5, within(0.005));
        assertThat(safe.forecastErrorKw()).isEqualTo(2.5);
    }

    @Test
    void sunThatTheForecastMissedMayUseTheRoomThatThePlanLeft() {
        Operation operation = run(
                hours(Home.of("h", "a", 0).withPv(30, 30)),
                Simulation.of(Forecast.of(hours(Home.of("h", "a", 0).withPv(30, 1)))));
        assertThat(operation.played().homes().get(0).exportedKwh()).isBetween(MOST_KW - 30 / 256.0, MOST_KW);
    }

    @Test
    void envelopesThatHadNoTimeStayShutAndSaySo() {
        Operation operation = FairFeeder.simulate(
                hours(Home.of("h", "a", 0).withPv(30, 30)),
                Scenario.F,
                Simulation.of(Forecast.PERFECT).withEnvelopes(true),
                Options.defaults().withTimeLimit(Duration.ZERO));
        assertThat(operation.played().search().timedOut()).isTrue();
        assertThat(operation.played().homes().get(0).exportedKwh()).isZero();
    }

    @Test
    void aWeekOnEnvelopesWithYesterdaysForecastHasNoOverVoltage() {
        Operation operation = run(days(8), Simulation.of(Forecast.YESTERDAY).withEnvelopes(true));
        assertThat(operation.played().intervals())
                .hasSize(7 * 24)
                .first()
                .extracting(IntervalResult::time)
                .isEqualTo(days(8).horizon().time(24));
        assertThat(operation.forecastErrorKw()).isGreaterThan(0.2);
        assertThat(operation.overVoltageIntervals()).isZero();
        assertThat(operation.played().totals().maxVoltageV())
                .as("the room is used")
                .isGreaterThan(252);
    }

    /** It must return at 2 kW, and the home uses 1 kW. The first hour is dear, so it has no reason to charge faster. */
    @ParameterizedTest
    @CsvSource({"-1, 1, 2", "12, 11, 10"})
    void aBatteryOutsideItsLimitsIsSteeredBack(double foundKwh, double afterOneHour, double afterTwo) {
        Case actual = hours(Home.of("h", "a", 1, 1, 1).withBattery(new Battery(10, 4, 1, 10, 2).withWearPerKwh(1)))
                .withTariff(new Tariff(
                        Price.timeOfUse(Map.of(LocalTime.MIDNIGHT, 0.6, LocalTime.of(1, 0), 0.3)), Price.flat(0.1)));
        for (boolean onEnvelopes : List.of(false, true)) {
            Series stored = run(
                            actual,
                            Simulation.of(Forecast.PERFECT)
                                    .withEnvelopes(onEnvelopes)
                                    .withMeasuredKwh(Map.of("h", foundKwh)))
                    .played()
                    .homes()
                    .get(0)
                    .schedule()
                    .socKwh();
            assertThat(stored.part(0, 2).toArray())
                    .containsExactly(new double[] {afterOneHour, afterTwo}, within(1e-3));
        }
    }

    /** The line carries 9.07 kW at 216 V, so the battery must give nearly 4 of its 5 kW, first or last. */
    @ParameterizedTest
    @CsvSource({"10.001, 0", "10.001, 5", "14, 0", "-0.001, 5", "-3, 5"})
    void aBatteryOutsideItsLimitsKeepsItsWholePower(double foundKwh, int peak) {
        double[] demandKw = new double[8];
        demandKw[peak] = 13;
        Operation operation = run(
                hours(Home.of("h", "a", demandKw).withBattery(Battery.of(10, 5, 1, 10))),
                Simulation.of(Forecast.PERFECT)
                        .withMeasuredKwh(Map.of("h", foundKwh))
                        .withEnvelopes(true));
        assertThat(operation.played().violations()).isEmpty();
        assertThat(operation.onPlans().orElseThrow().played().violations()).isEmpty();
        assertThat(operation.onPlans().orElseThrow().unverifiedPlans()).isZero();
    }

    /** Low voltage empties the battery, and leaves no room to fill it again before the end. */
    @Test
    void theEndOfTheHorizonNeverMakesAPlanInfeasible() {
        Case expected = hours(Home.of("h", "a", 12, 0, 9).withBattery(Battery.of(3, 3, 1, 3)));
        Operation operation = run(expected, Simulation.of(Forecast.PERFECT).withLookAhead(Duration.ofHours(2)));
        assertThat(operation.unverifiedPlans()).isZero();
        Case drained = hours(Home.of("h", "a", 9, 9).withBattery(Battery.of(3, 3, 1, 3)));
        assertThat(run(drained, Simulation.of(Forecast.PERFECT).withMeasuredKwh(Map.of("h", 0.0)))
                        .played()
                        .violations())
                .isEmpty();
    }
}
