package org.fairfeeder.internal.uses.envelopes;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fairfeeder.internal.network.Grid;
import org.fairfeeder.internal.network.Limit;
import org.fairfeeder.internal.register.Register;
import org.fairfeeder.result.LimitKind;

/**
 * The candidate limits, each with its gradient near no load. They are the voltage limits at the homes' buses on an
 * unbalanced network, and the ratings of lines and transformers.
 *
 * <p>A limit can be slack while all homes do the same, and yet be the first to break in a corner where the homes
 * differ. The gradients point to such corners. Immutable.
 */
final class CandidateLimits {
    private static final int MAX_VOLTAGE_GRADIENT_ENTRIES = 2_000_000;
    private static final int MAX_RATING_GRADIENT_ENTRIES = 20_000;
    private static final int CORNERS_PER_SEARCH = 12;
    private static final double SLIGHT_KW = 0.2;
    private static final Set<LimitKind> RATINGS = Set.of(LimitKind.LINE_CURRENT, LimitKind.TRANSFORMER_POWER);

    private final List<Sensitivity> candidates = new ArrayList<>();

    /** Finds the candidates. If there are very many homes, only an evenly spaced sample of them is used. */
    CandidateLimits(Register register) {
        CornerFlow cornerFlow = new CornerFlow(register);
        Grid grid = register.grid;
        int homes = cornerFlow.solve() ? register.homes() : 0;
        long stride = 1 + 6L * homes * homes / MAX_VOLTAGE_GRADIENT_ENTRIES;
        Set<String> buses = IntStream.range(0, homes)
                .filter(h -> h % stride == 0)
                .mapToObj(h -> register.importLimits.get(h).site().buses().get(0))
                .collect(Collectors.toSet());
        for (int i = 0; i < grid.limits().size(); i++) {
            Limit limit = grid.limits().get(i);
            if (limit.site().phase() > 0
                    && !limit.fixed()
                    && buses.contains(limit.site().buses().get(0))) {
                candidates.add(new Sensitivity(cornerFlow, i));
            }
        }
        addRatings(grid, cornerFlow, homes);
    }

    /**
     * Adds the ratings. A current's magnitude has no gradient at no load. So each rating gets two gradients: one with
     * all homes importing slightly, and one with all homes exporting slightly.
     */
    private void addRatings(Grid grid, CornerFlow cornerFlow, int homes) {
        int[] ratings = IntStream.range(0, grid.limits().size())
                .filter(i -> RATINGS.contains(grid.limits().get(i).kind()))
                .toArray();
        int stride = (int) (1 + 2L * ratings.length * homes / MAX_RATING_GRADIENT_ENTRIES);
        for (double kw : new double[] {SLIGHT_KW, -SLIGHT_KW}) {
            Arrays.fill(cornerFlow.loads.netKw, kw);
            boolean solved = ratings.length > 0 && cornerFlow.solve();
            for (int i = 0; solved && i < ratings.length; i += stride) {
                candidates.add(new Sensitivity(cornerFlow, ratings[i]));
            }
        }
    }

    /** Finds the worst corner for each candidate limit, to first order, and returns the worst few of those corners. */
    List<List<Extreme>> corners(Choices choices) {
        record Lead(IntBuffer chosen, double excess) {}
        int[] usual = IntStream.range(0, choices.homes())
                .map(h -> choices.of(h, Extreme.LOWERING))
                .toArray();
        List<Lead> leads = new ArrayList<>();
        for (Sensitivity candidate : candidates) {
            int[] chosen = new int[usual.length];
            double excess = candidate.worstOfAll(choices, usual, chosen);
            leads.add(new Lead(IntBuffer.wrap(chosen), excess));
        }
        leads.sort(Comparator.comparingDouble(lead -> -lead.excess));
        return leads.stream()
                .map(Lead::chosen)
                .distinct()
                .limit(CORNERS_PER_SEARCH)
                .map(chosen -> Arrays.stream(chosen.array())
                        .mapToObj(choice -> choices.extreme[choice])
                        .toList())
                .toList();
    }
}
