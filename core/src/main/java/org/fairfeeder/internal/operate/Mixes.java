package org.fairfeeder.internal.operate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairfeeder.internal.grid.Grid;
import org.fairfeeder.internal.link.Register;

/**
 * Corners of what homes may do, in which each has a {@link Stance}. It starts with those in which all export or import,
 * or one phase does the opposite of the rest, and keeps every other that has been found to matter. Scratch space for
 * one thread.
 *
 * <p>A limit's gradient says which way each home makes it worse, and so names a corner. There another limit of the
 * same family may be tighter, so the search goes on from that one for a few steps. Over a whole range a gradient
 * can change its sign, so on an unbalanced network the worst corners are then tried with single homes changed.
 */
final class Mixes {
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
    record Finding(Mixes among, List<Stance> mix, int limit, double excess) {}

    private record Change(int home, Stance stance, double gain) {}

    final Corner corner;

    private final Ranges ranges;

    private final Grid grid;
    private final boolean unbalanced;

    private final Choices choices;

    private final List<List<Stance>> known = new ArrayList<>();
    private final List<List<Stance>> starts;
    private final Suspects suspects;
    private final Map<List<Stance>, Finding> found = new LinkedHashMap<>();

    /** For each limit that has been the tightest of its family, the corner in which it came nearest to breaking. */
    private final Map<Integer, Finding> nearest = new LinkedHashMap<>();

    Mixes(Register register, Ranges ranges) {
        this(register, ranges, stance -> stance);
    }

    /** Only the corners in which every stance is one that the given function leaves as it is. */
    Mixes(Register register, Ranges ranges, UnaryOperator<Stance> allowed) {

        grid = register.grid;
        corner = new Corner(register);
        this.ranges = ranges;
        choices = new Choices(register, ranges, allowed);
        Set<List<Stance>> plain = new LinkedHashSet<>();
        Stream.concat(Stance.EXPORTS.stream(), Stance.IMPORTS.stream()).forEach(stance -> plain.add(all(stance)));
        List<String> wirings = IntStream.range(0, register.homes())
                .mapToObj(grid::phasesOf)
                .distinct()
                .sorted()
                .toList();
        for (String phases : wirings) {
            plain.add(mix(h -> grid.phasesOf(h).equals(phases) ? Stance.RAISING : Stance.LOWERING));
            plain.add(mix(h -> grid.phasesOf(h).equals(phases) ? Stance.LOWERING : Stance.RAISING));
        }
        unbalanced = wirings.size() > 1;
        starts = List.copyOf(plain);
        known.addAll(starts);
        suspects = new Suspects(register, corner);
    }

    List<Stance> all(Stance stance) {
        return mix(h -> stance);
    }

    private List<Stance> mix(IntFunction<Stance> stance) {
        return IntStream.range(0, choices.homes())
                .mapToObj(h -> choices.canonical(h, stance.apply(h)))
                .toList();
    }

    void load(List<Stance> mix) {
        for (int h = 0; h < mix.size(); h++) {
            corner.loads.netKw[h] = ranges.netKw(h, mix.get(h));
            corner.loads.demandKvar[h] = ranges.demandKvar(h, mix.get(h));
            corner.loads.spareKw[h] = -ranges.shortfallKw(h, mix.get(h));
        }
    }

    private boolean solve(List<Stance> mix) {
        load(mix);
        return corner.solve();
    }

