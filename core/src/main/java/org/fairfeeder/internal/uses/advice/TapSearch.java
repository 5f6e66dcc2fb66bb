package org.fairfeeder.internal.uses.advice;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.fairfeeder.model.Network;
import org.fairfeeder.planning.Change;
import org.fairfeeder.planning.VoltageChange;
import org.fairfeeder.result.LimitKind;

/**
 * Finds the best taps and set points. A dial moves the way that the limits behind it ask for, until they stop asking or the
 * opposite limit breaks. The positions beside the best are then tried too.
 *
 * <p>The streets behind different transformers hardly affect each other. So all the dials that feed no other dial move at once.
 * One solve then tries a position of each, and each is judged by its own homes and limits.
 */
final class TapSearch {
    /** The most dials, of those that feed others, that are tried. */
    private static final int MOST_TRUNK = 3;

    /** Solar that is lost counts against the upper limit only if a home's voltage is this high in its band. */
    private static final double HIGH_IN_BAND = 0.75;
    /** A voltage this near to an end of its band is restricting the homes' devices. */
    private static final double AT_THE_END = 0.01;

    private final Bench bench;
    private final Network network;
    private final List<Dial> trunk = new ArrayList<>();
    private final List<Dial> local = new ArrayList<>();

    TapSearch(Bench bench) {
        this.bench = bench;
        network = bench.days.get(0).network();
        List<Dial> dials = Dial.of(bench.days.get(0));
        dials.forEach(dial -> (dials.stream().anyMatch(dial::feeds) ? trunk : local).add(dial));
    }

    /** Returns the best of the trials that differ from one in their dials. The list is empty if no dial has a reason to move. */
    List<Trial> from(Trial start) {
        List<Trial> found = new ArrayList<>();
        trunk.stream()
                .filter(dial -> way(dial, start) != 0 || dial.positionIn(start.changes) != 0)
                .sorted(Comparator.comparingDouble((Dial dial) ->
                                -start.score(dial.buses()::contains, 0).breach())
                        .thenComparingDouble(
                                dial -> -start.score(dial.buses()::contains, 0).lostKwh())
                        .thenComparingInt(dial -> dial.buses().size()))
                .limit(MOST_TRUNK)
                .forEach(dial -> found.addAll(new Turning(List.of(dial), start).run()));
        Optional<Trial> upstream = found.isEmpty() ? Optional.empty() : Optional.of(bench.best(found));
        if (!local.isEmpty()) {
            found.addAll(new Turning(local, start).run());
            upstream.filter(each ->
                            bench.ranking.helps(each.score(), start.score()) && bench.ranking.leavesRoom(each.score()))
                    .ifPresent(each -> found.addAll(new Turning(local, each).run()));
        }
        return found.stream()
                .filter(trial -> !trial.changes.equals(start.changes))
                .distinct()
                .toList();
    }

    /** The way that the limits behind a dial ask it to move: −1 for down, 1 for up, or 0. */
    private int way(Dial dial, Trial trial) {
        Predicate<String> buses = dial.buses()::contains;
        if (breaks(trial, buses, LimitKind.MIN_VOLTAGE) || trial.test.shortfall(buses) > 0) {
            return breaks(trial, buses, LimitKind.MAX_VOLTAGE) ? 0 : 1;
        }
        boolean high = trial.homesAt(buses).anyMatch(home -> inBand(home.maxV()) > HIGH_IN_BAND);
        if (breaks(trial, buses, LimitKind.MAX_VOLTAGE)
                || (high
                        && trial.homesAt(buses)
                                .anyMatch(home -> home.lostKwh() > 0.01 || inBand(home.maxV()) > 1 - AT_THE_END))) {
            return -1;
        }
        return trial.homesAt(buses).anyMatch(home -> inBand(home.minV()) < AT_THE_END) ? 1 : 0;
    }

    private static boolean breaks(Trial trial, Predicate<String> buses, LimitKind kind) {
        return Trial.at(trial.violations, buses).anyMatch(each -> each.worst().kind() == kind);
    }

    private double inBand(double volts) {
        return (volts - network.minVoltageV()) / (network.maxVoltageV() - network.minVoltageV());
    }

    /** The search of some dials that move at once. */
    private final class Turning {
        private final List<Dial> dials;
        private final Trial start;
        /** For each dial, its score at each position that has been tried. */
        private final List<NavigableMap<Integer, Score>> scores = new ArrayList<>();

        private final List<Ranking> rankings = new ArrayList<>();
        private final List<Trial> trials = new ArrayList<>();

        Turning(List<Dial> dials, Trial start) {
            this.dials = dials;
            this.start = start;
            for (Dial dial : dials) {
                scores.add(new TreeMap<>());
                rankings.add(dials.size() == 1 ? bench.ranking : Ranking.of(bench.days, dial.buses()::contains));
            }
        }

        List<Trial> run() {
            int[] positions = each(d -> dials.get(d).positionIn(start.changes));
            Trial trial = tryAt(positions);
            int[] ways = each(d -> way(dials.get(d), start));
            while (true) {
                int[] now = positions;
                Trial last = trial;
                positions = each(d -> ways[d] != 0 && way(dials.get(d), last) == ways[d]
                        ? dials.get(d).further(now[d], ways[d])
                        : now[d]);
                if (Arrays.equals(positions, now)) {
                    break;
                }
                trial = tryAt(positions);
            }
            for (int[] next = each(this::beside); !Arrays.equals(next, each(this::best)); next = each(this::beside)) {
                tryAt(next);
            }
            tryAt(each(this::best));
            return trials;
        }

        private int[] each(IntUnaryOperator ofDial) {
            return IntStream.range(0, dials.size()).map(ofDial).toArray();
        }

        private int best(int d) {
            return rankings.get(d)
                    .best(List.copyOf(scores.get(d).entrySet()), Map.Entry::getValue)
                    .getKey();
        }

        /** A position beside the best that has not been tried, or else the best. Among many dials, none goes further out than it has been. */
        private int beside(int d) {
            int best = best(d);
            NavigableMap<Integer, Score> tried = scores.get(d);
            return IntStream.of(best - 1, best + 1)
                    .filter(next -> dials.get(d).has(next) && !tried.containsKey(next))
                    .filter(next -> dials.size() == 1
                            || Math.abs(next) < Math.abs(best)
                            || (next > tried.firstKey() && next < tried.lastKey()))
                    .findFirst()
                    .orElse(best);
        }

        private Trial tryAt(int[] positions) {
            List<Change> changes = new ArrayList<>(start.changes);
            for (int d = 0; d < dials.size(); d++) {
                changes.removeAll(dials.get(d).changes().values());
                dials.get(d).at(positions[d]).ifPresent(changes::add);
            }
            changes.sort(Comparator.comparing(Change::kind)
                    .thenComparing(change -> change instanceof VoltageChange voltage ? voltage.bus() : ""));
            Trial trial = bench.run(List.copyOf(changes));
            for (int d = 0; d < dials.size(); d++) {
                scores.get(d)
                        .put(
                                positions[d],
                                dials.size() == 1
                                        ? trial.score()
                                        : trial.score(dials.get(d).buses()::contains, Math.abs(positions[d])));
            }
            trials.add(trial);
            return trial;
        }
    }
}
