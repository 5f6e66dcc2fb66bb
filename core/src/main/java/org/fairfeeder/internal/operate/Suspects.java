package org.fairfeeder.internal.operate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fairfeeder.internal.grid.Grid;
import org.fairfeeder.internal.grid.Limit;
import org.fairfeeder.internal.link.Register;

/**
 * The voltage limits at the homes, each with its gradient at no load. A limit that is slack while all homes do the same
 * may still be the first to break in a mix, and these point to it.
 */
final class Suspects {
    private static final int MOST_CELLS = 2_000_000;
    private static final int EACH_TIME = 12;

    private final List<Tangent> suspects = new ArrayList<>();

    /** Of very many homes, every few are taken. */
    Suspects(Register register, Corner corner, Ranges ranges) {
        Grid grid = register.grid;
        int homes = corner.solve() ? register.homes() : 0;
        long stride = 1 + 6L * homes * homes / MOST_CELLS;
        Set<String> buses = IntStream.range(0, homes)
                .filter(h -> h % stride == 0)
                .mapToObj(h -> register.importLimits.get(h).site().buses().get(0))
                .collect(Collectors.toSet());
        for (int i = 0; i < grid.limits().size(); i++) {
            Limit limit = grid.limits().get(i);
            if (limit.site().phase() > 0
                    && !limit.fixed()
                    && buses.contains(limit.site().buses().get(0))) {
                suspects.add(new Tangent(corner, i, ranges));
            }
        }
    }

    /** The few mixes that are worst to first order, given each home's choices. */
    List<List<Stance>> mixes(List<List<Stance>> choices) {
        Map<List<Stance>, Double> excesses = new LinkedHashMap<>();
        for (Tangent suspect : suspects) {
            List<Stance> mix = new ArrayList<>();
            double excess = suspect.excess;
            for (int h = 0; h < choices.size(); h++) {
                mix.add(suspect.worst(h, choices.get(h), choices.get(h).get(0), 0));
                excess += suspect.effect(h, mix.get(h));
            }
            excesses.merge(mix, excess, Math::max);
        }
        return excesses.entrySet().stream()
                .sorted(Map.Entry.<List<Stance>, Double>comparingByValue().reversed())
                .limit(EACH_TIME)
                .map(Map.Entry::getKey)
                .toList();
    }
}
