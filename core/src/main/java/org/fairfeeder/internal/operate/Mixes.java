package org.fairfeeder.internal.operate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.fairfeeder.internal.grid.Grid;
import org.fairfeeder.internal.link.Register;
import org.fairfeeder.model.Home;

/**
 * Corners of an envelope, in which each home is at either its export or its import limit. It starts with those in which
 * all do the same, or one phase does the opposite of the rest, and keeps every other that has been found to matter. Scratch space for one thread.
 *
 * <p>A limit's gradient says which way each home makes it worse, and so names a corner. There another limit of the
 * same family may be tighter, so the search goes on from that one for a few steps. Over a whole envelope a gradient
 * can change its sign, so on an unbalanced network the worst corners are then tried with single homes turned round.
 */
final class Mixes {
    /** An excess of this many tolerances is not worth another search. */
    static final double HARMLESS = 0.25;

    private static final int STEPS = 4;
    private static final int CLIMBS = 12;
    private static final int DOUBTFUL = 12;

    /** Mixes that have not bound for longest are forgotten past this many. */
    private static final int MOST = 40;

    /** One corner's tightest limit, which is −1 if the power flow has no solution. */
    record Finding(BitSet exporting, int limit, double excess) {}

    final Corner corner;
    final double[] exportKw;
    final double[] importKw;

    // What each home's demand absorbs: a fixed part, and a part for each kW of import.
    final double[] kvar;
    final double[] kvarPerKw;

    private final Grid grid;
    private final List<BitSet> known = new ArrayList<>();
    private final List<BitSet> starts;
    private final Suspects suspects;
    private final Map<BitSet, Finding> found = new LinkedHashMap<>();
    private final double[] gradient;

    Mixes(Register register, List<Home> homes) {
        grid = register.grid;
        corner = new Corner(register);
        exportKw = new double[register.homes()];
        importKw = new double[register.homes()];
        kvar = new double[register.homes()];
        kvarPerKw = new double[register.homes()];
        gradient = new double[register.homes()];
        Set<BitSet> plain = new LinkedHashSet<>(List.of(all(true), all(false)));
        Map<String, BitSet> byPhase = new TreeMap<>();
        IntStream.range(0, register.homes())
                .forEach(h -> byPhase.computeIfAbsent(grid.phasesOf(h), unused -> new BitSet())
                        .set(h));
        for (BitSet onPhase : byPhase.values()) {
            BitSet others = all(true);
            others.andNot(onPhase);
            plain.addAll(List.of(onPhase, others));
        }
        starts = List.copyOf(plain);
        known.addAll(starts);
        suspects = new Suspects(grid, corner.flow, corner.solve() ? homes : List.of());
    }

    BitSet all(boolean exporting) {
        BitSet mix = new BitSet();
        mix.set(0, exportKw.length, exporting);
        return mix;
    }

    /** Solves a corner. */
    Finding at(BitSet exporting) {
        for (int h = 0; h < exportKw.length; h++) {
            corner.loads.netKw[h] = exporting.get(h) ? -exportKw[h] : importKw[h];
            corner.loads.demandKvar[h] = exporting.get(h) ? Math.min(0, kvar[h]) : kvar[h] + kvarPerKw[h] * importKw[h];
        }
        if (!corner.solve()) {
            return new Finding(exporting, -1, Double.POSITIVE_INFINITY);
        }
        int limit = corner.tightest(each -> !each.fixed());
        return new Finding(exporting, limit, limit < 0 ? Double.NEGATIVE_INFINITY : corner.flow.excess(limit));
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

    /** Keeps each corner that it finds to break a limit, and returns the worst of all. */
    Finding search() {
        found.clear();
        Set<BitSet> origins = new LinkedHashSet<>(known);
        origins.addAll(suspects.corners(exportKw, importKw));
        Map<BitSet, Integer> leads = new LinkedHashMap<>();
        for (BitSet origin : origins) {
            if (visit(origin).limit >= 0) {
                IntStream.range(0, grid.familyCount())
                        .forEach(family -> leads.putIfAbsent(worstFor(family, origin), family));
            }
        }
        leads.forEach((lead, family) -> {
            BitSet mix = lead;
            for (int step = 0; step < STEPS && !found.containsKey(mix) && visit(mix).limit >= 0; step++) {
                mix = worstFor(family, mix);
            }
        });
        // Limits grow only where no known corner breaks one, so a search that has found such a corner need not go on.
        if (starts.size() > 2 && worstFirst().get(0).excess <= HARMLESS) {
            Set<Integer> limits = new HashSet<>();
            worstFirst().stream()
                    .filter(finding -> finding.limit >= 0 && limits.add(finding.limit))
                    .limit(CLIMBS)
                    .toList()
                    .forEach(this::climb);
        }
        worstFirst().stream()
                .limit(CLIMBS)
                .filter(finding -> finding.excess > 0 && !known.contains(finding.exporting))
                .forEach(finding -> known.add(0, finding.exporting));
        for (int i = known.size() - 1; i > 0 && known.size() > MOST; i--) {
            if (!starts.contains(known.get(i))) {
                known.remove(i);
            }
        }
        return worstFirst().get(0);
    }

    private Finding visit(BitSet mix) {
        Finding finding = at(mix);
        found.put(mix, finding);
        return finding;
    }

    private List<Finding> worstFirst() {
        return found.values().stream()
                .sorted(Comparator.comparingDouble(finding -> -finding.excess))
                .toList();
    }

    /** Turns round, one at a time, the homes whose gradient is least sure, for as long as that makes a limit worse. */
    private void climb(Finding from) {
        BitSet best = from.exporting;
        at(best);
        double most = corner.flow.excess(from.limit);
        corner.flow.excessGradient(from.limit, gradient, null);
        List<Integer> doubtful = IntStream.range(0, gradient.length)
                .filter(h -> gradient[h] != 0)
                .boxed()
                .sorted(Comparator.comparingDouble(h -> from.exporting.get(h) ? -gradient[h] : gradient[h]))
                .limit(DOUBTFUL)
                .toList();
        for (int turn = 0, idle = 0; idle < doubtful.size() && turn < STEPS * DOUBTFUL; turn++, idle++) {
            BitSet mix = (BitSet) best.clone();
            mix.flip(doubtful.get(turn % doubtful.size()));
            if (visit(mix).limit >= 0 && corner.flow.excess(from.limit) > most) {
                most = corner.flow.excess(from.limit);
                best = mix;
                idle = 0;
            }
        }
    }

    /** The corner that the gradient of a family's tightest limit points to. Homes that hardly move it stay as they are. */
    private BitSet worstFor(int family, BitSet from) {
        int limit = corner.flow.tightest(family);
        BitSet mix = (BitSet) from.clone();
        if (grid.limits().get(limit).fixed()) {
            return mix;
        }
        corner.flow.excessGradient(limit, gradient, null);
        double most = Arrays.stream(gradient).map(Math::abs).max().orElse(0);
        double gain = 0;
        for (int h = 0; h < gradient.length; h++) {
            if (Math.abs(gradient[h]) > 1e-6 * most && mix.get(h) != gradient[h] < 0) {
                mix.flip(h);
                gain += Math.abs(gradient[h]) * (exportKw[h] + importKw[h]);
            }
        }
        // Volt-Var flattens the gradient where it acts, so the first-order gain is allowed to be well short.
        return corner.flow.excess(limit) + 3 * gain < 0 ? from : mix;
    }
}
