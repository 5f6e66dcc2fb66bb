package org.fairfeeder.internal.uses.advice;

import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairfeeder.planning.Change;
import org.fairfeeder.planning.Figures;
import org.fairfeeder.planning.VoltageChange;
import org.fairfeeder.result.HomeResult;
import org.fairfeeder.result.LimitKind;
import org.fairfeeder.result.Result;
import org.fairfeeder.result.Violation;

/** Some changes, and what the search needs of their verified solves. It is small, so that many can be kept. */
final class Trial {

    /** One home's totals over the days. */
    record HomeTotals(String bus, String group, double cost, double lostKwh, double minV, double maxV) {}

    final List<Change> changes;
    /** The figures of each day. The list is empty if any day has no power flow. */
    final List<Figures> figures;

    /** Whether any limit is reached. It may then cost the homes money, even if it costs no solar. */
    final boolean binds;

    final List<HomeTotals> homes;
    final List<Violation> violations;
    final DemandTest.Verdict test;

    private final Score score;

    Trial(List<Change> changes, List<Result> days, DemandTest.Verdict test) {
        this.changes = changes;
        this.test = test;
        binds = days.stream()
                .flatMap(day -> day.intervals().stream())
                .anyMatch(interval -> interval.binding().isPresent());
        figures = days.stream().map(Figures::of).toList();
        violations = days.stream().flatMap(day -> day.violations().stream()).toList();
        homes = IntStream.range(0, days.isEmpty() ? 0 : days.get(0).homes().size())
                .mapToObj(h -> totals(days, h))
                .toList();
        score = scoreOfAll();
    }

    private static HomeTotals totals(List<Result> days, int h) {
        double cost = 0;
        double lostKwh = 0;
        DoubleSummaryStatistics volts = new DoubleSummaryStatistics();
        for (Result day : days) {
            HomeResult home = day.homes().get(h);
            cost += home.bill() + home.wearCost();
            for (int t = 0; t < day.intervals().size(); t++) {
                lostKwh += day.input().horizon().intervalHours() * home.lostToNetworkKw(t);
                volts.accept(home.schedule().voltageV().get(t));
            }
        }
        HomeResult first = days.get(0).homes().get(h);
        return new HomeTotals(first.home().bus(), first.group(), cost, lostKwh, volts.getMin(), volts.getMax());
    }

    boolean isSolved() {
        return !figures.isEmpty();
    }

    /** The score of the whole feeder. */
    Score score() {
        return score;
    }

    private Score scoreOfAll() {
        Score all = score(bus -> true, changes.stream().mapToDouble(Trial::size).sum());
        int missed = figures.stream().anyMatch(Figures::missesCap) ? 1 : 0;
        double gridCost =
                figures.stream().mapToDouble(day -> day.totals().gridCost()).sum();
        return new Score(
                all.brokenKinds() + missed,
                all.voltageBreach(),
                all.ratingBreach() + 1e-6 * missed,
                all.shortfall(),
                all.cost() + gridCost,
                all.lostKwh(),
                all.size());
    }

    /** The score of the homes and the limits at some buses. */
    Score score(Predicate<String> buses, double size) {
        if (!isSolved()) {
            return new Score(Integer.MAX_VALUE / 2, 0, 0, 2, 0, 0, size);
        }
        List<Violation> broken = at(violations, buses).toList();
        List<HomeTotals> there = homesAt(buses).toList();
        return new Score(
                (int) broken.stream()
                        .map(each -> each.worst().kind())
                        .distinct()
                        .count(),
                breach(broken, true),
                breach(broken, false),
                test.shortfall(buses),
                there.stream().mapToDouble(HomeTotals::cost).sum(),
                there.stream().mapToDouble(HomeTotals::lostKwh).sum(),
                size);
    }

    Stream<HomeTotals> homesAt(Predicate<String> buses) {
        return homes.stream().filter(home -> buses.test(home.bus()));
    }

    /** The violations at some buses. */
    static Stream<Violation> at(List<Violation> violations, Predicate<String> buses) {
        return violations.stream()
                .filter(each -> each.worst().site().buses().stream().anyMatch(buses));
    }

    private static double breach(List<Violation> violations, boolean ofVoltage) {
        return violations.stream()
                .filter(each -> ofVoltage
                        == (each.worst().kind() == LimitKind.MAX_VOLTAGE
                                || each.worst().kind() == LimitKind.MIN_VOLTAGE))
                .mapToDouble(each -> {
                    double share =
                            each.worst().excess() / Math.max(1, each.worst().limit());
                    // One voltage that is far out does more harm than many that are just out.
                    return each.intervals() * share * (ofVoltage ? Math.max(1, 100 * share) : 1);
                })
                .sum();
    }

    /** Only the order of these sizes matters. They are no prices. */
    static double size(Change change) {
        return change instanceof VoltageChange voltage
                ? 1 + 10 * Math.abs(voltage.share())
                : switch (change.kind()) {
                    case TAP, PHASES -> 3;
                    case CURVE -> 20;
                    case BATTERY -> 50;
                };
    }

    /** These changes and some others, in the order of their kinds. */
    List<Change> with(List<? extends Change> more) {
        return Stream.<Change>concat(changes.stream(), more.stream())
                .sorted(Comparator.comparing(Change::kind))
                .toList();
    }
}
