package org.fairfeeder.live;

import java.time.Instant;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.model.Series;

/**
 * What the coordinator issues to one home.
 *
 * @param netKw the one of its own plans that was chosen, before curtailment
 * @param fallbackKw its export limit once this has run out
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

    /** The number of the interval that holds a moment, which may be outside the horizon. */
    long indexAt(Instant moment) {
        return Math.floorDiv(
                moment.getEpochSecond() - horizon.start().instant().getEpochSecond(),
                horizon.interval().toSeconds());
    }
}
