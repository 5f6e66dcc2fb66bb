package org.fairfeeder.internal.uses.advice;

import java.lang.ref.SoftReference;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntConsumer;
import org.fairfeeder.internal.network.Grid;
import org.fairfeeder.internal.uses.solve.Batch;
import org.fairfeeder.internal.util.Log;
import org.fairfeeder.internal.util.Numbers;
import org.fairfeeder.model.Battery;
import org.fairfeeder.model.Case;
import org.fairfeeder.options.Options;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.planning.Change;
import org.fairfeeder.result.Result;
import org.fairfeeder.text.Text;

/** Tries changes on some days, each by a full verified solve. It remembers what it has tried. */
final class Bench {
    /** A case of this many homes times intervals gets the usual number of candidates. */
    private static final double USUAL_CELLS = 1400;

    /** The feeder as it is, on each day. */
    final List<Case> days;

    final Ranking ranking;

    private final Scenario scenario;
    private final DemandTest test;
    private final Batch batch;
    private final IntConsumer progress;
    private final Map<List<Change>, Trial> trials = new HashMap<>();
    /** Results are large. One that memory has no room for is solved again, which gives the same numbers. */
    private final Map<List<Change>, SoftReference<List<Result>>> results = new ConcurrentHashMap<>();

    Bench(List<Case> days, Scenario scenario, DemandTest test, Batch batch, IntConsumer progress) {
        this.days = days;
        this.scenario = scenario;
        this.test = test;
        this.batch = batch;
        this.progress = progress;
        ranking = Ranking.of(days, bus -> true);
    }

    /** Gives the results of the feeder as it is, so that they are not solved again. */
    void know(List<Result> asItIs) {
        results.put(List.of(), new SoftReference<>(asItIs));
    }

    Trial run(List<Change> changes) {
        return runAll(List.of(changes)).get(0);
    }

    List<Trial> runAll(List<List<Change>> plans) {
        List<List<Change>> fresh = plans.stream()
                .filter(plan -> !trials.containsKey(plan))
                .distinct()
                .toList();
        batch.map(
                        fresh,
                        days.get(0),
                        (plan, options) -> new Trial(plan, solve(plan, options), test.of(plan, options)),
                        progress)
                .forEach(this::remember);
        return plans.stream()
                .map(plan -> Objects.requireNonNull(trials.get(plan)))
                .toList();
    }

    private void remember(Trial trial) {
        trials.put(trial.changes, trial);
        Log.debug(() -> "tried "
                + Text.printable(
                        trial.changes.stream().map(Change::setting).toList().toString()) + ": " + trial.score());
    }

    /** A trial's result on each day. */
    List<Result> resultsOf(Trial trial) {
        return batch.map(List.of(trial.changes), days.get(0), this::solve, done -> {})
                .get(0);
    }

    /** A trial's days, solved with every battery taken out. The list is empty if there is no battery. */
    List<Result> withoutBatteries(Trial trial) {
        List<Case> bare = days.stream()
                .map(day -> Change.applyAll(trial.changes, day))
                .filter(day ->
                        day.homes().stream().anyMatch(home -> home.battery().usable()))
                .map(day -> day.withHomes(day.homes().stream()
                        .map(home -> home.withBattery(Battery.NONE))
                        .toList()))
                .toList();
        return batch
                .map(
                        bare,
                        days.get(0),
                        (day, options) -> Batch.attempt(day, Grid.of(day), scenario, options),
                        done -> {})
                .stream()
                .flatMap(Optional::stream)
                .toList();
    }

    private List<Result> solve(List<Change> changes, Options options) {
        SoftReference<List<Result>> kept = results.get(changes);
        List<Result> known = kept == null ? null : kept.get();
        if (known != null) {
            return known;
        }
        List<Result> solved = days.stream()
                .map(day -> Change.applyAll(changes, day))
                .flatMap(day -> Batch.attempt(day, Grid.of(day), scenario, options).stream())
                .toList();
        List<Result> all = solved.size() == days.size() ? solved : List.of();
        results.put(changes, new SoftReference<>(all));
        return all;
    }

    Trial best(List<Trial> among) {
        return ranking.best(among, Trial::score);
    }

    /** How many of the candidates that an estimate puts first are verified. A small case gets up to twice the usual number, and a large one down to a quarter. */
    int shortlist(int usual) {
        double cells = days.stream()
                .mapToDouble(day -> (double) day.homes().size() * day.horizon().count())
                .sum();
        return (int) Math.max(1, Math.round(usual * Numbers.clamp(USUAL_CELLS / cells, 0.25, 2)));
    }
}
