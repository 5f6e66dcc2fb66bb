package org.fairfeeder.internal.uses.advice;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.Curves;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.planning.AdviceTerms;
import org.fairfeeder.planning.Change;
import org.fairfeeder.planning.CurveChange;
import org.fairfeeder.planning.RemedyKind;

/** Searches each kind of remedy alone, and then adds the kinds to each other, from the least work to the most. */
final class RemedySearch {
    /** Sentences on the kinds that could not be tried. */
    final List<String> notes = new ArrayList<>();

    private final Bench bench;
    private final Scenario scenario;
    private final AdviceTerms terms;
    private final TapSearch taps;
    private final Trial none;

    RemedySearch(Bench bench, Scenario scenario, AdviceTerms terms) {
        this.bench = bench;
        this.scenario = scenario;
        this.terms = terms;
        taps = new TapSearch(bench);
        none = bench.run(List.of());
    }

    /**
     * Returns the trials that are worth listing, the best first.
     *
     * @param everyCurve whether every preset is listed, and not only the best
     * @param stage hears of the start of each of the {@link #stages}
     */
    List<Trial> run(boolean everyCurve, Runnable stage) {
        Set<Trial> listed = new LinkedHashSet<>(List.of(none));
        Map<RemedyKind, List<Trial>> alone = new EnumMap<>(RemedyKind.class);
        for (RemedyKind kind : RemedyKind.values()) {
            stage.run();
            if (terms.tries(kind) && none.isSolved() && (none.binds || bench.ranking.leavesRoom(none.score()))) {
                List<Trial> tried = bench.ranking.sorted(search(kind, none), Trial::score);
                if (tried.isEmpty()) {
                    notes.add(whyNot(kind));
                } else {
                    alone.put(kind, tried);
                    listed.addAll(
                            kind == RemedyKind.PHASES || (kind == RemedyKind.CURVE && everyCurve)
                                    ? tried
                                    : tried.subList(0, 1));
                }
            }
        }
        rejectedTap(alone.getOrDefault(RemedyKind.TAP, List.of())).ifPresent(listed::add);
        Trial together = none;
        for (RemedyKind kind : RemedyKind.values()) {
            stage.run();
            if (alone.containsKey(kind) && bench.ranking.leavesRoom(together.score())) {
                together = added(kind, together, alone.getOrDefault(kind, List.of()));
                if (beatsItsParts(together, alone)) {
                    listed.add(together);
                }
            }
        }
        withTheBest(together, bench.best(List.copyOf(listed))).ifPresent(listed::add);
        return bench.ranking.sorted(listed.stream().filter(Trial::isSolved).toList(), Trial::score);
    }

    /** The number of stages of a search. */
    static int stages() {
        return 2 * RemedyKind.values().length;
    }

    /** A trial with one more kind of remedy, if that helps. The taps are then set again, because the best one may have moved. */
    private Trial added(RemedyKind kind, Trial start, List<Trial> alone) {
        List<Trial> tried = start.changes.isEmpty()
                ? alone
                : kind == RemedyKind.CURVE
                        ? bench.runAll(alone.stream()
                                .limit(bench.shortlist(3))
                                .map(each -> start.with(each.changes))
                                .toList())
                        : search(kind, start);
        if (tried.isEmpty() || !bench.ranking.helps(bench.best(tried).score(), start.score())) {
            return start;
        }
        Trial best = bench.best(tried);
        return kind == RemedyKind.TAP || !terms.tries(RemedyKind.TAP)
                ? best
                : bench.best(
                        Stream.concat(Stream.of(best), taps.from(best).stream()).toList());
    }

    /** Whether a combination ranks above each of its kinds alone. */
    private boolean beatsItsParts(Trial together, Map<RemedyKind, List<Trial>> alone) {
        Stream<Trial> parts = together.changes.stream()
                .map(Change::kind)
                .distinct()
                .flatMap(kind -> alone.getOrDefault(kind, List.of()).stream().limit(1));
        return bench.best(Stream.concat(parts, Stream.of(together)).toList())
                .changes
                .equals(together.changes);
    }

    /** A battery may rank first by lowering the grid cost, although it saves little solar. The changes that do save the solar are then added to it. */
    private Optional<Trial> withTheBest(Trial together, Trial best) {
        Set<RemedyKind> kinds = together.changes.stream().map(Change::kind).collect(Collectors.toSet());
        return Optional.of(best)
                .filter(each -> !kinds.isEmpty()
                        && !each.changes.isEmpty()
                        && each.changes.stream().map(Change::kind).noneMatch(kinds::contains))
                .filter(each -> bench.ranking.leavesRoom(each.score()))
                .map(each -> bench.run(together.with(each.changes)))
                .filter(both -> bench.ranking.helps(both.score(), best.score()));
    }

    /** The cheapest tap that keeps the case's own limits, if only the test of high demand stops it from being the best. */
    private Optional<Trial> rejectedTap(List<Trial> ranked) {
        return ranked.stream()
                .filter(trial ->
                        trial.score().brokenKinds() == 0 && !trial.score().passes())
                .filter(trial -> trial.score().cost()
                        < Math.min(ranked.get(0).score().cost(), none.score().cost()) - bench.ranking.alikeCost())
                .findFirst();
    }

    private List<Trial> search(RemedyKind kind, Trial start) {
        List<Trial> tried = switch (kind) {
            case TAP -> taps.from(start);
            case PHASES -> new PhaseSearch(bench, terms.moves()).from(start);
            case CURVE ->
                bench.runAll(presets()
                        .map(curves -> start.with(List.of(new CurveChange(curves))))
                        .toList());
            case BATTERY ->
                scenario.isCoordinated() ? new BatterySearch(bench, terms.battery()).from(start) : List.of();
        };
        return tried.stream().filter(Trial::isSolved).toList();
    }

    /** The presets that would change some inverter which follows its curves. */
    private Stream<Curves> presets() {
        Case input = bench.days.get(0);
        Curves common = new Curves("", input.voltVar(), input.voltWatt());
        List<Curves> used = input.homes().stream()
                .filter(home -> home.inverterKva() > 0 && (scenario.voltVar() || !home.controlled()))
                .map(home -> home.curves().orElse(common))
                .distinct()
                .toList();
        return Curves.PRESETS.stream()
                .flatMap(name -> Curves.preset(name, input.network().nominalVoltageV()).stream())
                .filter(preset -> used.stream()
                        .anyMatch(own -> !own.voltVar().equals(preset.voltVar())
                                || !own.voltWatt().equals(preset.voltWatt())));
    }

    private String whyNot(RemedyKind kind) {
        return switch (kind) {
            case TAP -> "No tap is listed, because no other position would ease a voltage limit.";
            case PHASES ->
                bench.days.get(0).network().asCircuit().circuit().balanced()
                        ? "No phase move was tried, because the network is modelled as balanced."
                        : "No phase move was tried, because no single-phase home has another phase within reach.";
            case CURVE ->
                "No other curves were tried, because no inverter follows its curves in this case and scenario.";
            case BATTERY -> "No shared battery was tried, because it needs a coordinator.";
        };
    }
}
