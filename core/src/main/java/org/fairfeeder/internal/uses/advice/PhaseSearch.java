package org.fairfeeder.internal.uses.advice;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairfeeder.circuit.Branch;
import org.fairfeeder.internal.verification.Replay;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.Connection;
import org.fairfeeder.model.Home;
import org.fairfeeder.planning.Change;
import org.fairfeeder.planning.PhaseMove;
import org.fairfeeder.result.HomeResult;
import org.fairfeeder.result.Result;

/** Moves single-phase homes to other phases, one at a time. A few estimates each rank all the moves, and they take turns to name the moves that are solved. */
final class PhaseSearch {
    /** The usual number of candidates that are solved for the first move, and for each later one. */
    private static final int FIRST = 8;

    private static final int LATER = 3;

    /** A move of the home at a place in the case, with the buses that change phase with it. */
    private record Candidate(int home, PhaseMove move, Set<String> carried) {}

    private final Bench bench;
    private final int mostMoves;

    PhaseSearch(Bench bench, int mostMoves) {
        this.bench = bench;
        this.mostMoves = mostMoves;
    }

    /** Returns the best single move, and the best few moves if they do better. The list is empty if no home can move. */
    List<Trial> from(Trial start) {
        List<Trial> steps = new ArrayList<>();
        for (Trial last = start;
                steps.isEmpty() || (steps.size() < mostMoves && bench.ranking.leavesRoom(last.score()));
                last = steps.get(steps.size() - 1)) {
            List<Trial> tried = bench.runAll(shortlist(last, last.changes.isEmpty() ? FIRST : LATER));
            if (tried.isEmpty()) {
                break;
            }
            Trial best = bench.best(tried);
            steps.add(best);
            // Small gains may add up, so the search goes on while there is any.
            if (!new Ranking(0, 0).helps(best.score(), last.score()) && !eases(best.score(), last.score())) {
                break;
            }
        }
        return steps.isEmpty()
                ? steps
                : Stream.of(steps.get(0), bench.best(steps)).distinct().toList();
    }

    private static boolean eases(Score changed, Score before) {
        return changed.brokenKinds() <= before.brokenKinds() && changed.breach() < before.breach();
    }

    private List<List<Change>> shortlist(Trial last, int usual) {
        if (bench.days.get(0).network().asCircuit().circuit().balanced()) {
            return List.of();
        }
        List<Result> days = bench.resultsOf(last);
        Focus focus = new Focus(last, days.get(0).input());
        Set<String> moved = last.changes.stream()
                .flatMap(change -> change instanceof PhaseMove move ? Stream.of(move.home()) : Stream.empty())
                .collect(Collectors.toSet());
        List<Candidate> candidates = focus.homes.stream()
                .filter(h -> !moved.contains(focus.input.homes().get(h).name()))
                .flatMap(h -> movesOf(h, focus))
                .toList();
        if (candidates.isEmpty()) {
            return List.of();
        }
        Map<Home, Integer> probes = new LinkedHashMap<>();
        Function<Candidate, int[]> ends = each -> IntStream.of(each.move.fromPhase(), each.move.toPhase())
                .map(phase -> probes.computeIfAbsent(
                        LossEstimate.probe(each.move.bus(), Connection.onPhases(phase)), unused -> probes.size()))
                .toArray();
        Map<Candidate, int[]> probed = new HashMap<>();
        candidates.forEach(each -> probed.put(each, ends.apply(each)));
        List<Home> places = List.copyOf(probes.keySet());
        int count = bench.shortlist(usual);
        BiFunction<LossEstimate, ToDoubleBiFunction<LinearInterval, LinearInterval.Shift>, List<Candidate>> ranked =
                (linear, lost) -> LossEstimate.lowest(
                        candidates,
                        count,
                        each -> linear.intervals.stream()
                                .mapToDouble(interval -> lost.applyAsDouble(
                                        interval, shift(each, Objects.requireNonNull(probed.get(each)), interval)))
                                .sum());
        LossEstimate estimate = new LossEstimate(days, places, focus);
        List<List<Candidate>> rankings = new ArrayList<>(List.of(
                ranked.apply(estimate, LinearInterval::lostKwh),
                ranked.apply(estimate, LinearInterval::lostKwhByPrice)));
        // Batteries adapt to the phases as they are, and so hide a part of the unbalance.
        List<Result> bare = bench.withoutBatteries(last);
        if (!bare.isEmpty()) {
            rankings.add(0, ranked.apply(new LossEstimate(bare, places, focus), LinearInterval::lostKwh));
        }
        return IntStream.range(0, rankings.get(0).size())
                .boxed()
                .flatMap(rank -> rankings.stream().map(ranking -> ranking.get(rank)))
                .distinct()
                .limit(count)
                .map(each -> last.with(List.of(each.move)))
                .toList();
    }

    private static LinearInterval.Shift shift(Candidate candidate, int[] probes, LinearInterval linear) {
        HomeResult home = linear.day.homes().get(candidate.home);
        int t = linear.interval;
        return new LinearInterval.Shift(
                probes[0],
                probes[1],
                home.schedule().gridKw().get(t),
                Replay.kvar(home, t),
                candidate.home,
                candidate.carried);
    }

    /** A home moves at its own bus if that has another phase. Otherwise it moves at the start of its service line, if that feeds nobody else. */
    private static Stream<Candidate> movesOf(int h, Focus focus) {
        Home home = focus.input.homes().get(h);
        List<Integer> own = home.connection().phases();
        List<String> street = focus.street(home.bus());
        int tee = (int) street.stream()
                .takeWhile(bus -> focus.wiring.phases(bus).size() == 1)
                .count();
        if (home.connection().delta() || tee == street.size() || (tee == 0 && own.size() != 1)) {
            return Stream.empty();
        }
        String bus = street.get(tee);
        List<Integer> phases = focus.wiring.phases(bus);
        Set<String> carried = tee == 0 ? Set.of() : focus.tree.behind(street.get(tee - 1));
        Optional<Branch> service = tee == 0 ? Optional.empty() : serviceLine(focus.input, bus, carried);
        List<Integer> from = tee == 0
                ? own
                : service.stream()
                        .flatMap(line -> (line.from().bus().equals(bus) ? line.from() : line.to()).nodes().stream())
                        .filter(phases::contains)
                        .toList();
        return from.size() != 1
                ? Stream.empty()
                : phases.stream()
                        .filter(phase -> !from.contains(phase))
                        .map(phase -> new Candidate(
                                h,
                                new PhaseMove(home.name(), bus, from.get(0), phase, service.map(Branch::name)),
                                carried));
    }

    /** The one line that joins some buses to the rest of the network, if they have one home and the line's name is its own. */
    private static Optional<Branch> serviceLine(Case input, String tee, Set<String> buses) {
        List<Branch> branches = input.network().asCircuit().circuit().branches();
        List<Branch> joining = branches.stream()
                .filter(line -> buses.contains(line.from().bus())
                        != buses.contains(line.to().bus()))
                .toList();
        return joining.stream()
                .findFirst()
                .filter(line -> joining.size() == 1
                        && (line.from().bus().equals(tee) || line.to().bus().equals(tee)))
                .filter(line -> branches.stream()
                                .filter(other -> other.name().equals(line.name()))
                                .count()
                        == 1)
                .filter(line -> input.homes().stream()
                                .filter(home -> buses.contains(home.bus()))
                                .count()
                        == 1);
    }
}
