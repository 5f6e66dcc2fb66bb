package org.fairfeeder.internal.coordination.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairfeeder.internal.coordination.fairness.FairnessRule;
import org.fairfeeder.internal.coordination.fairness.Pools;
import org.fairfeeder.internal.network.Grid;
import org.fairfeeder.internal.protocol.Reports;
import org.fairfeeder.internal.register.Register;
import org.fairfeeder.model.BalancedNetwork;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.GridCost;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.model.Line;
import org.fairfeeder.model.Network;
import org.fairfeeder.model.Source;
import org.fairfeeder.model.Tariff;
import org.fairfeeder.model.VoltVarCurve;
import org.fairfeeder.model.VoltWattCurve;
import org.fairfeeder.options.Grouping;
import org.fairfeeder.options.PaperSetting;
import org.fairfeeder.options.Rule;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.testing.RandomCases;
import org.fairfeeder.testing.ReferenceFlow;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Variable;

/**
 * The answer must be feasible and must minimise the subproblem's linearisation there, which is built from finite
 * differences of an independent power flow and solved by ojAlgo.
 */
class NetworkProblemTest {
    private static final int HOMES = 4;
    private static final double ALPHA = 3;
    private static final double BETA = 1;

    private final BalancedNetwork network = Network.of(
            Source.of("s", 235),
            Line.of("s", "b0", 0.5, 0.3),
            Line.of("b0", "b1", 0.5, 0.3),
            Line.of("b1", "b2", 0.6, 0.2),
            Line.of("b0", "b3", 0.9, 0.4));
    private final List<Home> homes = IntStream.range(0, HOMES)
            .mapToObj(h -> Home.of("h" + h, "b" + h, 0).withPv(15, 15))
            .toList();
    private final ReferenceFlow reference = new ReferenceFlow(network, homes);
    private final List<Consensus> copies =
            List.of(new Consensus(1, HOMES, 1.5), new Consensus(1, HOMES, 0.7), new Consensus(1, HOMES, 2));
    private final double[] reportedKw = copies.get(1).home[0];
    private final double[] exportableKw = new double[HOMES];

    private static Stream<Arguments> problems() {
        return Stream.of(Rule.values())
                .flatMap(rule -> IntStream.rangeClosed(1, 6).mapToObj(seed -> Arguments.of(rule, seed)));
    }

    /** The voltages, then the grid cost, at the stacked variables. */
    private double[] physics(double[] x) {
        double[] kw = IntStream.range(0, HOMES)
                .mapToDouble(h -> x[h] + x[HOMES + h] - reportedKw[h])
                .toArray();
        reference.solve(
                kw,
                IntStream.range(0, HOMES).mapToDouble(h -> -x[2 * HOMES + h]).toArray());
        return IntStream.rangeClosed(0, HOMES)
                .mapToDouble(i ->
                        i < HOMES ? reference.volts("b" + i) : 0.02 * Math.pow(Math.max(0, reference.sourceKw()), 2))
                .toArray();
    }

    /** The last seed is an evening, in which the grid cost and the lowest voltage count. */
    private double[] solve(Rule rule, int seed) {
        Random random = new Random(seed * 7919L);
        for (int h = 0; h < HOMES; h++) {
            copies.get(0).home[0][h] = seed == 6 ? 4 + 3 * random.nextDouble() : -3 - 6 * random.nextDouble();
            reportedKw[h] = seed == 6 ? 0 : 2 * random.nextDouble();
            copies.get(2).home[0][h] = -random.nextDouble();
            exportableKw[h] = Math.max(0, -copies.get(0).home[0][h]) + reportedKw[h];
            for (Consensus each : copies) {
                each.multiplier[0][h] = 0.3 * random.nextGaussian();
            }
        }
        Case input = new Case(
                "one",
                network,
                new Horizon(RandomCases.START, Duration.ofHours(1), 1),
                homes,
                Tariff.flat(0.3, 0.1),
                new GridCost(0.02, 0, 0),
                VoltVarCurve.PAPER,
                VoltWattCurve.NONE);
        Register register = new Register(input, Grid.of(network, homes), Scenario.coordinated(rule), Grouping.NETWORK);
        ToDoubleFunction<PaperSetting> setting =
                which -> which == PaperSetting.ALPHA ? ALPHA : which == PaperSetting.BETA ? BETA : 1e-9;
        new NetworkProblem(register, FairnessRule.of(rule), setting, copies, () -> false)
                .solve(
                        0,
                        new NetworkProblem.Memory(register, new Pools(FairnessRule.of(rule), register.group), 0),
                        new Reports(1, HOMES),
                        0,
                        new double[HOMES]);
        return copies.stream()
                .flatMapToDouble(each -> Arrays.stream(each.network[0]))
                .toArray();
    }

