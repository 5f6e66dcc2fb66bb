package org.fairfeeder.internal.uses.envelopes;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BinaryOperator;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairfeeder.internal.network.Grid;
import org.fairfeeder.internal.register.Register;

/**
 * Corners of what homes may do, in which each has a {@link Extreme}. It starts with those in which all export or import,
 * or one phase does the opposite of the rest, and keeps every other that has been found to matter. Scratch space for
 * one thread.
 *
 * <p>A limit's gradient says which way each home makes it worse, and so names a corner. There another limit of the
 * same family may be tighter, so the search goes on from that one for a few steps. Over a whole range a gradient
 * can change its sign, so on an unbalanced network the worst corners are then tried with single homes changed.
 */
final class CornerSearch {
    /** An excess of this many tolerances is not worth another search. */
    static final double HARMLESS = 0.25;

    /** If this many searches in a row find a worse corner, limits do not grow. */
    static final int MOST_SEARCHES = 30;

    private static final int STEPS = 4;
    private static final int CLIMBS = 12;
    private static final int DOUBTFUL = 16;

    /** In tolerances. A home that moves a limit by less is taken not to move it. */
    private static final double NEGLIGIBLE = 1e-4;

    /** Mixes that have not bound for longest are forgotten past this many. */
    private static final int MOST = 40;

    static final Comparator<Finding> WORST_FIRST = Comparator.comparingDouble(finding -> -finding.excess);

    /** One corner's tightest limit, which is −1 if the power flow has no solution. */
    record Finding(CornerSearch among, List<Extreme> corner, int limit, double excess) {}

    private record Change(int home, Extreme extreme, double gain) {}

    final CornerFlow cornerFlow;

    private final Ranges ranges;

    private final Grid grid;
    private final boolean unbalanced;

    private final Choices choices;

    private final List<List<Extreme>> known = new ArrayList<>();
    private final List<List<Extreme>> starts;
    private final CandidateLimits candidates;
    private final Map<List<Extreme>, Finding> found = new LinkedHashMap<>();

    /** For each limit that has been the tightest of its family, the corner in which it came nearest to breaking. */
    private final Map<Integer, Finding> nearest = new LinkedHashMap<>();

    CornerSearch(Register register, Ranges ranges) {
        this(register, ranges, extreme -> extreme);
    }

    /** Only the corners in which every stance is one that the given function leaves as it is. */
    CornerSearch(Register register, Ranges ranges, UnaryOperator<Extreme> allowed) {

        grid = register.grid;
        cornerFlow = new CornerFlow(register);
        this.ranges = ranges;
        choices = new Choices(register, ranges, allowed);
        Set<List<Extreme>> plain = new LinkedHashSet<>();
        Stream.concat(Extreme.EXPORTS.stream(), Extreme.IMPORTS.stream()).forEach(extreme -> plain.add(all(extreme)));
        Set<String> wirings = new TreeSet<>();
        IntStream.range(0, register.homes()).forEach(h -> wirings.add(grid.phasesOf(h)));
        for (String phases : wirings) {
            plain.add(corner(h -> grid.phasesOf(h).equals(phases) ? Extreme.RAISING : Extreme.LOWERING));
            plain.add(corner(h -> grid.phasesOf(h).equals(phases) ? Extreme.LOWERING : Extreme.RAISING));
        }
        unbalanced = wirings.size() > 1;
        starts = List.copyOf(plain);
        known.addAll(starts);
        candidates = new CandidateLimits(register, cornerFlow);
    }

    List<Extreme> all(Extreme extreme) {
        return corner(h -> extreme);
    }

    private List<Extreme> corner(IntFunction<Extreme> extreme) {
        return IntStream.range(0, choices.homes())
                .mapToObj(h -> choices.canonical(h, extreme.apply(h)))
                .toList();
    }

    void load(List<Extreme> corner) {
        for (int h = 0; h < corner.size(); h++) {
            cornerFlow.loads.netKw[h] = ranges.netKw(h, corner.get(h));
            cornerFlow.loads.demandKvar[h] = ranges.demandKvar(h, corner.get(h));
            cornerFlow.loads.spareKw[h] = -ranges.shortfallKw(h, corner.get(h));
        }
    }

    private boolean solve(List<Extreme> corner) {
        load(corner);
        return cornerFlow.solve();
    }

    /** Solves a corner. */
    Finding at(List<Extreme> corner) {
        if (!solve(corner)) {
            return new Finding(this, corner, -1, Double.POSITIVE_INFINITY);
        }
        int limit = cornerFlow.tightest(each -> !each.fixed());
        return new Finding(this, corner, limit, limit < 0 ? Double.NEGATIVE_INFINITY : cornerFlow.flow.excess(limit));
    }

    /** A known corner that breaks a limit. It is tried first next time. */
    Optional<Finding> broken() {
        for (int i = 0; i < known.size(); i++) {
            Finding finding = at(known.get(i));
            if (finding.excess > 0) {
                known.add(0, known.remove(i));
                return Optional.of(finding);
            }
        }
        return Optional.empty();
    }

    /**
     * The largest size of the ranges, from 0 to a top, at which no corner is found to break a limit.
     *
     * @param resize sets the ranges to a size. They are left at the answer
     * @param late once this is true no further search starts, and the answer is 0
     */
    double largest(double top, double resolution, DoubleConsumer resize, BooleanSupplier late) {
        for (int searches = 0; searches < MOST_SEARCHES && !late.getAsBoolean(); searches++) {
            resize.accept(top);
            double low = broken().isEmpty() ? top : 0;
            for (double high = top; high - low > resolution; ) {
                double middle = (low + high) / 2;
                resize.accept(middle);
                boolean holds = broken().isEmpty();
                low = holds ? middle : low;
                high = holds ? high : middle;
            }
            resize.accept(low);
            if (low == 0 || search().excess <= HARMLESS) {
                return low;
            }
        }
        resize.accept(0);
        return 0;
    }

