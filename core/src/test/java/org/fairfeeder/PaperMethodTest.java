package org.fairfeeder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.List;
import java.util.stream.DoubleStream;
import org.fairfeeder.examples.Examples;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.model.Line;
import org.fairfeeder.model.Network;
import org.fairfeeder.model.Source;
import org.fairfeeder.model.Tariff;
import org.fairfeeder.options.Method;
import org.fairfeeder.options.Options;
import org.fairfeeder.options.PaperSetting;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.result.Comparison;
import org.fairfeeder.result.Iteration;
import org.fairfeeder.result.Result;
import org.fairfeeder.result.Status;
import org.fairfeeder.testing.PromiseAssert;
import org.fairfeeder.testing.RandomCases;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PaperMethodTest {
    private static final Options PAPER = Options.defaults().withMethod(Method.PAPER);
    private static final Case TREE = Examples.named("tree-25-high");

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
    void keepsItsPromisesOnRandomFeeders(int seed) {
        Comparison comparison = FairFeeder.compare(RandomCases.feasible(seed), PAPER);

        assertThat(comparison.coordinatedAreFeasible()).isTrue();
        comparison.results().values().forEach(PromiseAssert::assertPromisesHold);
    }

    @Test
    void raisingAlphaMovesFromEfficientTowardsEqual() {
        List<Result> results = DoubleStream.of(0, 0.3, 1, 50)
                .mapToObj(
                        alpha -> FairFeeder.solve(TREE, Scenario.E, PAPER.withPaperSetting(PaperSetting.ALPHA, alpha)))
                .toList();

        assertThat(results.get(0).totals().cost())
                .isCloseTo(FairFeeder.solve(TREE, Scenario.D, PAPER).totals().cost(), within(0.3));
        assertThat(results).map(result -> result.totals().cost()).isSorted();
        assertThat(results)
                .map(result -> result.fairness().jainCurtailed().orElseThrow())
                .isSorted();
        assertThat(results.get(0).fairness().jainCurtailed().orElseThrow()).isLessThan(0.5);
        assertThat(results.get(3).fairness().jainCurtailed().orElseThrow()).isGreaterThan(0.95);
    }

    @Test
    void tighterTolerancesReachTheExactMethodsEfficientCost() {
        Options tight = PAPER.withPaperSetting(PaperSetting.EPS_ABS, 1e-5)
                .withPaperSetting(PaperSetting.EPS_REL, 1e-4)
                .withPaperSetting(PaperSetting.BALANCE_ITERATIONS, 1000);

        assertThat(FairFeeder.solve(TREE, Scenario.D, tight).totals().cost())
                .isCloseTo(
                        FairFeeder.solve(TREE, Scenario.D).totals().cost(),
                        within(0.002 * RandomFeedersTest.demandBill(TREE)));
    }

    /**
     * In the first iteration both targets are 0, so the home minimises 0.1 p + ½ p² + ½ y² with p = y − 49.9, and exports
     * 25 kW. A line of 1 Ω carries 3 × 253 × 23 W = 17.457 kW.
     */
    @Test
    void anEarlyStopIsToppedUpToASafeScheduleAndSaysByHowMuch() {
        Case input = oneHome(Home.of("h", "a", 0).withPv(100, 49.9));

        Result result = FairFeeder.solve(input, Scenario.E, PAPER.withPaperSetting(PaperSetting.MAX_ITERATIONS, 1));

        assertThat(result.search().converged()).isFalse();
        assertThat(result.status()).isEqualTo(Status.FEASIBLE);
        assertThat(result.search().paper().orElseThrow().toppedUpKwh()).isCloseTo(25 - 17.457, within(1e-3));
        PromiseAssert.assertPromisesHold(result);
    }

    private static Case oneHome(Home home) {
        Horizon hour = new Horizon(RandomCases.START, Duration.ofHours(1), 1);
        return Case.of(
                "one", Network.of(Source.of("s", 230), Line.of("s", "a", 1, 0)), hour, Tariff.flat(0.3, 0.1), home);
    }

    @Test
    void penaltiesMoveByThePapersFactors() {
        List<Iteration> iterations = FairFeeder.solve(TREE, Scenario.F, PAPER.withPaperSetting(PaperSetting.RHO_P, 2))
                .search()
                .iterations();

        assertThat(iterations.get(0).penalty()).isEqualTo(2);
        for (int k = 1; k < iterations.size(); k++) {
            assertThat(Math.round(1e4
                            * iterations.get(k).penalty()
                            / iterations.get(k - 1).penalty()))
                    .isIn(21500L, 5263L, 10000L);
        }
    }

    @Test
    void threadsChangeNoBit() {
        assertThat(FairFeeder.solve(TREE, Scenario.G, PAPER.withThreads(3)).homes())
                .isEqualTo(
                        FairFeeder.solve(TREE, Scenario.G, PAPER.withThreads(1)).homes());
    }

    @Test
    void anImpossibleCaseEndsAndIsExplained() {
        Case input = oneHome(Home.of("h", "a", 12));

        assertThat(FairFeeder.solve(input, Scenario.F, PAPER).explanations())
                .singleElement()
                .asString()
                .contains("4.95 V below");
    }
}