    @ParameterizedTest
    @MethodSource("problems")
    void isOptimalByAnIndependentLinearProgram(Rule rule, int seed) {
        double[] x = solve(rule, seed);

        double[] at = physics(x);
        ExpressionsBasedModel model = new ExpressionsBasedModel();
        Expression[] volts = new Expression[HOMES];
        for (int i = 0; i < HOMES; i++) {
            assertThat(at[i]).isBetween(215.999, 253.001);
            assertThat(x[HOMES + i]).isBetween(-1e-9, exportableKw[i] + 1e-9);
            volts[i] = model.addExpression().lower(Math.min(0, 216 - at[i])).upper(Math.max(0, 253 - at[i]));
        }
        for (int j = 0; j < x.length; j++) {
            Consensus of = copies.get(j / HOMES);
            int h = j % HOMES;
            double[] moved = x.clone();
            moved[j] += 1e-3;
            double[] there = physics(moved);
            double gradient =
                    of.multiplier[0][h] + of.penalty * (x[j] - of.home[0][h]) + (j >= 2 * HOMES ? 2 * BETA * x[j] : 0);
            Variable step = model.addVariable().lower(-1).upper(1).weight(gradient + (there[HOMES] - at[HOMES]) / 1e-3);
            if (j / HOMES == 1) {
                step.lower(Math.max(-1, -x[j])).upper(Math.max(0, Math.min(1, exportableKw[h] - x[j])));
            }
            for (int i = 0; i < HOMES; i++) {
                volts[i].set(step, (there[i] - at[i]) / 1e-3);
            }
        }
        addPenalty(model, rule, x);
        assertThat(Arrays.stream(at, 0, HOMES).anyMatch(v -> v > 252.99 || v < 216.01))
                .as("a limit binds")
                .isTrue();
        assertThat(model.minimise().getValue())
                .as("the most that a step of 1 kW could save")
                .isCloseTo(0, within(0.01));
    }

    /**
     * Adds the step in the level, which bounds each home's curtailment. Under the uniform rule a home below the limit
     * may be curtailed by as much as the limit falls, and the limit cannot rise while it is.
     */
    private void addPenalty(ExpressionsBasedModel model, Rule rule, double[] x) {
        double total = Arrays.stream(exportableKw).sum();
        if (rule == Rule.EFFICIENT || total == 0) {
            return;
        }
        double level = rule == Rule.UNIFORM ? -Arrays.stream(exportableKw).max().orElseThrow() : 0;
        for (int h = 0; h < HOMES; h++) {
            double kw = x[HOMES + h];
            if (kw > 1e-9) {
                level = Math.max(
                        level,
                        rule == Rule.UNIFORM
                                ? kw - exportableKw[h]
                                : rule == Rule.PROPORTIONAL ? kw / exportableKw[h] : kw);
            }
        }
        Variable step = model.addVariable()
                .lower(-1)
                .upper(1)
                .weight(ALPHA
                        * (rule == Rule.PROPORTIONAL ? Arrays.stream(reportedKw).sum() / total : 1));
        for (int h = 0; h < HOMES; h++) {
            double shareKw = rule == Rule.UNIFORM
                    ? Math.max(0, exportableKw[h] + level)
                    : rule == Rule.PROPORTIONAL ? level * exportableKw[h] : level;
            model.addExpression()
                    .upper(Math.max(0, shareKw - x[HOMES + h]))
                    .set(HOMES + h, 1)
                    .set(step, rule == Rule.PROPORTIONAL ? -exportableKw[h] : -1);
        }
    }
}
