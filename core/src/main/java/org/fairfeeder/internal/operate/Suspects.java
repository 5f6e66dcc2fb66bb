package org.fairfeeder.internal.operate;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fairfeeder.internal.grid.Grid;
import org.fairfeeder.internal.grid.Limit;
import org.fairfeeder.internal.grid.PowerFlow;
import org.fairfeeder.model.Home;

/**
 * The voltage limits at the homes, each with its gradient at no load. A limit that is slack while all homes do the same
 * may still be the first to break in a mix, and these point to it.
 */
final class Suspects {
    private static final int MOST_CELLS = 2_000_000;
    private static final int EACH_TIME = 12;

    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Suspect(double excess, double[] gradient) {}

    private final List<Suspect> suspects = new ArrayList<>();

    /** From a power flow that is solved at no load. Of very many homes, every few are taken. */
    Suspects(Grid grid, PowerFlow flow, List<Home> homes) {
        long stride = 1 + 6L * homes.size() * homes.size() / MOST_CELLS;
        Set<String> buses = IntStream.range(0, homes.size())
                .filter(h -> h % stride == 0)
                .mapToObj(h -> homes.get(h).bus())
                .collect(Collectors.toSet());
        for (int i = 0; i < grid.limits().size(); i++) {
            Limit limit = grid.limits().get(i);
            if (limit.site().phase() > 0
                    && !limit.fixed()
                    && buses.contains(limit.site().buses().get(0))) {
                double[] gradient = new double[homes.size()];
                flow.excessGradient(i, gradient, null);
                suspects.add(new Suspect(flow.excess(i), gradient));
            }
        }
    }

    /** The few corners that are worst to first order, as the homes that export in each. */
    List<BitSet> corners(double[] exportKw, double[] importKw) {
        Map<BitSet, Double> excesses = new LinkedHashMap<>();
        for (Suspect suspect : suspects) {
            BitSet exporting = new BitSet();
            double excess = suspect.excess;
            for (int h = 0; h < exportKw.length; h++) {
                exporting.set(h, suspect.gradient[h] < 0);
                excess += suspect.gradient[h] * (exporting.get(h) ? -exportKw[h] : importKw[h]);
            }
            excesses.merge(exporting, excess, Math::max);
        }
        return excesses.entrySet().stream()
                .sorted(Map.Entry.<BitSet, Double>comparingByValue().reversed())
                .limit(EACH_TIME)
                .map(Map.Entry::getKey)
                .toList();
    }
}
