package org.fairfeeder.internal.home;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.fairfeeder.internal.network.InverterCurve;
import org.fairfeeder.internal.prices.Prices;
import org.fairfeeder.model.Battery;
import org.fairfeeder.model.GridCost;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.model.Price;
import org.fairfeeder.model.Tariff;
import org.fairfeeder.testing.HomeOracle;
import org.fairfeeder.testing.RandomCases;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class HomeStepTest {
    private static final double NONE = Double.POSITIVE_INFINITY;

    static Prices prices(int intervals, double feedIn) {
        Price imports =
                Price.timeOfUse(Map.of(LocalTime.of(7, 0), 0.22, LocalTime.of(16, 0), 0.5, LocalTime.of(22, 0), 0.12));
        Horizon day = new Horizon(RandomCases.START, Duration.ofMinutes(1440 / intervals), intervals);
        return new Prices(new Tariff(imports, Price.flat(feedIn)), GridCost.NONE, day);
    }

    static Home withBattery(Random random, int intervals) {
        Home home;
        do {
            home = RandomCases.home(random, "h", "b", intervals);
        } while (!home.battery().usable());
        return home;
    }

    static Premises premises(Home home, Prices prices, double maxExportKw) {
        return new Premises(home, InverterCurve.NONE, prices, maxExportKw, NONE);
    }

    private static double[] batteryKw(HomeStep step, Premises premises) {
        HomePlan plan = new HomePlan(premises);
        step.plan(plan);
        return plan.batteryKw();
    }

    private static double[] aloneKw(HomeStep step, Premises premises) {
        HomePlan plan = new HomePlan(premises);
        step.planAlone(plan);
        return plan.batteryKw();
    }

    private static IntStream seeds() {
        return IntStream.rangeClosed(1, 30);
    }

    /**
     * A feasible point minimises a convex problem exactly when it minimises the linear program that has the problem's
     * gradient there. The pull is never so strong that wasting energy would pay, so the problem is convex.
     */
    @ParameterizedTest
    @MethodSource("seeds")
    void isOptimalByAnIndependentLinearProgram(int seed) {
        Random random = new Random(seed * 7919L);
        Home unworn = withBattery(random, 24);
        Home home = unworn.withBattery(unworn.battery().withWearPerKwh(0.04 * (seed % 3)));
        Prices prices = prices(24, 0.1);
        HomeStep step = new HomeStep(prices);
        double[] idleKw = IntStream.range(0, 24)
                .mapToDouble(t -> home.demandKw().get(t) - home.pvKw().get(t))
                .toArray();
        for (int t = 0; t < 24; t++) {
            step.penalty[t] = 0.01 + 0.2 * random.nextDouble();
            step.targetKw[t] = idleKw[t] + Math.min(2 * random.nextGaussian(), 0.09 / step.penalty[t]);
            step.forcedKw[t] = random.nextInt(4) == 0 ? 0.1 * home.pvKw().get(t) : 0;
            step.curtailing[t] = random.nextInt(3) == 0;
        }

        double[] batteryKw = batteryKw(step, premises(home, prices, NONE));

        assertWithinLimits(home.battery(), batteryKw, 1);
        HomeOracle oracle = new HomeOracle(home, prices);
        double cost = 0;
        for (int t = 0; t < 24; t++) {
            double netKw = idleKw[t] + batteryKw[t];
            double gradient = step.penalty[t] * (netKw - step.targetKw[t]);
            oracle.addBill(t, step.forcedKw[t], step.forcedKw[t], NONE);
            oracle.addBatteryPrice(t, gradient);
            if (step.curtailing[t] && idleKw[t] < 0) {
                oracle.forbidDischarge(t);
            }
            cost += prices.bill(t, netKw + step.forcedKw[t])
                    + gradient * batteryKw[t]
                    + home.battery().wearPerKwh() * Math.max(0, -batteryKw[t]);
        }
        assertThat(cost).isCloseTo(oracle.minimum(), within(1e-6));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aloneReachesTheBillOfALinearProgram(int seed) {
        Random random = new Random(seed * 7919L);
        Home home = withBattery(random, 24);
        Prices prices = prices(24, seed % 5 == 0 ? 0 : 0.12);
        double limitKw = seed % 2 == 0 ? 2 : NONE;
        HomeStep step = new HomeStep(prices);
        HomeOracle oracle = new HomeOracle(home, prices);
        IntStream.range(0, 24).forEach(t -> oracle.addBill(t, 0, home.pvKw().get(t), limitKw));

        double[] batteryKw = aloneKw(step, premises(home, prices, limitKw));

        double bill = 0;
        for (int t = 0; t < 24; t++) {
            bill += prices.bill(
                    t, Math.max(-limitKw, home.demandKw().get(t) - home.pvKw().get(t) + batteryKw[t]));
        }
        assertThat(bill).isCloseTo(oracle.minimum(), within(1e-5));
    }

    @Test
    void aloneChargesFromSurplusAsEarlyAsItCan() {
        Horizon horizon = new Horizon(RandomCases.START, Duration.ofHours(1), 6);
        Home home =
                Home.of("h", "b", 0, 0, 0, 0, 2, 2).withPv(5, 1, 3, 3, 3, 0, 0).withBattery(Battery.of(4, 2, 1, 0));
        Prices prices = new Prices(Tariff.flat(0.3, 0.1), GridCost.NONE, horizon);
        double[] batteryKw = aloneKw(new HomeStep(prices), premises(home, prices, NONE));

        assertThat(batteryKw).containsExactly(new double[] {1, 2, 1, 0, -2, -2}, within(1e-6));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void keepsTheBatteryWithinItsLimitsWhenPaidToConsume(int seed) {
        Random random = new Random(seed * 7919L);
        Home home = withBattery(random, 288);
        HomeStep step = new HomeStep(prices(288, 0.1));
        Arrays.setAll(step.targetKw, t -> 20 + 30 * random.nextGaussian());
        Arrays.setAll(step.penalty, t -> Math.exp(3 * random.nextGaussian()));

        double[] batteryKw = batteryKw(step, premises(home, prices(288, 0.1), home.maxExportKw()));

        assertWithinLimits(home.battery(), batteryKw, 1 / 12.0);
    }

    static void assertWithinLimits(Battery battery, double[] batteryKw, double hours) {
        double storedKwh = battery.initialKwh();
        for (double kw : batteryKw) {
            storedKwh += (kw > 0 ? kw * battery.efficiency() : kw / battery.efficiency()) * hours;
            assertThat(Math.abs(kw)).isLessThan(battery.powerKw() + 1e-6);
            assertThat(storedKwh).isBetween(battery.minKwh() - 1e-6, battery.capacityKwh() + 1e-6);
        }
        assertThat(storedKwh).isGreaterThan(battery.initialKwh() - 1e-6);
    }
}
