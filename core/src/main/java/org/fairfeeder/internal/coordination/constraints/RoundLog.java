package org.fairfeeder.internal.coordination.constraints;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fairfeeder.internal.network.Grid;
import org.fairfeeder.internal.network.Limit;
import org.fairfeeder.internal.util.Log;
import org.fairfeeder.result.Iteration;
import org.fairfeeder.text.Text;

/** The rounds of a search. Each is kept for the result, and is logged at the level DEBUG with its binding limits. */
public final class RoundLog {

    private static final int LIMITS_SHOWN = 3;

    public final List<Iteration> rounds = new ArrayList<>();

    private final Grid grid;

    public RoundLog(Grid grid) {
        this.grid = grid;
    }

    /** Adds a round, given the working set of each interval. */
    public void add(Iteration round, Stream<WorkingSet> intervals) {
        rounds.add(round);
        Log.debug(() -> "round " + round.number()
                + ": primal residual " + figure(round.primalResidualKw())
                + " kW, dual residual " + figure(round.dualResidual())
                + ", penalty " + figure(round.penalty())
                + optional(", on curtailment ", round.curtailmentPenalty(), 3)
                + optional(", on reactive power ", round.reactivePenalty(), 3)
                + optional(", restored at a cost of  ", round.settledCost(), 6)
                + "; " + binding(intervals));
    }

    private static String figure(double value) {
        return Double.isFinite(value) ? Text.plain(Text.significant(value, 3)) : Text.plain(value);
    }

    private static String optional(String label, OptionalDouble value, int digits) {
        return value.isPresent() ? label + Text.plain(Text.significant(value.getAsDouble(), digits)) : "";
    }

    /** The limits that bind in the most intervals. */
    private String binding(Stream<WorkingSet> intervals) {
        Map<Integer, Long> counts = intervals
                .flatMap(WorkingSet::binding)
                .collect(Collectors.groupingBy(limit -> limit, TreeMap::new, Collectors.counting()));
        String named = counts.entrySet().stream()
                .sorted(Map.Entry.<Integer, Long>comparingByValue().reversed())
                .limit(LIMITS_SHOWN)
                .map(count -> {
                    Limit limit = grid.limits().get(count.getKey());
                    return limit.kind().description() + " at " + Text.printable(limit.place()) + " ("
                            + Text.count(count.getValue(), "interval", "intervals") + ")";
                })
                .collect(Collectors.joining(", "));
        return counts.isEmpty()
                ? "no limit binds"
                : "binding: " + named
                        + (counts.size() > LIMITS_SHOWN ? " and " + (counts.size() - LIMITS_SHOWN) + " more" : "");
    }
}
