package org.fairfeeder.live;

import java.time.Instant;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.model.Series;

/**
 * The schedule that the coordinator issues to one home.
 *
 * @param netKw the net power in kW before curtailment. The coordinator chose it from the plans that the home sent
 * @param fallbackKw the home's export limit in kW after this schedule has ended
 */
record Schedule(String home, long round, Horizon horizon, Series netKw, Series exportLimitKw, double fallbackKw) {
    static Schedule of(Message message) {
        int count = message.length("net_kw");
        Message.require(message.text("type").equals("schedule"), "it is not a schedule");
        return new Schedule(
                message.text("home"),
                message.whole("round"),
                message.horizon(count),
                Series.of(message.numbers("net_kw", count, Double.NEGATIVE_INFINITY)),
                Series.of(message.numbers("export_limit_kw", count, 0)),
                message.number("fallback_kw", 0));
    }

    Draft draft() {
        return new Draft("schedule")
                .text("home", home)
                .whole("round", round)
                .horizon(horizon)
                .numbers("net_kw", horizon.count(), netKw::get)
                .numbers("export_limit_kw", horizon.count(), exportLimitKw::get)
                .number("fallback_kw", fallbackKw);
    }

    /**
     * Returns the index of the interval that contains a moment. The index is negative before the horizon, and is beyond
     * the last interval after the horizon.
     */
    long indexAt(Instant moment) {
        return Math.floorDiv(
                moment.getEpochSecond() - horizon.start().instant().getEpochSecond(),
                horizon.interval().toSeconds());
    }
}
