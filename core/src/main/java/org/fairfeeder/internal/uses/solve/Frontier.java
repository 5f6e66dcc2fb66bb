package org.fairfeeder.internal.uses.solve;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.fairfeeder.options.MaxLoss;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.result.CapResult;
import org.fairfeeder.result.Comparison;
import org.fairfeeder.result.HomeResult;
import org.fairfeeder.result.Result;
import org.fairfeeder.result.Status;

/** The cost of each of some caps on loss, from the least loss to the efficient rule. */
public final class Frontier {
    /** The further caps, as multiples of the least share. The cost falls fastest just above that share. */
    private static final List<Double> TIMES_LEAST = List.of(1.15, 2.0, 3.0);

    /** The number of searches that a frontier adds to a comparison. */
    public static final int SEARCHES = 1 + TIMES_LEAST.size();

    private Frontier() {}

    /** The points, with the lowest loss first. A point is left out if another has both a lower loss and a lower cost. */
    public static List<Comparison.Point> of(Session session, Result efficient, Result capped) {
        Result least = session.solve(Scenario.capped(MaxLoss.LEAST), false);
        List<Result> results = new ArrayList<>(List.of(least, capped, efficient));
        for (double times : TIMES_LEAST) {
            double cap = times * least.worstBenefitLostShare();
            if (cap > CapResult.TOLERANCE && cap < Math.min(1, efficient.worstBenefitLostShare())) {
                results.add(session.solve(Scenario.capped(MaxLoss.of(cap)), false));
            }
        }
        results.sort(Comparator.comparingDouble(Result::worstBenefitLostShare));
        List<Comparison.Point> points = new ArrayList<>();
        double cheapest = Double.POSITIVE_INFINITY;
        for (Result result : results) {
            double cost = result.totals().cost();
            if (result.status() == Status.FEASIBLE
                    && (cost < cheapest || result.scenario().equals(Scenario.D))) {
                cheapest = Math.min(cheapest, cost);
                points.add(new Comparison.Point(
                        result.worstBenefitLostShare(),
                        result.fairness()
                                .worstOff()
                                .map(HomeResult::curtailedShare)
                                .orElse(0.0),
                        cost,
                        result.totals().curtailedKwh()));
            }
        }
        return points;
    }
}
