package org.fairfeeder;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.fairfeeder.examples.Examples;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.model.Line;
import org.fairfeeder.model.Network;
import org.fairfeeder.model.Series;
import org.fairfeeder.model.Source;
import org.fairfeeder.model.Tariff;
import org.fairfeeder.model.VoltVarCurve;
import org.fairfeeder.operation.Forecast;
import org.fairfeeder.operation.Simulation;
import org.fairfeeder.options.Method;
import org.fairfeeder.options.Options;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.result.Result;
import org.fairfeeder.result.Status;
import org.fairfeeder.testing.HomeProgram;
import org.fairfeeder.testing.PromiseAssert;
import org.fairfeeder.testing.RandomCases;
import org.fairfeeder.testing.RandomDevices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Seeded homes and streets in which every device and tariff is mixed. */
class RandomDevicesTest {
    private static final Network STRONG = Network.of(Source.of("b0", 230), Line.of("b0", "b1", 0.01, 0.01));

    static IntStream homes() {
        return IntStream.range(0, 120);
    }

    static IntStream streets() {
        return IntStream.rangeClosed(2, 17);
    }

    @ParameterizedTest
    @MethodSource("homes")
    void aHomesBillIsNearTheOptimumOfAnIntegerProgram(int seed) {
        Random random = new Random(seed * 7919L);
        Horizon day = new Horizon(RandomCases.START, Duration.ofHours(2), 12);
        Home home = RandomDevices.equip(random, RandomCases.home(random, "h", "b1", day.count()));
        Tariff tariff = RandomDevices.tariff(random, seed % 4);
        Series importPrice = tariff.importPrice().over(day);
        double demandsBill = IntStream.range(0, day.count())
                .mapToDouble(
                        t -> 2 * Math.abs(importPrice.get(t)) * home.demandKw().get(t))
                .sum();

        Result result =
                FairFeeder.solve(Case.of("home", STRONG, day, tariff, home).withVoltVar(VoltVarCurve.NONE), Scenario.A);

        PromiseAssert.assertPromisesHold(result);
        double gap = (result.totals().cost() - HomeProgram.leastCost(home, tariff, day)) / demandsBill;
        assertThat(gap).isBetween(-1e-5, seed % 4 == 0 ? 1e-5 : 0.005);
    }

    @ParameterizedTest
    @MethodSource("streets")
    void aStreetKeepsEveryPromise(int seed) {
        Case street = RandomDevices.street(seed, false);
        Case input = seed % 2 == 0 ? street : street.withDisconnectV(248);

        for (Scenario scenario : List.of(Scenario.TODAY, Scenario.A)) {
            PromiseAssert.assertPromisesHold(FairFeeder.solve(input, scenario));
        }
        Result fair = FairFeeder.solve(input, Scenario.F);
        assertThat(fair.status()).isEqualTo(Status.FEASIBLE);
        PromiseAssert.assertPromisesHold(fair);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4, 5})
    void thePapersMethodKeepsThePromisesOnWhatItCanExpress(int seed) {
        Result result = FairFeeder.solve(
                RandomDevices.street(seed, true), Scenario.F, Options.defaults().withMethod(Method.PAPER));

        assertThat(result.status()).isEqualTo(Status.FEASIBLE);
        PromiseAssert.assertPromisesHold(result);
    }

    @ParameterizedTest
    @CsvSource({"4, false", "6, true"})
    void aSimulatedStreetKeepsItsLimits(int seed, boolean onEnvelopes) {
        Simulation simulation = Simulation.of(Forecast.PERFECT).withEnvelopes(onEnvelopes);

        Result played = FairFeeder.simulate(
                        RandomDevices.street(seed, false), Scenario.F, simulation, Options.defaults())
                .played();

        assertThat(played.status()).isEqualTo(Status.FEASIBLE);
        PromiseAssert.assertDevicesHold(played);
    }

    @Test
    void aStreetWithCarsAndWaterHeatersNeedsCoordination() {
        Case input = RandomDevices.withCarsAndHeaters(Examples.named("tree-50-high"));

        Result fair = FairFeeder.solve(input, Scenario.F);

        assertThat(fair.status()).isEqualTo(Status.FEASIBLE);
        PromiseAssert.assertPromisesHold(fair);
        assertThat(FairFeeder.solve(input, Scenario.TODAY).status()).isEqualTo(Status.VIOLATIONS);
    }
}
