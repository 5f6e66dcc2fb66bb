package org.fairfeeder.benchmarks;

import java.time.Duration;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairfeeder.FairFeeder;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.model.Line;
import org.fairfeeder.model.Network;
import org.fairfeeder.model.Series;
import org.fairfeeder.model.Source;
import org.fairfeeder.model.Tariff;
import org.fairfeeder.model.VoltVarCurve;
import org.fairfeeder.options.Options;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.testing.HomeProgram;
import org.fairfeeder.testing.RandomCases;
import org.fairfeeder.testing.RandomDevices;

/** Measures what the searches lose where a problem is not convex. A gap is a share of the demand's bill. */
final class Gaps {
    private static final int HOMES = 600;
    private static final int FEEDERS = 300;
    private static final Network STRONG = Network.of(Source.of("b0", 230), Line.of("b0", "b1", 0.01, 0.01));

    private Gaps() {}

    static void print() {
        row(
                "single homes above an integer program",
                IntStream.range(0, HOMES).mapToDouble(Gaps::home).toArray(),
                1e-4);
        row(
                "feeders with D above a fair rule",
                IntStream.range(0, FEEDERS).mapToDouble(Gaps::feeder).toArray(),
                1e-3);
    }

    private static void row(String what, double[] gaps, double slight) {
        System.out.printf(
                Locale.ROOT,
                "%s: %d of %d by more than %.2f%%, and at worst by %.2f%%%n",
                what,
                Arrays.stream(gaps).filter(gap -> gap > slight).count(),
                gaps.length,
                100 * slight,
                100 * Arrays.stream(gaps).max().orElseThrow());
    }

    /** The homes are those of {@code RandomDevicesTest}, with more seeds. Prices may be negative, so their size is used. */
    private static double home(int seed) {
        Random random = new Random(seed * 7919L);
        Horizon day = new Horizon(RandomCases.START, Duration.ofHours(2), 12);
        Home home = RandomDevices.equip(random, RandomCases.home(random, "h", "b1", day.count()));
        Tariff tariff = RandomDevices.tariff(random, seed % 4);
        Series prices = tariff.importPrice().over(day);
        double demandBill = day.intervalHours()
                * IntStream.range(0, day.count())
                        .mapToDouble(
                                t -> Math.abs(prices.get(t)) * home.demandKw().get(t))
                        .sum();
        Case input = Case.of("home", STRONG, day, tariff, home).withVoltVar(VoltVarCurve.NONE);
        return (cost(input, Scenario.A) - HomeProgram.leastCost(home, tariff, day)) / demandBill;
    }

    private static double feeder(int seed) {
        Case input = RandomCases.withMixedPrices(RandomCases.feasible(seed));
        double fair = Stream.of(Scenario.E, Scenario.F, Scenario.G)
                .mapToDouble(rule -> cost(input, rule))
                .min()
                .orElseThrow();
        return (cost(input, Scenario.D) - fair) / Ablation.demandBill(input);
    }

    private static double cost(Case input, Scenario scenario) {
        return FairFeeder.solve(input, scenario, Options.defaults().withThreads(1))
                .totals()
                .cost();
    }
}
