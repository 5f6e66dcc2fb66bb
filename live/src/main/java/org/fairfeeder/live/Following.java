package org.fairfeeder.live;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.OptionalDouble;
import org.fairfeeder.internal.home.HomePlan;
import org.fairfeeder.internal.home.Premises;
import org.fairfeeder.model.Battery;
import org.fairfeeder.model.Series;

/**
 * A schedule together with the battery plan by which the home follows it. The battery plan is never sent to the
 * coordinator.
 *
 * @param storedKwh the expected charge in kWh at the start of each interval and at the end of the last interval. The
 *     series is empty if the home has no battery plan for this schedule
 */
record Following(Schedule schedule, Series batteryKw, Series storedKwh) {
    /**
     * Works out the battery plan for a schedule. If the home no longer remembers the schedule's round, the export
     * limits still apply but the battery stays idle.
     */
    static Following of(Schedule schedule, Optional<HomeRound> planned) {
        if (planned.isEmpty()) {
            return new Following(
                    schedule, Series.of(new double[schedule.horizon().count()]), Series.of());
        }
        Premises home = planned.get().planned;
        Battery battery = home.storage.battery();
        double[] batteryKw = HomePlan.following(home, schedule.netKw()::get).batteryKw();
        double[] storedKwh = new double[batteryKw.length + 1];
        storedKwh[0] = battery.initialKwh();
        for (int t = 0; t < batteryKw.length; t++) {
            storedKwh[t + 1] = storedKwh[t] + schedule.horizon().intervalHours() * battery.storingKw(batteryKw[t]);
        }
        return new Following(schedule, Series.of(batteryKw), Series.of(storedKwh));
    }

    static Following of(Message saved) {
        Schedule schedule = Schedule.of(saved);
        int count = schedule.horizon().count();
        return new Following(
                schedule,
                Series.of(saved.numbers("battery_kw", count, Double.NEGATIVE_INFINITY)),
                saved.flag("planned")
                        ? Series.of(saved.numbers("soc_kwh", count + 1, Double.NEGATIVE_INFINITY))
                        : Series.of());
    }

    byte[] bytes() {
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
        double at = (double) Duration.between(schedule.horizon().start().instant(), moment)
                        .toSeconds()
                / schedule.horizon().interval().toSeconds();
        if (at < 0 || storedKwh.size() == 0) {
            return OptionalDouble.empty();
        }
        int t = Math.min((int) at, storedKwh.size() - 2);
        return OptionalDouble.of(storedKwh.get(t) + Math.min(1, at - t) * (storedKwh.get(t + 1) - storedKwh.get(t)));
    }
}
