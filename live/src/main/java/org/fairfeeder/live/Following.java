package org.fairfeeder.live;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairfeeder.internal.home.HomePlan;
import org.fairfeeder.model.Battery;
import org.fairfeeder.model.Series;
import org.fairfeeder.text.Text;

/**
 * A schedule together with the plan of the devices by which the home follows it. That plan is never sent to the
 * coordinator.
 *
 * @param storedKwh the expected charge in kWh at the start of each interval and at the end of the last interval. The
 *     series is empty if the home has no battery plan for this schedule
 */
record Following(Schedule schedule, Series batteryKw, Series storedKwh, List<LoadRun> loads) {
    private static final double SLIGHT_KW = 0.01;

    /**
     * Works out the battery plan for a schedule. If the home no longer remembers the schedule's round, the export
     * limits still apply but the battery stays idle.
     */
    static Following of(Schedule schedule, Optional<HomeRound> planned, Consumer<String> warnings) {
        if (planned.isEmpty()) {
            return new Following(
                    schedule, Series.of(new double[schedule.horizon().count()]), Series.of(), List.of());
        }
        HomeRound round = planned.get();
        int count = schedule.horizon().count();
        // A plan within an envelope looks further ahead than the envelope applies, and only its first part is followed.
        HomePlan plan =
                schedule.envelope().map(round::planWithin).orElseGet(() -> round.planFor(schedule.netKw()::get));
        schedule.envelope()
                .ifPresent(limits -> IntStream.range(0, count)
                        .filter(t -> plan.netKw(t) > limits.importLimitKw().get(t) + SLIGHT_KW)
                        .findFirst()
                        .ifPresent(
                                t -> warnings.accept("at " + schedule.horizon().time(t) + " it needs "
                                        + Text.fixed(plan.netKw(t), 2) + " kW, and may import only "
                                        + Text.fixed(limits.importLimitKw().get(t), 2)
                                        + " kW. Its controller must cut a load")));
        Battery battery = plan.premises.home.battery();
        double[] batteryKw = Arrays.copyOf(plan.batteryKw(), count);
        double[] storedKwh = new double[batteryKw.length + 1];
        storedKwh[0] = battery.initialKwh();
        for (int t = 0; t < batteryKw.length; t++) {
            storedKwh[t + 1] = storedKwh[t] + schedule.horizon().intervalHours() * battery.storingKw(batteryKw[t]);
        }
        return new Following(
                schedule,
                Series.of(batteryKw),
                Series.of(storedKwh),
                round.jobs.stream()
                        .map(job -> LoadRun.of(job, plan, round.delivered).until(count))
                        .toList());
    }

    /** What is left when this schedule is withdrawn at a moment: the battery's charge, and what the loads have received. */
    Following stoppedBy(Schedule withdrawal, Instant moment) {
        double at = intervalsUntil(moment);
        double hours = schedule.horizon().intervalHours();
        OptionalDouble kwh = storedKwhAt(moment);
        return new Following(
                withdrawal,
                Series.of(0),
                kwh.isPresent() ? Series.constant(2, kwh.getAsDouble()) : Series.of(),
                loads.stream()
                        .map(load ->
                                new LoadRun(load.name(), load.opens(), load.deliveredKwh(at, hours), 0, Series.of(0)))
                        .toList());
    }

    /** Reads saved state, in which the line of each schedule is followed by those of its loads. */
    static List<Following> read(List<Message> lines) {
        List<Following> all = new ArrayList<>();
        for (Message line : lines) {
            if (line.text("type").equals("load") && !all.isEmpty()) {
                all.get(all.size() - 1).loads.add(LoadRun.of(line));
            } else {
                all.add(of(line));
            }
        }
        return all;
    }

    private static Following of(Message saved) {
        Schedule schedule = Schedule.of(saved);
        int count = schedule.horizon().count();
        return new Following(
                schedule,
                Series.of(saved.numbers("battery_kw", count, Double.NEGATIVE_INFINITY)),
                saved.flag("planned")
                        ? Series.of(saved.numbers("soc_kwh", count + 1, Double.NEGATIVE_INFINITY))
                        : Series.of(),
                new ArrayList<>());
    }

    Stream<byte[]> lines() {
        return Stream.concat(Stream.of(bytes()), loads.stream().map(LoadRun::bytes));
    }

    private byte[] bytes() {
        Draft draft = schedule.draft()
                .numbers("battery_kw", batteryKw.size(), batteryKw::get)
                .flag("planned", storedKwh.size() > 0);
        return (storedKwh.size() > 0 ? draft.numbers("soc_kwh", storedKwh.size(), storedKwh::get) : draft).bytes();
    }

    /**
     * Returns the expected charge in kWh at a moment. The result is empty before the schedule starts, or if there is no
     * battery plan. After the schedule ends, the battery is idle and its charge stays the same.
     */
    OptionalDouble storedKwhAt(Instant moment) {
        double at = intervalsUntil(moment);
        if (at < 0 || storedKwh.size() == 0) {
            return OptionalDouble.empty();
        }
        int t = Math.min((int) at, storedKwh.size() - 2);
        return OptionalDouble.of(storedKwh.get(t) + Math.min(1, at - t) * (storedKwh.get(t + 1) - storedKwh.get(t)));
    }

    /** What a load has received by a moment. It is empty before the schedule starts, or if the schedule does not have that window. */
    OptionalDouble deliveredKwhAt(Instant moment, String name, Instant opens) {
        double at = intervalsUntil(moment);
        return loads.stream()
                .filter(load ->
                        at >= 0 && load.name().equals(name) && load.opens().equals(opens))
                .mapToDouble(load -> load.deliveredKwh(at, schedule.horizon().intervalHours()))
                .findFirst();
    }

    /** What the flexible loads of each name draw in an interval. */
    Map<String, Double> loadsKw(long t) {
        Map<String, Double> kw = new TreeMap<>();
        loads.forEach(load -> kw.merge(load.name(), load.kwAt(t), Double::sum));
        return kw;
    }

    private double intervalsUntil(Instant moment) {
        return (double) Duration.between(schedule.horizon().start().instant(), moment)
                        .toSeconds()
                / schedule.horizon().interval().toSeconds();
    }
}
