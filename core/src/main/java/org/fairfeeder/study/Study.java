package org.fairfeeder.study;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fairfeeder.internal.clock.TimeBudget;
import org.fairfeeder.internal.uses.solve.Session;
import org.fairfeeder.model.Case;
import org.fairfeeder.options.Method;
import org.fairfeeder.options.Options;
import org.fairfeeder.options.Progress;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.result.NoPowerFlowException;
import org.fairfeeder.result.Result;

/**
 * The paper's study.
 *
 * @param runs each case under each fair rule. A case whose name ends in low or medium is run only under the
 *     proportional rule
 * @param scenarios the scenarios C to G on {@value #DETAILED_CASE}, if that is among the cases
 */
public record Study(List<StudyRun> runs, List<StudyRun> scenarios) {
    /** The name of the case that the paper looks at in detail. */
    public static final String DETAILED_CASE = "tree-50-high";

    private static final List<Scenario> FAIR = List.of(Scenario.E, Scenario.F, Scenario.G);

    /** Copies the lists. */
    public Study {
        runs = List.copyOf(runs);
        scenarios = List.copyOf(scenarios);
    }

    /**
     * Solves the cases by both methods. The thirty cases of {@code Examples.names()} give the paper's fifty runs.
     * Progress is reported for the study as a whole.
     *
     * @throws NoPowerFlowException if a case's network cannot carry its power at any voltage
     */
    public static Study run(List<Case> cases, Options options) {
        List<StudyRun> runs = new ArrayList<>();
        List<StudyRun> scenarios = new ArrayList<>();
        double homes = cases.stream()
                .mapToInt(each -> each.homes().size() * fairScenarios(each).size())
                .sum();
        double done = 0;
        Options quiet = options.withProgress(Progress.NONE).withCostOfFairness(false);
        int searches = 2
                * cases.stream()
                        .mapToInt(each ->
                                fairScenarios(each).size() + (each.name().equals(DETAILED_CASE) ? 2 : 0))
                        .sum();
        TimeBudget budget = new TimeBudget(quiet, Math.max(1, searches));
        for (Case input : cases) {
            boolean detailed = input.name().equals(DETAILED_CASE) && scenarios.isEmpty();
            if (detailed) {
                scenarios.add(solve(input, Scenario.C, quiet, budget));
                scenarios.add(solve(input, Scenario.D, quiet, budget));
            }
            for (Scenario scenario : fairScenarios(input)) {
                StudyRun run = solve(input, scenario, quiet, budget);
                runs.add(run);
                if (detailed) {
                    scenarios.add(run);
                }
                done += input.homes().size();
                options.progress().advanced(scenario, done / homes);
            }
        }
        return new Study(runs, scenarios);
    }

    private static List<Scenario> fairScenarios(Case input) {
        return input.name().endsWith("-low") || input.name().endsWith("-medium") ? List.of(Scenario.F) : FAIR;
    }

    private static StudyRun solve(Case input, Scenario scenario, Options options, TimeBudget budget) {
        Function<Method, Result> by = method -> {
            try (Session session = new Session(input, options.withMethod(method), budget)) {
                return session.solve(scenario, false);
            }
        };
        return new StudyRun(by.apply(Method.EXACT), by.apply(Method.PAPER), Published.of(input.name(), scenario));
    }

    /**
     * Returns how much more a result costs than scenario D does by the same method. As in the paper, the difference is
     * a share of the absolute value of the result's own cost. It is empty unless the result is in {@link #scenarios()}.
     */
    public OptionalDouble aboveEfficient(Result result) {
        Method method = result.search().method();
        double cost = result.totals().cost();
        if (cost == 0 || scenarios.stream().noneMatch(run -> run.by(method).equals(result))) {
            return OptionalDouble.empty();
        }
        return scenarios.stream()
                .map(run -> run.by(method))
                .filter(each -> each.scenario().equals(Scenario.D))
                .mapToDouble(efficient -> (cost - efficient.totals().cost()) / Math.abs(cost))
                .findFirst();
    }

    /** Every result, each once. */
    public List<Result> results() {
        return Stream.concat(
                        scenarios.stream()
                                .filter(run -> !FAIR.contains(run.exact().scenario())),
                        runs.stream())
                .flatMap(run -> Stream.of(run.exact(), run.paper()))
                .toList();
    }
}
