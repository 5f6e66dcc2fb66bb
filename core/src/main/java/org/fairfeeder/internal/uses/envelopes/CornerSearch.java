package org.fairfeeder.internal.uses.envelopes;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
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
import org.fairfeeder.internal.network.FlowState;
import org.fairfeeder.internal.network.Grid;
import org.fairfeeder.internal.register.Register;
import org.fairfeeder.model.ClockTime;
import org.fairfeeder.result.Reading;

/**
 * Searches for the worst corner of the homes' ranges. A corner puts each home at one {@link Extreme}. Scratch space for
 * one thread.
 *
 * <p>The search keeps a list of known corners. At first these are the corners in which all homes export, all homes
 * import, or the homes on one phase do the opposite of the rest. Corners that are found to break a limit are added.
 *
 * <p>A limit's gradient shows which extreme of each home makes the limit worse, so the gradient points to a corner. In
 * that corner another limit of the same family may be tighter. The search then follows that limit's gradient, for a few
 * steps. A gradient can change its sign within a home's range. So on an unbalanced network, the search also tries the
 * worst corners with one home changed at a time.
 */
final class CornerSearch {
    /** An excess up to this size, in multiples of the limit's tolerance, is accepted without another search. */
    static final double HARMLESS = 0.25;

    /** If this many searches in a row each find a corner that breaks a limit, the homes' ranges are not widened. */
    static final int MOST_SEARCHES = 30;

    private static final int STEPS = 4;
    private static final int CLIMBS = 12;
    private static final int HOMES_TO_FLIP = 16;

    /**
     * A home that changes a limit's excess by less than this is treated as having no effect. The unit is the limit's
     * tolerance.
     */
    private static final double NEGLIGIBLE = 1e-4;

    /**
     * The most known corners. Beyond this number, the corners that have gone longest without breaking a limit are
     * dropped. The starting corners are always kept.
     */
    private static final int MAX_KNOWN_CORNERS = 40;

    /** A corner is watched for this many intervals after it last bound. */
    private static final int WATCHED_INTERVALS = 3;

    /** The most corners that one search adds to those that are watched. */
    private static final int WATCHED_AT_ONCE = 6;

    /** In a run, a change of one home is tried only if the gradient leaves the limit within this many tolerances of breaking. */
    private static final double REACH = 10;

    /** In a run, the most known corners besides the starting ones. */
    private static final int KNOWN_IN_RUN = 8;

    static final Comparator<Finding> WORST_FIRST = Comparator.comparingDouble(finding -> -finding.excess);

    /** A corner, with its tightest limit and that limit's excess. The limit is −1 if the power flow has no solution. */
    record Finding(CornerSearch foundBy, List<Extreme> corner, int limit, double excess) {}

    private record Change(int home, Extreme extreme, double gain) {}

    final CornerFlow cornerFlow;

    private final Ranges ranges;

    private final Grid grid;
    private final boolean unbalanced;

    private final Choices choices;

    private final List<List<Extreme>> known = new ArrayList<>();
    private final List<List<Extreme>> starts;
    private final Optional<CandidateLimits> candidates;

    /** In a run of intervals, the corners that have lately bound. Only these are checked while the ranges widen. */
    private final Map<List<Extreme>, Integer> watched = new LinkedHashMap<>();

    /** In a run of intervals, each known corner's last voltages. */
    private final IdentityHashMap<List<Extreme>, FlowState> states = new IdentityHashMap<>();

    private final boolean inRun;
    private int interval;

    private final Map<List<Extreme>, Finding> found = new LinkedHashMap<>();

    /** For each limit that has been the tightest of its family, the corner in which it came nearest to breaking. */
    private final Map<Integer, Finding> nearest = new LinkedHashMap<>();

    CornerSearch(Register register, Ranges ranges) {
        this(register, ranges, Optional.of(new CandidateLimits(register)), extreme -> extreme, false);
    }

