package org.fairfeeder.internal.uses.advice;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairfeeder.examples.Examples;
import org.fairfeeder.internal.util.Numbers;
import org.fairfeeder.model.Battery;
import org.fairfeeder.model.Connection;
import org.fairfeeder.planning.SharedBattery;
import org.fairfeeder.result.Result;

/** Places a shared battery. An estimate ranks the buses, and the first few are solved. */
final class BatterySearch {
    private static final int SHORTLIST = 3;

    /** The usual battery has this much for each home behind its transformer, between a least and a most. */
    private static final double KWH_A_HOME = 5;

    private static final double LEAST_KWH = 10;
    private static final double MOST_KWH = 250;

    private final Bench bench;
    private final Optional<Battery> given;

    BatterySearch(Bench bench, Optional<Battery> given) {
        this.bench = bench;
        this.given = given;
    }

    /** Returns the trials of the best few buses. */
    List<Trial> from(Trial start) {
        List<Result> days = bench.resultsOf(start);
        Focus focus = new Focus(start, days.get(0).input());
        List<String> buses = buses(focus);
        Battery battery = given.orElseGet(() -> usual(focus));
        LossEstimate estimate = new LossEstimate(
                days,
                buses.stream()
                        .map(bus -> LossEstimate.probe(bus, Connection.ALL_PHASES))
                        .toList(),
                focus);
        double hours = estimate.intervals.stream()
                        .filter(LinearInterval::isPressed)
                        .mapToDouble(linear -> linear.hours)
                        .sum()
                / days.size();
        double kw = Math.min(battery.powerKw(), battery.capacityKwh() / Math.max(hours, 1e-9));
        List<Integer> probes = IntStream.range(0, buses.size()).boxed().toList();
        String name = Stream.iterate("shared battery", taken -> taken + "+")
                .filter(each -> focus.input.homes().stream()
                        .noneMatch(home -> home.name().equals(each)))
                .findFirst()
                .orElseThrow();
        return bench.runAll(
                LossEstimate.lowest(probes, bench.shortlist(SHORTLIST), probe -> lostKwh(estimate, probe, kw)).stream()
                        .map(probe -> start.with(List.of(new SharedBattery(name, buses.get(probe), battery))))
                        .toList());
    }

    /** In each interval the battery charges or discharges at up to an even power, whichever helps most. */
    private static double lostKwh(LossEstimate estimate, int probe, double kw) {
        return estimate.intervals.stream()
                .filter(LinearInterval::isPressed)
                .mapToDouble(linear -> DoubleStream.of(-1, -0.5, 0, 0.5, 1)
                        .map(share -> linear.lostKwh(new LinearInterval.Shift(-1, probe, share * kw, 0, -1, Set.of())))
                        .min()
                        .orElseThrow())
                .sum();
    }

    /** The buses that have all the phases of their street, and at which a home joins it or it divides. */
    private static List<String> buses(Focus focus) {
        Set<String> seen = new HashSet<>();
        Set<String> buses = new LinkedHashSet<>();
        for (int h : focus.homes) {
            List<String> street = focus.street(focus.input.homes().get(h).bus());
            int most = street.stream()
                    .mapToInt(bus -> focus.wiring.phases(bus).size())
                    .filter(count -> count <= 3)
                    .max()
                    .orElse(0);
            List<String> whole = street.stream()
                    .filter(bus -> focus.wiring.phases(bus).size() == most)
                    .toList();
            whole.stream().findFirst().ifPresent(buses::add);
            whole.stream().filter(seen::contains).findFirst().ifPresent(buses::add);
            seen.addAll(whole);
        }
        return List.copyOf(buses);
    }

    private static Battery usual(Focus focus) {
        Optional<String> transformer = focus.wiring.transformerOf(
                focus.input.homes().get(focus.homes.get(0)).bus());
        long homes = focus.input.homes().stream()
                .filter(home -> focus.wiring.transformerOf(home.bus()).equals(transformer))
                .count();
        double kwh = Numbers.clamp(KWH_A_HOME * homes, LEAST_KWH, MOST_KWH);
        return Examples.battery(kwh, kwh / 2);
    }
}
