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
import org.fairfeeder.internal.grid.PowerFlow;
import org.fairfeeder.model.Home;

/**
 * The voltage limits at the homes, each with its gradient at no load. A limit that is slack while all homes do the same
 * may still be the first to break in a mix, and these point to it.
 */
final class Suspects {
    private static final int MOST_CELLS = 2_000_000;
    private static final int EACH_TIME = 12;

    private final Ranges ranges;
    private final List<Tangent> suspects = new ArrayList<>();

    /** From a power flow that is solved at no load. Of very many homes, every few are taken. */
    Suspects(Grid grid, PowerFlow flow, List<Home> homes, Ranges ranges) {
        this.ranges = ranges;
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
                suspects.add(new Tangent(flow, i, ranges));
            }
        }
    }

    /** The few mixes that are worst to first order. */
    List<List<Stance>> mixes() {
        Map<List<Stance>, Double> excesses = new LinkedHashMap<>();
        for (Tangent suspect : suspects) {
            List<Stance> mix = new ArrayList<>();
            double excess = suspect.excess;
            for (int h = 0; h < ranges.homes(); h++) {
                mix.add(suspect.worst(h, Stance.IMPORTING, 0));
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