    /** Solves a corner. */
    Finding at(List<Stance> mix) {
        if (!solve(mix)) {
            return new Finding(this, mix, -1, Double.POSITIVE_INFINITY);
        }
        int limit = corner.tightest(each -> !each.fixed());
        return new Finding(this, mix, limit, limit < 0 ? Double.NEGATIVE_INFINITY : corner.flow.excess(limit));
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
        Set<List<Stance>> origins = new LinkedHashSet<>(known);
        origins.addAll(suspects.mixes(choices));
        Map<List<Stance>, Integer> leads = new LinkedHashMap<>();
        for (List<Stance> origin : origins) {
            if (visit(origin).limit >= 0) {
                IntStream.range(0, grid.familyCount())
                        .forEach(family -> leads.putIfAbsent(worstFor(family, origin), family));
            }
        }
        leads.forEach((lead, family) -> {
            List<Stance> mix = lead;
            for (int step = 0; step < STEPS && !found.containsKey(mix) && visit(mix).limit >= 0; step++) {
                mix = worstFor(family, mix);
            }
        });
        // Limits grow only where no known corner breaks one, so a search that has found such a corner need not go on.
        if (unbalanced && worstFirst().get(0).excess <= HARMLESS) {
            nearest.values().stream().sorted(WORST_FIRST).limit(CLIMBS).toList().forEach(this::climb);
        }
        worstFirst().stream()
                .limit(CLIMBS)
                .filter(finding -> finding.excess > 0 && !known.contains(finding.mix))
                .forEach(finding -> known.add(0, finding.mix));
        for (int i = known.size() - 1; i > 0 && known.size() > MOST; i--) {
            if (!starts.contains(known.get(i))) {
                known.remove(i);
            }
        }
        return worstFirst().get(0);
    }

    private Finding visit(List<Stance> mix) {
        Finding finding = at(mix);
        found.put(mix, finding);
        for (int family = 0; finding.limit >= 0 && family < grid.familyCount(); family++) {
            int limit = corner.flow.tightest(family);
            if (!grid.limits().get(limit).fixed()) {
                nearest.merge(
                        limit,
                        new Finding(this, mix, limit, corner.flow.excess(limit)),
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
        List<Stance> best = from.mix;
        for (int step = 0; step < STEPS && visit(best).limit >= 0; step++) {
            List<Stance> start = best;
            Tangent tangent = new Tangent(corner, from.limit);
            double most = tangent.excess;
            for (Change change : doubtful(start, tangent)) {
                List<Stance> mix = new ArrayList<>(best);
                mix.set(change.home, change.stance);
                double excess = solve(mix) ? corner.flow.excess(from.limit) : Double.POSITIVE_INFINITY;
                if (excess > most + NEGLIGIBLE) {
                    most = excess;
                    best = mix;
                } else if (landmarkExcess() > 0) {
                    visit(mix);
                }
            }
            if (best.equals(start)) {
                return;
            }
        }
        visit(best);
    }

    /** A quick look at the last solution for some other limit that it breaks. */
    private double landmarkExcess() {
        return IntStream.range(0, grid.familyCount())
                .map(corner.flow::tightestLandmark)
                .filter(limit -> !grid.limits().get(limit).fixed())
                .mapToDouble(corner.flow::excess)
                .max()
                .orElse(0);
    }

    private List<Change> doubtful(List<Stance> mix, Tangent tangent) {
        List<Change> changes = new ArrayList<>();
        for (int h = 0; h < mix.size(); h++) {
            double now = tangent.effect(choices, h, choices.of(h, mix.get(h)));
            for (int choice = choices.first[h]; choice < choices.first[h + 1]; choice++) {
                changes.add(new Change(h, choices.stance[choice], tangent.effect(choices, h, choice) - now));
            }
        }
        return changes.stream()
                .filter(change -> change.gain != 0)
                .sorted(Comparator.comparingDouble(change -> -change.gain))
                .limit(DOUBTFUL)
                .toList();
    }

    /** The corner that the gradient of a family's tightest limit points to. Homes that hardly move it stay as they are. */
    private List<Stance> worstFor(int family, List<Stance> from) {
        int limit = corner.flow.tightest(family);
        if (grid.limits().get(limit).fixed()) {
            return from;
        }
        Tangent tangent = new Tangent(corner, limit);
        List<Stance> mix = new ArrayList<>(from);
        double gain = 0;
        for (int h = 0; h < mix.size(); h++) {
            int given = choices.of(h, from.get(h));
            int worst = tangent.worst(choices, h, given, NEGLIGIBLE);
            mix.set(h, choices.stance[worst]);
            gain += tangent.effect(choices, h, worst) - tangent.effect(choices, h, given);
        }
        // Volt-Var flattens the gradient where it acts, so the first-order gain is allowed to be well short.
        return tangent.excess + 3 * gain < 0 ? from : mix;
    }
}
