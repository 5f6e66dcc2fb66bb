package org.fairfeeder.internal.uses.advice;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fairfeeder.internal.network.Grid;
import org.fairfeeder.internal.uses.solve.Batch;
import org.fairfeeder.model.Case;
import org.fairfeeder.options.Options;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.planning.Advice;
import org.fairfeeder.planning.AdviceTerms;
import org.fairfeeder.planning.Cause;
import org.fairfeeder.planning.Change;
import org.fairfeeder.planning.Figures;
import org.fairfeeder.planning.Remedy;
import org.fairfeeder.planning.RemedyKind;
import org.fairfeeder.result.Result;

/** Searches for remedies on a case's hardest days, and verifies them over all its days. */
public final class Advisor {
    /** The most searches. A search is repeated with more days if its best remedy breaks a limit on a day that it did not use. */
    private static final int MOST_SEARCHES = 3;

    private final Case input;
    private final Scenario scenario;
    private final AdviceTerms terms;
    private final Options options;
    private int stage;
    private int trialsInStage;
    private double shown;

    public Advisor(Case input, Scenario scenario, AdviceTerms terms, Options options) {
        this.input = input;
        this.scenario = scenario;
        this.terms = terms;
        this.options = options;
    }

    public Advice advice() {
        try (Batch batch = new Batch(options, "advice")) {
            Result asItIs = Batch.solve(input, Grid.of(input), scenario, batch.options);
            HardDays days = new HardDays(asItIs);
            DemandTest test = new DemandTest(days, terms.demandFactor(), scenario, batch.options);
            Bench whole = new Bench(List.of(input), scenario, test, batch, done -> advance());
            whole.know(List.of(asItIs));
            for (int searches = 1; ; searches++) {
                Bench bench =
                        days.isWhole() ? whole : new Bench(days.cases(), scenario, test, batch, done -> advance());
                RemedySearch search = new RemedySearch(bench, scenario, terms);
                stage = 0;
                List<Trial> found = search.run(days.isWhole(), this::nextStage);
                nextStage();
                Trial first = whole.run(found.get(0).changes);
                if (searches < MOST_SEARCHES
                        && first.score().brokenKinds() > found.get(0).score().brokenKinds()
                        && days.add(first.violations)) {
                    continue;
                }
                List<Trial> ranked = verified(found, whole);
                List<String> notes = Stream.of(
                                otherLoss(asItIs).stream(),
                                beyond(ranked.get(0)).stream(),
                                days.note().stream(),
                                test.notes.stream(),
                                search.notes.stream())
                        .flatMap(each -> each)
                        .toList();
                List<Change> best = ranked.get(0).changes;
                // A day that is cut out of a longer case may have no power flow. The whole case is then shown.
                Bench mapped =
                        bench.run(List.of()).isSolved() && bench.run(best).isSolved() ? bench : whole;
                Result after = mapped.resultsOf(mapped.run(best)).get(0);
                Advice advice = new Advice(
                        scenario,
                        batch.map(ranked, input, (trial, own) -> remedy(trial, test, own), done -> advance()),
                        whole.ranking.leavesRoom(whole.run(List.of()).score())
                                ? LikelyCause.of(asItIs)
                                : Optional.empty(),
                        best.isEmpty() ? Optional.empty() : LikelyCause.ofMuchLoss(after),
                        notes,
                        test.day.map(day -> Change.applyAll(best, day)),
                        mapped.resultsOf(mapped.run(List.of())).get(0),
                        after);
                options.progress().advanced(scenario, 1);
                return advice;
            }
        }
    }

    private List<Trial> verified(List<Trial> found, Bench whole) {
        List<List<Change>> plans = Stream.concat(
                        found.stream()
                                .limit(terms.onlyBest() ? 1 : found.size())
                                .map(trial -> trial.changes),
                        Stream.of(List.<Change>of()))
                .distinct()
                .toList();
        return whole.ranking.sorted(
                whole.runAll(plans).stream().filter(Trial::isSolved).toList(), Trial::score);
    }

    private Remedy remedy(Trial trial, DemandTest test, Options own) {
        Case changed = Change.applyAll(trial.changes, input);
        // A coordinator keeps limits that the homes alone would break. A tap stays when the coordinator fails.
        Function<Case, Optional<Figures>> alone = each -> scenario.isCoordinated()
                ? Batch.attempt(each, Grid.of(each), Scenario.TODAY, own).map(Figures::of)
                : Optional.empty();
        Optional<Figures> today = alone.apply(changed);
        OptionalDouble todayV = Stream.concat(
                        today.stream(),
                        test.day.map(day -> Change.applyAll(trial.changes, day)).flatMap(alone).stream())
                .mapToDouble(Figures::lowMarginV)
                .min();
        return new Remedy(
                trial.changes,
                changed,
                trial.figures.get(0),
                trial.test.figures(),
                trial.test.passes(bus -> true),
                today,
                todayV);
    }

    /** What may be tried next, if even the best remedy breaks a limit. */
    private Optional<String> beyond(Trial best) {
        List<String> untried = Arrays.stream(RemedyKind.values())
                .filter(kind -> !terms.tries(kind))
                .map(RemedyKind::label)
                .toList();
        return Optional.of(
                        untried.isEmpty()
                                ? "New lines or a larger transformer may be needed."
                                : "These kinds of remedy were left out, and may do better: "
                                        + String.join(", ", untried) + ".")
                .filter(any -> !best.violations.isEmpty());
    }

    /** The cause of a large loss that no remedy can save. */
    private static Optional<String> otherLoss(Result asItIs) {
        return LikelyCause.ifNotable(asItIs).filter(cause -> !cause.ofNetwork()).map(Cause::sentence);
    }

    private void nextStage() {
        stage++;
        trialsInStage = 0;
    }

    /** Nobody knows how many trials a stage will take. So each trial covers a part of what is left of its stage. */
    private void advance() {
        trialsInStage++;
        shown = Math.max(shown, (stage + trialsInStage / (trialsInStage + 3.0)) / (RemedySearch.stages() + 2));
        options.progress().advanced(scenario, shown);
    }
}
