package org.fairfeeder;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.Series;
import org.fairfeeder.options.Grouping;
import org.fairfeeder.options.Options;
import org.fairfeeder.result.Comparison;
import org.fairfeeder.result.IntervalResult;
import org.fairfeeder.result.Result;
import org.fairfeeder.testing.PromiseAssert;
import org.fairfeeder.testing.RandomCases;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RandomFeedersTest {
    /** The fixed seeds have a source that may not export, which only batteries can keep at night. */
    private static IntStream seeds() {
        return IntStream.concat(IntStream.rangeClosed(1, 36), IntStream.of(51, 83, 158));
    }

    /** What the demand would cost with no PV or battery. */
    static double demandBill(Case input) {
        Series prices = input.tariff().importPrice().over(input.horizon());
        return input.horizon().intervalHours()
                * input.homes().stream()
                        .flatMapToDouble(home -> IntStream.range(0, prices.size())
                                .mapToDouble(
                                        t -> prices.get(t) * home.demandKw().get(t)))
                        .sum();
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void everyPromiseHolds(int seed) {
        Case input = seed > 28 && seed <= 36
                ? RandomCases.withMixedPrices(RandomCases.feasible(seed))
                : RandomCases.feasible(seed);
        Options options = Options.defaults().withGrouping(seed % 4 == 0 ? Grouping.NETWORK : Grouping.FEEDER);

        Comparison comparison = FairFeeder.compare(input, options);

        assertThat(comparison.coordinatedAreFeasible()).isTrue();
        for (Result result : comparison.results().values()) {
            PromiseAssert.assertPromisesHold(result);
            assertThat(result.fairness().costOfFairness().orElse(0))
                    .as("no fair rule beats the efficient one")
                    .isGreaterThan(-0.005 * demandBill(input));
            for (IntervalResult interval : result.intervals()) {
                int t = result.intervals().indexOf(interval);
                if (result.homes().stream()
                        .anyMatch(home -> home.schedule().ruleCurtailedKw().get(t) > 0.05)) {
                    assertThat(interval.binding())
                            .as("the rule takes nothing unless a limit binds")
                            .isPresent();
                }
            }
        }
    }
}
