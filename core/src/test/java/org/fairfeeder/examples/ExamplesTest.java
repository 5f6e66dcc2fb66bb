package org.fairfeeder.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.fairfeeder.FairFeeder;
import org.fairfeeder.model.Home;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.result.Result;
import org.fairfeeder.result.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExamplesTest {
    @Test
    void theSeedAloneDecidesTheCase() {
        assertThat(Examples.names()).hasSize(30).contains("tree-50-high", "line-5-low");
        assertThat(Examples.named("tree-37-medium")).isEqualTo(Examples.named("tree-37-medium"));
        assertThat(Examples.named("tree-5-low", 2, Duration.ofMinutes(30), 1))
                .isNotEqualTo(Examples.named("tree-5-low"));
    }

    @Test
    void profilesLookLikeASpringDay() {
        List<Home> homes = Examples.named("tree-100-high").homes();

        IntToDoubleFunction demand =
                t -> homes.stream().mapToDouble(home -> home.demandKw().get(t)).sum();
        assertThat(demand.applyAsDouble(37)).as("evening peak").isGreaterThan(3 * demand.applyAsDouble(5));
        assertThat(homes).allSatisfy(home -> {
            assertThat(home.pvKw().get(8) + home.pvKw().get(40))
                    .as("PV at 04:00 and 20:00")
                    .isZero();
            assertThat(0.5 * home.pvKw().sum() / home.inverterKva())
                    .as("hours of full sun")
                    .isBetween(4.5, 7.5);
            assertThat(0.5 * home.demandKw().sum()).as("kWh a day").isBetween(4.0, 45.0);
        });
    }

    @Test
    void aShorterIntervalHoldsTheSameEnergy() {
        Home coarse = Examples.named("line-5-high").homes().get(3);
        Home fine = Examples.named("line-5-high", Examples.DEFAULT_SEED, Duration.ofMinutes(5), 1)
                .homes()
                .get(3);

        assertThat(fine.pvKw().sum() / 12).isCloseTo(coarse.pvKw().sum() / 2, within(0.01));
        assertThat(fine.demandKw().sum() / 12).isCloseTo(coarse.demandKw().sum() / 2, within(0.01));
    }

    @ParameterizedTest
    @ValueSource(strings = {"tree-5", "line-15", "tree-100", "tree-73"})
    void asInThePaperOnlyHighPvIsCurtailed(String feeder) {
        for (String pv : List.of("low", "medium", "high")) {
            Result result = FairFeeder.solve(Examples.named(feeder + "-" + pv), Scenario.F);

            assertThat(result.status()).isEqualTo(Status.FEASIBLE);
            assertThat(result.totals().curtailedKwh() > 0.1).isEqualTo(pv.equals("high"));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"ring-5-low", "tree-0-low", "tree-999999999-low", "tree-5"})
    void aBadNameIsRefused(String name) {
        assertThatThrownBy(() -> Examples.named(name))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("example");
    }
}