    /** Keeps each corner that it finds to break a limit, and returns the worst of all. */
    Finding search() {
        choices.refresh();
        found.clear();
        nearest.clear();
        Set<List<Extreme>> origins = new LinkedHashSet<>(known);
        origins.addAll(candidates.corners(choices));
        Map<List<Extreme>, Integer> leads = new LinkedHashMap<>();
        for (List<Extreme> origin : origins) {
            if (visit(origin).limit >= 0) {
                IntStream.range(0, grid.familyCount())
                        .forEach(family -> leads.putIfAbsent(worstFor(family, origin), family));
            }
        }
        leads.forEach((lead, family) -> {
            List<Extreme> corner = lead;
            for (int step = 0; step < STEPS && !found.containsKey(corner) && visit(corner).limit >= 0; step++) {
                corner = worstFor(family, corner);
            }
        });
        // Limits grow only where no known corner breaks one, so a search that has found such a corner need not go on.
        if (unbalanced && worstFirst().get(0).excess <= HARMLESS) {
            nearest.values().stream().sorted(WORST_FIRST).limit(CLIMBS).toList().forEach(this::climb);
        }
        worstFirst().stream()
                .limit(CLIMBS)
                .filter(finding -> finding.excess > 0 && !known.contains(finding.corner))
                .forEach(finding -> known.add(0, finding.corner));
        for (int i = known.size() - 1; i > 0 && known.size() > MOST; i--) {
            if (!starts.contains(known.get(i))) {
                known.remove(i);
            }
        }
        return worstFirst().get(0);
    }

    private Finding visit(List<Extreme> corner) {
        Finding finding = at(corner);
        found.put(corner, finding);
        for (int family = 0; finding.limit >= 0 && family < grid.familyCount(); family++) {
            int limit = cornerFlow.flow.tightest(family);
            if (!grid.limits().get(limit).fixed()) {
                nearest.merge(
                        limit,
                        new Finding(this, corner, limit, cornerFlow.flow.excess(limit)),
                        BinaryOperator.minBy(WORST_FIRST));
            }
        }
        return finding;
    }

    private List<Finding> worstFirst() {
        return found.values().stream().sorted(WORST_FIRST).toList();
    }

    /** Changes, one at a time, the homes whose gradient is least sure, for as long as that makes a limit worse. */
    private void climb(Finding from) {
        List<Extreme> best = from.corner;
        for (int step = 0; step < STEPS && visit(best).limit >= 0; step++) {
            List<Extreme> start = best;
            Sensitivity sensitivity = new Sensitivity(cornerFlow, from.limit);
            double most = sensitivity.excess;
            for (Change change : doubtful(start, sensitivity)) {
                List<Extreme> corner = new ArrayList<>(best);
                corner.set(change.home, change.extreme);
                double excess = solve(corner) ? cornerFlow.flow.excess(from.limit) : Double.POSITIVE_INFINITY;
                if (excess > most + NEGLIGIBLE) {
                    most = excess;
                    best = corner;
                } else if (breaksALikelyLimit()) {
                    visit(corner);
                }
            }
            if (best.equals(start)) {
                return;
            }
        }
        visit(best);
    }

    /** A quick test of whether the last solution breaks some other limit. */
    private boolean breaksALikelyLimit() {
        return IntStream.range(0, grid.familyCount())
                .map(cornerFlow.flow::tightestLikely)
                .anyMatch(limit -> !grid.limits().get(limit).fixed() && cornerFlow.flow.excess(limit) > 0);
    }

    private List<Change> doubtful(List<Extreme> corner, Sensitivity sensitivity) {
        List<Change> changes = new ArrayList<>();
        for (int h = 0; h < corner.size(); h++) {
            double now = sensitivity.effect(choices, h, choices.of(h, corner.get(h)));
            for (int choice = choices.first[h]; choice < choices.first[h + 1]; choice++) {
                changes.add(new Change(h, choices.extreme[choice], sensitivity.effect(choices, h, choice) - now));
            }
        }
        return changes.stream()
                .filter(change -> change.gain != 0)
                .sorted(Comparator.comparingDouble(change -> -change.gain))
                .limit(DOUBTFUL)
                .toList();
    }

    /** The corner that the gradient of a family's tightest limit points to. Homes that hardly move it stay as they are. */
    private List<Extreme> worstFor(int family, List<Extreme> from) {
        int limit = cornerFlow.flow.tightest(family);
        if (grid.limits().get(limit).fixed()) {
            return from;
        }
        Sensitivity sensitivity = new Sensitivity(cornerFlow, limit);
        List<Extreme> corner = new ArrayList<>(from);
        double gain = 0;
        for (int h = 0; h < corner.size(); h++) {
            int given = choices.of(h, from.get(h));
            int worst = sensitivity.worst(choices, h, given, NEGLIGIBLE);
            corner.set(h, choices.extreme[worst]);
            gain += sensitivity.effect(choices, h, worst) - sensitivity.effect(choices, h, given);
        }
        // Volt-Var flattens the gradient where it acts, so the first-order gain is allowed to be well short.
        return sensitivity.excess + 3 * gain < 0 ? from : corner;
    }
}
