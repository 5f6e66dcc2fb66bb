package org.fairfeeder.internal.uses.advice;

import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.result.IntervalResult;
import org.fairfeeder.result.LimitKind;
import org.fairfeeder.result.Result;
import org.fairfeeder.result.Violation;

/** The days of a case on which remedies are searched for. A short case is searched whole. */
final class HardDays {
    /** A case of up to this many hours is searched whole. */
    private static final double SHORT_HOURS = 48;

    /** The day with the highest peak of demand. */
    final Horizon.Day heaviest;
    /** Whether the feeder, as it is, breaks its lower voltage limit under load. In a town, one weak street says nothing of the others. */
    final boolean lowVoltageBroken;

    private final Case input;
    private final List<Horizon.Day> days;
    private final Horizon.Day sunniest;
    /** The hardest first. */
    private final Set<Horizon.Day> chosen = new LinkedHashSet<>();

    /** Chooses the days with the worst broken limits, the most curtailment, the highest demand and the lowest voltage. */
    HardDays(Result asItIs) {
        input = asItIs.input();
        days = input.horizon().days();
        List<IntervalResult> intervals = asItIs.intervals();
        sunniest = most(day -> day.intervals()
                .mapToDouble(t -> total(home -> home.pvKw().get(t)))
                .sum());
        heaviest = most(this::peakKw);
        lowVoltageBroken = input.network().asCircuit().circuit().transformers().size() <= 1
                && asItIs.violations().stream()
                        .anyMatch(each -> each.worst().kind() == LimitKind.MIN_VOLTAGE && !each.withNoLoad());
        add(asItIs.violations());
        chosen.add(most(day -> day.intervals()
                .mapToDouble(t -> LikelyCause.networkKw(asItIs, t))
                .sum()));
        chosen.add(heaviest);
        chosen.add(most(day -> day.intervals()
                .mapToDouble(t -> -intervals.get(t).minVoltageV())
                .max()
                .orElseThrow()));
    }

    private Horizon.Day most(ToDoubleFunction<Horizon.Day> measure) {
        double[] values = days.stream().mapToDouble(measure).toArray();
        return days.get(IntStream.range(0, values.length)
                .boxed()
                .max(Comparator.comparingDouble(d -> values[d]))
                .orElseThrow());
    }

    private double total(ToDoubleFunction<Home> kw) {
        return input.homes().stream().mapToDouble(kw).sum();
    }

    private double peakKw(Horizon.Day day) {
        return day.intervals()
                .mapToDouble(t -> total(home -> home.demandKw().get(t)))
                .max()
                .orElseThrow();
    }

    /** The highest peak of demand, as a multiple of the peak on the sunniest day. */
    double peakRatio() {
        return peakKw(heaviest) / Math.max(1e-9, peakKw(sunniest));
    }

    /** The number of days in the case. */
    int count() {
        return days.size();
    }

    /** Adds the day of the worst violation of each kind. Returns whether any is new. */
    boolean add(List<Violation> violations) {
        Set<LimitKind> seen = new HashSet<>();
        int before = chosen.size();
        violations.stream()
                .map(Violation::worst)
                .filter(worst -> seen.add(worst.kind()))
                .flatMap(worst -> days.stream()
                        .filter(day -> day.date().equals(worst.time().local().toLocalDate())))
                .forEach(chosen::add);
        return chosen.size() > before;
    }

    boolean isWhole() {
        return input.horizon().count() * input.horizon().intervalHours() <= SHORT_HOURS;
    }

    Case part(Horizon.Day day) {
        return input.part(day.first(), day.count());
    }

    /** The cases to search on, the hardest first. */
    List<Case> cases() {
        return isWhole() ? List.of(input) : chosen.stream().map(this::part).toList();
    }

    /** A sentence that names the days, unless the case is searched whole. */
    Optional<String> note() {
        return Optional.of(chosen.stream()
                        .map(day -> day.date().toString())
                        .sorted()
                        .collect(Collectors.joining(", ")))
                .filter(dates -> !isWhole())
                .map(dates -> "The search used the hardest days (" + dates
                        + "). Each remedy that is listed was then solved over all " + count() + " days.");
    }
}
