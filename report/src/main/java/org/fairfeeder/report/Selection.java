package org.fairfeeder.report;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.ClockTime;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.model.Network;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.result.IntervalResult;
import org.fairfeeder.result.Result;
import org.fairfeeder.result.Status;

/** Which intervals and homes a page shows in detail. It is all of them, unless the page would be too large. */
final class Selection {
    private static final int MOST_STEPS = 336;
    private static final int LEAST_STEPS = 48;
    private static final int MOST_LISTED = 12_000;

    /** The limit on the product of detailed homes, steps and scenarios. */
    private static final int MOST_CELLS = 250_000;

    /** The intervals of the map's slider and of a home's day. */
    final int[] steps;

    /** The homes whose totals are shown, with the nearest to the source first. */
    final List<Integer> listed;

    /** The listed homes whose values in each interval are shown too. */
    final List<Integer> detailed;

    Selection(Case input, List<Result> results, Topology topology, Areas areas) {
        // However large the zones are, each area has its own voltage on up to three phases.
        int fitting = Zones.MOST_VOLTAGES / (3 * areas.names.size() * Math.max(1, results.size()));
        steps = steps(input.horizon(), results, Math.max(LEAST_STEPS, Math.min(MOST_STEPS, fitting)));
        List<Home> homes = input.homes();
        double[] ohm = homes.stream()
                .mapToDouble(home -> topology.ohm[topology.indexOf(home.bus())])
                .toArray();
        List<Integer> byDistance = IntStream.range(0, homes.size())
                .boxed()
                .sorted(Comparator.comparingDouble(h -> ohm[h]))
                .toList();
        listed = thinned(byDistance, MOST_LISTED, results);
        detailed = thinned(listed, MOST_CELLS / (steps.length * Math.max(1, results.size())), results);
    }

    /**
     * Chooses at most {@code most} homes. The homes that lose most of their solar or of their benefit in each scenario are kept, and the
     * others are spread evenly through the list.
     */
    private static List<Integer> thinned(List<Integer> homes, int most, List<Result> results) {
        if (homes.size() <= most) {
            return homes;
        }
        Set<Integer> kept = new HashSet<>();
        for (Result result : results) {
            double[] shares = result.homes().stream()
                    .mapToDouble(home -> Math.max(home.curtailedShare(), home.benefitLostShare()))
                    .toArray();
            homes.stream()
                    .sorted(Comparator.comparingDouble((Integer h) -> -shares[h])
                            .thenComparing(h -> h))
                    .limit(Math.max(1, most / 4 / results.size()))
                    .forEach(kept::add);
        }
        int others = most - kept.size();
        IntStream.range(0, others).forEach(i -> kept.add(homes.get((int) ((long) i * homes.size() / others))));
        return homes.stream().filter(kept::contains).toList();
    }

    /**
     * Chooses the intervals to show. A long horizon is cut to the day of its worst interval. If that day still has too
     * many intervals, an evenly spaced subset is taken that includes the worst interval.
     */
    private static int[] steps(Horizon horizon, List<Result> results, int most) {
        if (horizon.count() <= most || results.isEmpty()) {
            return IntStream.range(0, Math.min(most, horizon.count())).toArray();
        }
        int worst = worstInterval(results.get(firstShown(results)));
        LocalDate date = horizon.time(worst).local().toLocalDate();
        int[] day = IntStream.range(0, horizon.count())
                .filter(t -> horizon.time(t).local().toLocalDate().equals(date))
                .toArray();
        int stride = (day.length + most - 1) / most;
        return Arrays.stream(day).filter(t -> (t - worst) % stride == 0).toArray();
    }

    /**
     * Returns the index of the scenario that a page shows first. An infeasible scenario has priority, then scenario F,
     * and then the first in the list.
     */
    static int firstShown(List<Result> results) {
        return IntStream.range(0, results.size())
                .boxed()
                .max(Comparator.comparing((Integer i) -> results.get(i).status() == Status.INFEASIBLE)
                        .thenComparing(i -> results.get(i).scenario().equals(Scenario.F))
                        .thenComparing(i -> -i))
                .orElse(0);
    }

    /**
     * Returns the interval of the worst violation. If there is no violation, returns the interval with the most
     * curtailment. Ties go to the interval whose voltage is nearest to a limit.
     */
    static int worstInterval(Result result) {
        List<IntervalResult> intervals = result.intervals();
        Network network = result.input().network();
        Optional<ClockTime> broken = result.violations().stream()
                .findFirst()
                .map(violation -> violation.worst().time());
        return IntStream.range(0, intervals.size())
                .boxed()
                .max(Comparator.comparing((Integer t) ->
                                broken.equals(Optional.of(intervals.get(t).time())))
                        .thenComparingDouble(t -> intervals.get(t).curtailedKw())
                        .thenComparingDouble(t -> Math.max(
                                intervals.get(t).maxVoltageV() - network.maxVoltageV(),
                                network.minVoltageV() - intervals.get(t).minVoltageV())))
                .orElse(0);
    }
}
