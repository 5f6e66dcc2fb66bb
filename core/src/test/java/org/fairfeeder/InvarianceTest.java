package org.fairfeeder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.fairfeeder.examples.Examples;
import org.fairfeeder.model.BalancedNetwork;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.GridCost;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.Line;
import org.fairfeeder.model.Network;
import org.fairfeeder.model.Price;
import org.fairfeeder.model.Source;
import org.fairfeeder.model.Tariff;
import org.fairfeeder.options.Options;
import org.fairfeeder.options.Rule;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.result.Comparison;
import org.fairfeeder.result.Result;
import org.fairfeeder.result.Status;
import org.fairfeeder.testing.PromiseAssert;
import org.fairfeeder.testing.RandomCases;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class InvarianceTest {
    private static final Case INPUT = Examples.named("tree-15-high");

    private static List<Scenario> scenarios() {
        return Scenario.LETTERED;
    }

    private static Price times(Price price, double factor) {
        return Price.timeOfUse(((Price.TimeOfUse) price)
                .steps().entrySet().stream()
                        .collect(Collectors.toMap(Map.Entry::getKey, step -> factor * step.getValue())));
    }

    private static void assertSame(Result changed, Result original, double priceFactor) {
        boolean fair = original.scenario().rule().orElse(Rule.EFFICIENT) != Rule.EFFICIENT;
        double allowed = (fair ? 0.002 : 1e-6) * RandomFeedersTest.demandBill(INPUT);
        assertThat(changed.totals().cost() / priceFactor)
                .isCloseTo(original.totals().cost(), within(allowed));
        assertThat(0.1 * changed.totals().curtailedKwh())
                .as("curtailment at the feed-in price")
                .isCloseTo(0.1 * original.totals().curtailedKwh(), within(allowed));
    }

    @ParameterizedTest
    @MethodSource("scenarios")
    void pricesInCentsGiveTheSameAnswer(Scenario scenario) {
        Case cents = INPUT.withTariff(new Tariff(
                        times(INPUT.tariff().importPrice(), 100),
                        times(INPUT.tariff().feedIn(), 100)))
                .withGridCost(new GridCost(100 * INPUT.gridCost().quadratic(), 0, 0));

        assertSame(FairFeeder.solve(cents, scenario), FairFeeder.solve(INPUT, scenario), 100);
    }

    @ParameterizedTest
    @MethodSource("scenarios")
    void namesAndOrderDoNotMatter(Scenario scenario) {
        UnaryOperator<String> rename = bus -> new StringBuilder(bus).reverse() + " st";
        List<Line> lines = new ArrayList<>();
        ((BalancedNetwork) INPUT.network())
                .lines()
                .forEach(line -> lines.add(
                        Line.of(rename.apply(line.to()), rename.apply(line.from()), line.rOhm(), line.xOhm())));
        List<Home> homes = new ArrayList<>();
        INPUT.homes()
                .forEach(home -> homes.add(Home.of(
                                home.name(),
                                rename.apply(home.bus()),
                                home.demandKw().toArray())
                        .withPv(home.inverterKva(), home.pvKw().toArray())
                        .withBattery(home.battery())));
        Collections.shuffle(lines, new Random(1));
        Collections.shuffle(homes, new Random(2));
        Network network = new BalancedNetwork(Source.of(rename.apply("source"), 230), 230, 216, 253, lines);
        Case shuffled = new Case(
                "shuffled",
                network,
                INPUT.horizon(),
                homes,
                INPUT.tariff(),
                INPUT.gridCost(),
                INPUT.voltVar(),
                INPUT.voltWatt());

        assertSame(FairFeeder.solve(shuffled, scenario), FairFeeder.solve(INPUT, scenario), 1);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 5, 11, 158})
    void threadsChangeNoBit(int seed) {
        Case input = RandomCases.feasible(seed);

        Comparison one = FairFeeder.compare(input, Options.defaults().withThreads(1));
        Comparison three = FairFeeder.compare(input, Options.defaults().withThreads(3));

        one.results().forEach((scenario, result) -> {
            assertThat(three.results().get(scenario).homes()).isEqualTo(result.homes());
            assertThat(three.results().get(scenario).search().iterations())
                    .isEqualTo(result.search().iterations());
        });
    }

    @ParameterizedTest
    @EnumSource(Rule.class)
    void aDeadlineStillGivesASafeFairSchedule(Rule rule) {
        Result result = FairFeeder.solve(
                INPUT, Scenario.coordinated(rule), Options.defaults().withTimeLimit(Duration.ZERO));

        assertThat(result.search().timedOut()).isTrue();
        assertThat(result.search().converged()).isFalse();
        assertThat(result.search().iterations()).hasSize(1);
        assertThat(result.status()).isEqualTo(Status.FEASIBLE);
        PromiseAssert.assertPromisesHold(result);
    }
}
