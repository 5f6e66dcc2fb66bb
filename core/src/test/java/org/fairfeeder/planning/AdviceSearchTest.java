package org.fairfeeder.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fairfeeder.planning.AdviceTest.withCircuit;
import static org.fairfeeder.testing.PromiseAssert.assertPromisesHold;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.fairfeeder.FairFeeder;
import org.fairfeeder.circuit.Branch;
import org.fairfeeder.circuit.Terminal;
import org.fairfeeder.model.Battery;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.CircuitNetwork;
import org.fairfeeder.model.Connection;
import org.fairfeeder.options.Options;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.result.Result;
import org.fairfeeder.result.Status;
import org.fairfeeder.testing.RandomCircuits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Advice on seeded feeders, against trying every candidate. */
class AdviceSearchTest {
    private static final Options OPTIONS = Options.defaults();
    private static final AdviceTerms UNTESTED = AdviceTerms.USUAL.withDemandFactor(0);

    private static double leastCost(Stream<Case> cases) {
        return cases.map(each -> FairFeeder.solve(each, Scenario.F))
                .filter(result -> result.status() == Status.FEASIBLE)
                .mapToDouble(result -> result.totals().cost())
                .min()
                .orElseThrow();
    }

    private static double costOf(Advice advice, String label) {
        return advice.remedies().stream()
                .filter(remedy -> remedy.label().equals(label)
                        && remedy.changes().size() == 1
                        && remedy.figures().keepsLimits())
                .mapToDouble(remedy -> remedy.figures().totals().cost())
                .findFirst()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** Each home's every other phase, at its own bus or at the start of a spur that it has to itself. */
    private static Stream<Case> everyMove(Case input) {
        return input.homes().stream()
                .flatMap(home -> IntStream.rangeClosed(1, 3).boxed().flatMap(phase -> {
                    if (home.connection().phases().size() == 1) {
                        return Stream.of(input.withHomes(input.homes().stream()
                                .map(each -> each.equals(home) ? home.withConnection(Connection.onPhases(phase)) : each)
                                .toList()));
                    } else if (!home.bus().startsWith("s")
                            || input.homes().stream()
                                            .filter(each -> each.bus().equals(home.bus()))
                                            .count()
                                    > 1) {
                        return Stream.empty();
                    }
                    return Stream.of(withCircuit(
                            input,
                            circuit -> circuit.withBranches(circuit.branches().stream()
                                    .map(line -> !line.to().bus().equals(home.bus())
                                            ? line
                                            : new Branch(
                                                    line.name(),
                                                    new Terminal(
                                                            line.from().bus(),
                                                            line.from().nodes().stream()
                                                                    .map(node -> node == 4 ? 4 : phase)
                                                                    .toList()),
                                                    line.to(),
                                                    line.seriesOhm(),
                                                    line.shuntSiemens(),
                                                    line.maxA(),
                                                    line.closedSwitch()))
                                    .toList())));
                }));
    }

    /** A random feeder whose upper limit is halfway between its no-load voltage and the highest that its homes would cause. One in three keeps its batteries. */
    private static Case strained(long seed) {
        Case given = RandomCircuits.feasible(seed);
        Case input = seed % 3 == 0
                ? given
                : given.withHomes(given.homes().stream()
                        .map(home -> home.withBattery(Battery.NONE))
                        .toList());
        CircuitNetwork network = input.network().asCircuit();
        double noLoadV =
                230 * network.circuit().transformers().get(0).secondary().tap();
        double highestV =
                FairFeeder.solve(input, Scenario.uncoordinated()).totals().maxVoltageV();
        return input.withNetwork(network.withVoltagesV(230, 207, Math.max(noLoadV + 3, (noLoadV + highestV) / 2)));
    }

    static LongStream seeds() {
        return LongStream.rangeClosed(1, Long.getLong("seeds", 4));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theTapAndTheSingleMoveMatchTheBestOfAll(long seed) {
        Case input = strained(seed);
        Advice advice = FairFeeder.advise(
                input,
                Scenario.F,
                UNTESTED.withKinds(List.of(RemedyKind.TAP, RemedyKind.PHASES)).withMoves(1),
                OPTIONS);
        double now = advice.none().figures().totals().cost();
        double alike = 0.0025
                * input.homes().stream()
                        .mapToDouble(home ->
                                0.52 * home.demandKw().sum() + 0.1 * home.pvKw().sum())
                        .sum();
        double tap = input.network()
                .asCircuit()
                .circuit()
                .transformers()
                .get(0)
                .secondary()
                .tap();
        Stream<Case> everyTap = IntStream.rangeClosed(-6, 4)
                .mapToDouble(k -> tap + 0.025 * k)
                .filter(each -> each >= 0.9 && each <= 1.1)
                .mapToObj(each -> withCircuit(
                        input,
                        circuit -> circuit.withTransformers(
                                List.of(circuit.transformers().get(0).withTap(1, each)))));
        assertThat(Math.min(now, costOf(advice, "tap"))).as("the tap").isCloseTo(leastCost(everyTap), within(alike));
        assertThat(Math.min(now, costOf(advice, "phases")))
                .as("the move")
                .isCloseTo(leastCost(Stream.concat(Stream.of(input), everyMove(input))), within(alike));
    }

    @Test
    void everyRemedyKeepsThePromisesAndGivesItsFiguresOnAnyThreads() {
        Case input = strained(2);
        List<Double> progress = new ArrayList<>();
        Advice advice = FairFeeder.advise(
                input, Scenario.F, OPTIONS.withThreads(3).withProgress((scenario, done) -> progress.add(done)));
        assertThat(advice.remedies()).extracting(Remedy::label).contains("none", "tap", "phases", "curve", "battery");
        for (Remedy remedy : advice.remedies()) {
            Result again = FairFeeder.solve(remedy.input(), Scenario.F);
            assertThat(Figures.of(again)).isEqualTo(remedy.figures());
            if (again.status() == Status.FEASIBLE) {
                assertPromisesHold(again);
            }
        }
        assertThat(FairFeeder.advise(input, Scenario.F, OPTIONS.withThreads(1)).remedies())
                .isEqualTo(advice.remedies());
        assertThat(progress).isSorted().endsWith(1.0);
    }
}