    /** A search for a run of intervals, on a network without controls. The function maps each extreme to the one that is allowed in its place. */
    static CornerSearch ofRun(
            Register register, Ranges ranges, CandidateLimits candidates, UnaryOperator<Extreme> allowed) {
        CornerSearch search = new CornerSearch(register, ranges, Optional.of(candidates), allowed, true);
        search.known.forEach(search::noteBinding);
        return search;
    }

    /** Only the corners in which all homes are at one of these extremes. */
    static CornerSearch ofOnly(Register register, Ranges ranges, List<Extreme> extremes) {
        CornerSearch search = new CornerSearch(register, ranges, Optional.empty(), extreme -> extreme, true);
        extremes.forEach(extreme -> search.noteBinding(search.all(extreme)));
        return search;
    }

    private CornerSearch(
            Register register,
            Ranges ranges,
            Optional<CandidateLimits> candidates,
            UnaryOperator<Extreme> allowed,
            boolean inRun) {
        this.inRun = inRun;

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
        this.candidates = candidates;
    }

    /** Moves to the next interval of a run. */
    void advanceTo(int t) {
        interval = t;
        cornerFlow.moveTo(t);
        if (candidates.isPresent() && watched.values().stream().anyMatch(last -> last >= t - WATCHED_INTERVALS)) {
            watched.values().removeIf(last -> last < t - WATCHED_INTERVALS);
        }
        states.keySet().removeIf(corner -> !known.contains(corner) && !watched.containsKey(corner));
    }

    /** Watches a corner, because it has bound or broken a limit. */
    void noteBinding(List<Extreme> corner) {
        if (inRun) {
            watched.put(corner, interval);
        }
    }

    List<List<Extreme>> watched() {
        return inRun ? List.copyOf(watched.keySet()) : known;
    }

    /** The reading of a finding's limit, if its power flow has a solution. */
    Optional<Reading> reading(Finding finding, ClockTime time) {
        int limit = at(finding.corner).limit;
        return limit < 0 ? Optional.empty() : Optional.of(cornerFlow.reading(limit, time));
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
        if (!inRun) {
            return cornerFlow.solve();
        }
        FlowState last = states.get(corner);
        if (last == null && (watched.containsKey(corner) || known.contains(corner))) {
            last = cornerFlow.newState();
            states.put(corner, last);
        }
        return last == null ? cornerFlow.solveNear() : cornerFlow.solveFrom(last);
    }

    /** Solves the power flow of a corner, and finds its tightest limit among those that the homes can affect. */
    Finding at(List<Extreme> corner) {
        if (!solve(corner)) {
            return new Finding(this, corner, -1, Double.POSITIVE_INFINITY);
        }
        int limit = cornerFlow.tightest(each -> !each.fixed());
        return new Finding(this, corner, limit, limit < 0 ? Double.NEGATIVE_INFINITY : cornerFlow.flow.excess(limit));
    }

    /** Returns a known corner that breaks a limit, if there is one. That corner is tried first in the next call. */
    Optional<Finding> broken() {
        List<List<Extreme>> corners = watched();
        for (int i = 0; i < corners.size(); i++) {
            Finding finding = at(corners.get(i));
            if (finding.excess > 0) {
                if (!inRun) {
                    known.add(0, known.remove(i));
                }
                return Optional.of(finding);
            }
        }
        return Optional.empty();
    }

