package org.fairfeeder;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.fairfeeder.examples.Examples;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.LossMeasure;
import org.fairfeeder.operation.Forecast;
import org.fairfeeder.operation.Simulation;
import org.fairfeeder.options.MaxLoss;
import org.fairfeeder.options.Options;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.result.Result;
import org.fairfeeder.result.Status;
import org.fairfeeder.testing.PromiseAssert;
import org.fairfeeder.testing.RandomCases;
import org.fairfeeder.testing.RandomCircuits;
import org.fairfeeder.testing.RandomDevices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Caps on loss on seeded feeders, with every promise checked on a power flow that shares no code with ours. */
class RandomCapsTest {
    private static Case feeder(String kind, int seed) {
        return switch (kind) {
            case "balanced" -> RandomCases.feasible(seed);
            case "unbalanced" -> RandomCircuits.feasible(seed);
            default -> RandomDevices.street(seed, kind.equals("devices"));
        };
    }

    @ParameterizedTest
    @CsvSource({
        "balanced,1",
        "balanced,2",
        "balanced,3",
        "balanced,4",
        "unbalanced,1",
        "unbalanced,2",
        "unbalanced,4",
        "devices,1",
        "devices,2",
        "devices,3",
        "spot prices,2",
        "spot prices,4"
    })
    void aLooserCapNeverCostsMoreAndAllOfTheSolarIsTheEfficientRule(String kind, int seed) {
        Case input = feeder(kind, seed);
        Result efficient = FairFeeder.solve(input, Scenario.D);
        double gap = 0.005
                * efficient.homes().stream()
                        .mapToDouble(home -> Math.abs(home.bill() - home.billChange() + home.benefit()))
                        .sum();
        Result last = FairFeeder.solve(input, Scenario.capped(MaxLoss.LEAST));
        double least = last.worstBenefitLostShare();
        double most = Math.min(1, Math.max(least, efficient.worstBenefitLostShare()));

        for (double along : new double[] {0.25, 0.6}) {
            double cap = Math.min(1, least + 0.005 + along * (most - least));
            Result result = FairFeeder.solve(input, Scenario.capped(MaxLoss.of(cap)));
            assertThat(result.status()).isEqualTo(Status.FEASIBLE);
            PromiseAssert.assertPromisesHold(result);
            assertThat(result.homes())
                    .filteredOn(home -> home.home().controlled())
                    .allSatisfy(home -> assertThat(home.billChange())
                            .isLessThanOrEqualTo((cap + 0.002) * Math.max(0, home.benefit()) + 0.003));
            assertThat(result.totals().cost())
                    .isBetween(efficient.totals().cost() - gap, last.totals().cost() + gap);
            last = result;
        }
        assertThat(FairFeeder.solve(input, Scenario.capped(MaxLoss.of(1).in(LossMeasure.SOLAR)))
                        .totals())
                .isEqualTo(efficient.totals());
    }

    @Test
    void hIsFairerAndCheaperThanTheProportionalRuleOnAnyNumberOfThreads() {
        Case input = Examples.named("tree-50-high");
        Result proportional = FairFeeder.solve(input, Scenario.F);
        Result capped = FairFeeder.solve(input, Scenario.H, Options.defaults().withThreads(1));

        PromiseAssert.assertPromisesHold(capped);
        assertThat(capped.worstBenefitLostShare()).isLessThan(proportional.worstBenefitLostShare() / 2);
        assertThat(capped.totals().cost()).isLessThan(proportional.totals().cost());
        assertThat(FairFeeder.solve(input, Scenario.H, Options.defaults().withThreads(3))
                        .totals())
                .isEqualTo(capped.totals());
    }

    @Test
    void theLimitsHoldEvenWithNoTimeToReachTheCap() {
        Result result = FairFeeder.solve(
                Examples.named("tree-15-high"),
                Scenario.capped(MaxLoss.of(0.01)),
                Options.defaults().withTimeLimit(Duration.ZERO));
        assertThat(result.status()).isEqualTo(Status.FEASIBLE);
        assertThat(result.cap().orElseThrow().explanation().orElseThrow()).contains("time limit");
    }

    /** Each plan must count what has been lost already, or the day's loss would pass the cap. */
    @ParameterizedTest
    @EnumSource(LossMeasure.class)
    void aSimulationOnPerfectForecastsKeepsItsCap(LossMeasure measure) {
        Case input = Examples.named("tree-15-high");
        double cap = measure == LossMeasure.MONEY ? 0.12 : 0.15;
        Result played = FairFeeder.simulate(
                        input,
                        Scenario.capped(MaxLoss.of(cap).in(measure)),
                        Simulation.of(Forecast.PERFECT),
                        Options.defaults())
                .played();
        assertThat(played.status()).isEqualTo(Status.FEASIBLE);
        assertThat(played.cap().orElseThrow().worstShare()).isBetween(cap - 0.02, cap + 0.002);
    }
}
