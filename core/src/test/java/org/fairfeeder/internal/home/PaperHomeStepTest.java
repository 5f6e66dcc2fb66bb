package org.fairfeeder.internal.home;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import org.fairfeeder.internal.prices.Prices;
import org.fairfeeder.model.Home;
import org.fairfeeder.testing.HomeOracle;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.ojalgo.optimisation.Variable;

class PaperHomeStepTest {
    private static IntStream seeds() {
        return IntStream.rangeClosed(1, 30);
    }

    /** As for the exact method's step. The pulls never make wasting energy pay, so the problem is convex. */
    @ParameterizedTest
    @MethodSource("seeds")
    void isOptimalByAnIndependentLinearProgram(int seed) {
        Random random = new Random(seed * 7919L);
        Home home =
                HomeStepTest.withBattery(random, 24).withLimitsKw(seed % 3 == 0 ? 2.1 : Double.POSITIVE_INFINITY, 100);
        Prices prices = HomeStepTest.prices(24, 0.1);
        double gridPenalty = 0.02 + random.nextDouble();
        double curtailedPenalty = 0.02 + random.nextDouble();
        PaperHomeStep step = new PaperHomeStep(prices);
        for (int t = 0; t < 24; t++) {
            step.gridTargetKw[t] = home.demandKw().get(t) - home.pvKw().get(t) - 3 * random.nextDouble() + 0.05;
            step.curtailedTargetKw[t] = 4 * random.nextDouble() - 1;
            step.forcedKw[t] = random.nextInt(4) == 0 ? 0.1 * home.pvKw().get(t) : 0;
        }

        HomePlan plan = new HomePlan(HomeStepTest.premises(home, prices, 100));
        step.plan(plan, gridPenalty, curtailedPenalty);

        HomeStepTest.assertWithinLimits(home.battery(), plan.batteryKw(), 1);
        HomeOracle oracle = new HomeOracle(home, prices);
        double cost = 0;
        for (int t = 0; t < 24; t++) {
            double curtailedKw = step.curtailedKw[t];
            double gridKw = home.demandKw().get(t) - home.pvKw().get(t) + plan.batteryKw()[t] + curtailedKw;
            double perGridKw = gridPenalty * (gridKw - step.gridTargetKw[t]);
            double perCurtailedKw = perGridKw + curtailedPenalty * (curtailedKw - step.curtailedTargetKw[t]);
            assertThat(curtailedKw).isBetween(step.forcedKw[t], home.pvKw().get(t));
            assertThat(gridKw).isLessThan(home.maxImportKw() + 1e-6);
            Variable curtailed = oracle.addBill(t, step.forcedKw[t], home.pvKw().get(t), 100);
            curtailed.weight(perCurtailedKw);
            oracle.addBatteryPrice(t, perGridKw);
            cost += prices.bill(t, gridKw) + perGridKw * plan.batteryKw()[t] + perCurtailedKw * curtailedKw;
        }
        assertThat(cost).isCloseTo(oracle.minimum(), within(1e-5));
    }
}
