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
 * A schedule as its home follows it. This never leaves the home.
 *
 * @param storedKwh the charge expected at the start of each interval and at the end of the last; none if the home did not plan it
 */
record Following(Schedule schedule, Series batteryKw, Series storedKwh) {
    /** A schedule from a round that the home has forgotten still has its limits. The battery then rests. */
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

    /** The charge expected at a moment from its start on. After its end the battery rests. */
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
