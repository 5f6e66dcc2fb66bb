package org.fairfeeder.internal.uses.advice;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.fairfeeder.internal.network.Grid;
import org.fairfeeder.internal.uses.solve.Batch;
import org.fairfeeder.internal.util.Numbers;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.Series;
import org.fairfeeder.options.Options;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.planning.Change;
import org.fairfeeder.planning.Figures;
import org.fairfeeder.result.LimitKind;
import org.fairfeeder.result.Reading;
import org.fairfeeder.result.Result;
import org.fairfeeder.result.Status;
import org.fairfeeder.result.Violation;
import org.fairfeeder.text.Text;

/**
 * A day with more demand and no PV, for a case that has no day of high demand. The day is invented, and the feeder may fail it
 * as it is. So a remedy is judged only against what the feeder does on that day without it.
 */
final class DemandTest {
    /** A day has high demand if its peak is this many times that of the sunniest day. A test uses the same factor. */
    private static final double HIGH = 1.5;

    /** A case of this many days has every season. */
    private static final int YEAR = 360;

    /** A voltage that is already too low may fall by this much more. */
    private static final double NO_WORSE_V = 0.1;

    /**
     * How some changes fare in the test.
     *
     * @param figures empty if there is no test, or no power flow
     * @param asItIs the limits that the feeder breaks with no change
     * @param real whether the user gave the demand, so that a remedy should keep the limits in it
     */
    record Verdict(
            boolean collapsed,
            Optional<Figures> figures,
            List<Violation> violations,
            List<Violation> asItIs,
            boolean real) {
        static final Verdict UNTESTED = new Verdict(false, Optional.empty(), List.of(), List.of(), false);

        /** Whether the limits at some buses pass. */
        boolean passes(Predicate<String> buses) {
            Map<LimitKind, Double> before = worst(asItIs, buses);
            return !collapsed
                    && worst(violations, buses).entrySet().stream()
                            .allMatch(now -> before.containsKey(now.getKey())
                                    && (now.getKey() != LimitKind.MIN_VOLTAGE
                                            || now.getValue() <= before.getOrDefault(now.getKey(), 0.0) + NO_WORSE_V));
        }

        /** 2 if the limits at some buses fail, 1 if they pass but a real demand breaks them, or else 0. */
        int shortfall(Predicate<String> buses) {
            return !passes(buses)
                    ? 2
                    : real && Trial.at(violations, buses).findAny().isPresent() ? 1 : 0;
        }

        private static Map<LimitKind, Double> worst(List<Violation> violations, Predicate<String> buses) {
            return Trial.at(violations, buses)
                    .map(Violation::worst)
                    .collect(Collectors.toMap(Reading::kind, Reading::excess, Math::max));
        }
    }

    /** The day of the test, on the feeder as it is. It is empty if there is no test. */
    final Optional<Case> day;
    /** Sentences that say what is tested. */
    final List<String> notes = new ArrayList<>();

    private final Scenario scenario;
    private final boolean real;
    private final Map<List<Change>, Verdict> verdicts = new ConcurrentHashMap<>();
    private final List<Violation> asItIs = new ArrayList<>();

    DemandTest(HardDays days, OptionalDouble given, Scenario scenario, Options options) {
        // With no PV there is nothing to share, and the efficient rule is the quickest.
        this.scenario = scenario.isCoordinated() ? Scenario.D.withVoltVar(scenario.voltVar()) : scenario;
        real = given.isPresent();
        double factor =
                given.orElse(days.count() >= YEAR || days.peakRatio() >= HIGH || days.lowVoltageBroken ? 0 : HIGH);
        if (factor == 0) {
            notes.add(
                    given.isPresent()
                            ? "High demand was not tested. A lower voltage may fail on a winter evening."
                            : "The case has its own day of high demand, so none was made up.");
            day = Optional.empty();
            return;
        }
        Case heavier = heavier(days.part(days.heaviest), factor);
        Optional<Result> result = solve(heavier, options);
        day = result.map(Result::input);
        notes.add((given.isPresent() ? "Each" : "The case has no day of high demand. So each")
                + " remedy was also tested on a made-up day, with no PV and " + Text.plain(factor)
                + " times the demand of " + days.heaviest.date() + ".");
        if (result.isEmpty()) {
            notes.add("The feeder as it is cannot carry that day at any voltage, so the test was dropped.");
            return;
        }
        asItIs.addAll(result.get().violations());
        verdicts.put(List.of(), verdict(result));
        asItIs.stream()
                .map(Violation::worst)
                .filter(worst -> worst.kind() != LimitKind.MAX_VOLTAGE)
                .findFirst()
                .ifPresent(
                        worst -> notes.add(
                                "On that day the feeder breaks a limit even as it is: " + worst.inWords()
                                        + ". A remedy counts as no worse if it breaks no other kind of limit, and lowers no voltage that is too low."));
    }

    private static Case heavier(Case day, double factor) {
        int count = day.horizon().count();
        Function<Series, double[]> scaled =
                series -> Numbers.array(count, t -> Math.rint(1e6 * factor * series.get(t)) / 1e6);
        return day.withHomes(day.homes().stream()
                .map(home -> home.reactiveKvar()
                        .map(scaled)
                        .map(home::withDemandKvar)
                        .orElse(home)
                        .withDemand(scaled.apply(home.demandKw()))
                        .withPv(home.inverterKva(), new double[count]))
                .toList());
    }

    /** Any thread may call this. */
    Verdict of(List<Change> changes, Options options) {
        Verdict known = day.isEmpty() ? Verdict.UNTESTED : verdicts.get(changes);
        if (known == null) {
            known = verdict(solve(Change.applyAll(changes, day.orElseThrow()), options));
            verdicts.put(changes, known);
        }
        return known;
    }

    /**
     * If the homes keep the limits by their own habits, a coordinator can too. That is quick to check. It also gives the true margin,
     * which a coordinator would spend on cheap charging at night.
     */
    private Optional<Result> solve(Case changed, Options options) {
        Grid grid = Grid.of(changed);
        Optional<Result> alone =
                scenario.equals(Scenario.D) ? Batch.attempt(changed, grid, Scenario.TODAY, options) : Optional.empty();
        return alone.filter(result -> result.status() == Status.FEASIBLE)
                .or(() -> Batch.attempt(changed, grid, scenario, options));
    }

    private Verdict verdict(Optional<Result> result) {
        return new Verdict(
                result.isEmpty(),
                result.map(Figures::of),
                result.map(Result::violations).orElse(List.of()),
                asItIs,
                real);
    }
}
