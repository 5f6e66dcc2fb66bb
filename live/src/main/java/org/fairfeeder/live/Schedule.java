package org.fairfeeder.live;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Optional;
import org.fairfeeder.model.ClockTime;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.model.Series;

/**
 * The schedule that the coordinator issues to one home.
 *
 * @param netKw the net power in kW before curtailment. The coordinator chose it from the plans that the home sent. It is 0 in an envelope
 * @param fallbackKw the home's export limit in kW after this schedule has ended
 * @param confirm whether the coordinator wants to hear that the home has adopted it
 * @param envelope present if the home plans its own devices within the limits
 */
record Schedule(
        String home,
        long round,
        Horizon horizon,
        Series netKw,
        Series exportLimitKw,
        double fallbackKw,
        boolean confirm,
        Optional<Envelope> envelope) {
    /** A plan that needs no confirmation. */
    Schedule(String home, long round, Horizon horizon, Series netKw, Series exportLimitKw, double fallbackKw) {
        this(home, round, horizon, netKw, exportLimitKw, fallbackKw, false, Optional.empty());
    }

    static Schedule of(Message message) {
        int count = message.length("net_kw");
        Message.require(message.text("type").equals("schedule"), "it is not a schedule");
        return new Schedule(
                message.text("home"),
                message.whole("round"),
                message.horizon(count),
                Series.of(message.numbers("net_kw", count, Double.NEGATIVE_INFINITY)),
                Series.of(message.numbers("export_limit_kw", count, 0)),
                message.number("fallback_kw", 0),
                message.has("confirm") && message.flag("confirm"),
                message.has("import_limit_kw") ? Optional.of(Envelope.of(message, count)) : Optional.empty());
    }

    /**
     * Returns a schedule that puts this home on its fallback limit at once. It began and ended in 1970. So it replaces every earlier
     * schedule, in an agent of any release and whatever that agent's clock says.
     */
    Schedule withdrawnIn(long laterRound) {
        ClockTime epoch = new ClockTime(Instant.EPOCH, horizon.start().zone().map(zone -> ZoneOffset.UTC));
        return new Schedule(
                home,
                laterRound,
                new Horizon(epoch, Duration.ofMinutes(1), 1),
                Series.of(0),
                Series.of(fallbackKw),
                fallbackKw,
                true,
                Optional.empty());
    }

    boolean isWithdrawal() {
        return horizon.count() == 1 && horizon.start().instant().equals(Instant.EPOCH);
    }

    Draft draft() {
        Draft draft = new Draft("schedule")
                .text("home", home)
                .whole("round", round)
                .horizon(horizon)
                .numbers("net_kw", horizon.count(), netKw::get)
                .numbers("export_limit_kw", horizon.count(), exportLimitKw::get)
                .number("fallback_kw", fallbackKw);
        envelope.ifPresent(limits -> limits.addTo(draft));
        return confirm ? draft.flag("confirm", true) : draft;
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