    /**
     * Returns the largest size of the ranges, from 0 to {@code top}, at which no corner is found to break a limit.
     *
     * @param resize sets the ranges to a size. On return, the ranges have the size that is returned
     * @param late whether time has run out. Once it has, no further search starts, and the result is 0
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

    /**
     * Searches the corners, and returns the worst one found. The worst corners that break a limit become known corners.
     */
    Finding search() {
        choices.refresh();
        found.clear();
        nearest.clear();
        Set<List<Extreme>> origins = new LinkedHashSet<>(known);
        candidates.ifPresent(limits -> origins.addAll(limits.corners(choices)));
        Map<List<Extreme>, Integer> leads = new LinkedHashMap<>();
        for (List<Extreme> origin : origins) {
            if (visit(origin).limit >= 0) {
                IntStream.range(0, grid.familyCount())
                        .filter(family -> !inRun || isNearest(family, origin))
                        .forEach(family -> leads.putIfAbsent(worstFor(family, origin), family));
            }
        }
        leads.forEach((lead, family) -> {
            List<Extreme> corner = lead;
            for (int step = 0; step < STEPS && !found.containsKey(corner) && visit(corner).limit >= 0; step++) {
                corner = worstFor(family, corner);
            }
        });
        // The ranges grow only while no known corner breaks a limit. So once the search has found a corner that breaks
        // one, it need not look for a worse corner.
        if (unbalanced && worstFirst().get(0).excess <= HARMLESS) {
            nearest.values().stream()
                    .filter(finding -> !inRun || finding.excess > -REACH)
                    .sorted(WORST_FIRST)
                    .limit(CLIMBS)
                    .toList()
                    .forEach(this::climb);
        }
        worstFirst().stream()
                .limit(CLIMBS)
                .filter(finding -> finding.excess > 0 && !known.contains(finding.corner))
                .forEach(finding -> known.add(0, finding.corner));
        worstFirst().stream()
                .limit(WATCHED_AT_ONCE)
                .filter(finding -> finding.excess > 0)
                .forEach(finding -> noteBinding(finding.corner));
        for (int i = known.size() - 1;
                i > 0 && known.size() > (inRun ? starts.size() + KNOWN_IN_RUN : MAX_KNOWN_CORNERS);
                i--) {
            if (!starts.contains(known.get(i))) {
                known.remove(i);
            }
        }
        return worstFirst().get(0);
    }

    /** Whether a corner that was just visited has brought a family's tightest limit nearer to breaking than any corner before it. */
    private boolean isNearest(int family, List<Extreme> corner) {
        Finding best = nearest.get(cornerFlow.flow.tightest(family));
        return best != null && best.corner.equals(corner);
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

    /**
     * Makes one limit worse by changing one home at a time. It tries the changes that the gradient rates highest,
     * because the gradient is most likely to be wrong about those. It keeps each change that makes the limit worse.
     */
    private void climb(Finding from) {
        List<Extreme> best = from.corner;
        for (int step = 0; step < STEPS && visit(best).limit >= 0; step++) {
            List<Extreme> start = best;
            Sensitivity sensitivity = new Sensitivity(cornerFlow, from.limit);
            double most = sensitivity.excess;
            for (Change change : leastCertain(start, sensitivity)) {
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

    /** A quick test of whether the last solution breaks a limit. It looks only at each family's likely limits. */
    private boolean breaksALikelyLimit() {
        return IntStream.range(0, grid.familyCount())
                .map(cornerFlow.flow::tightestLikely)
                .anyMatch(limit -> !grid.limits().get(limit).fixed() && cornerFlow.flow.excess(limit) > 0);
    }

    private List<Change> leastCertain(List<Extreme> corner, Sensitivity sensitivity) {
        List<Change> changes = new ArrayList<>();
        for (int h = 0; h < corner.size(); h++) {
            double now = sensitivity.effect(choices, h, choices.of(h, corner.get(h)));
            for (int choice = choices.first[h]; choice < choices.first[h + 1]; choice++) {
                changes.add(new Change(h, choices.extreme[choice], sensitivity.effect(choices, h, choice) - now));
            }
        }
        return changes.stream()
                .filter(change -> change.gain != 0 && (!inRun || sensitivity.excess + change.gain > -REACH))
                .sorted(Comparator.comparingDouble(change -> -change.gain))
                .limit(HOMES_TO_FLIP)
                .toList();
    }

    /**
     * Returns the corner that the gradient of a family's tightest limit points to. A home that hardly affects the limit
     * keeps its extreme. Returns {@code from} if the new corner is unlikely to break the limit.
     */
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
        // Volt-Var flattens the gradient where it acts, so the true gain can be much larger than the first-order gain.
        // The factor of 3 allows for that.
        return sensitivity.excess + 3 * gain < 0 ? from : corner;
    }
}
