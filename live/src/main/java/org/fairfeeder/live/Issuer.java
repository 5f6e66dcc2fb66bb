package org.fairfeeder.live;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.model.Series;
import org.fairfeeder.text.Text;

/** Numbers a coordinator's rounds, and saves and sends what they issue. */
final class Issuer {
    private static final Round.Traffic NO_TRAFFIC = new Round.Traffic(0, 0, 0);

    private final Terms terms;
    private final Issued issued;
    private final Presence presence;
    private final Noticeboard board;
    private final Confirmations confirmations;
    private final Reporter reporter;
    private final Drops drops;
    private final Consumer<String> log;
    private long lastRound;
    private double lastFallbackKw = -1;

    Issuer(
            Terms terms,
            Issued issued,
            Presence presence,
            Noticeboard board,
            Confirmations confirmations,
            Reporter reporter,
            Drops drops,
            Consumer<String> log) {
        this.terms = terms;
        this.issued = issued;
        this.presence = presence;
        this.board = board;
        this.confirmations = confirmations;
        this.reporter = reporter;
        this.drops = drops;
        this.log = log;
        lastRound = issued.latest().stream().mapToLong(Schedule::round).max().orElse(0);
    }

    long nextRound() {
        lastRound = Math.max(lastRound + 1, System.currentTimeMillis());
        return lastRound;
    }

    /** Warns when the fallback limit is first found to be lower than the terms ask. */
    void noteFallback(double kw) {
        if (kw < terms.fallbackKw() - 1e-3 && kw != lastFallbackKw) {
            log.accept("warning: the network cannot take " + Text.plain(terms.fallbackKw())
                    + " kW from every home at once, so the fallback limit is " + Text.plain(kw) + " kW");
        }
        lastFallbackKw = kw;
    }

    /** Puts every home on its default limit. A home that is already on it is sent nothing new. */
    Round withdraw(Horizon horizon, String reason) {
        long started = System.nanoTime();
        long id = nextRound();
        List<Schedule> latest = issued.latest();
        List<Schedule> withdrawals = latest.stream()
                .filter(schedule -> !schedule.isWithdrawal())
                .map(schedule -> schedule.withdrawnIn(id))
                .toList();
        List<Round.Order> orders = latest.stream()
                .map(each -> new Round.Order(Topics.nameOf(each.home()), Series.of(0), Series.of(each.fallbackKw())))
                .toList();
        lastFallbackKw = latest.stream().mapToDouble(Schedule::fallbackKw).max().orElse(0);
        return deliver(id, horizon.part(0, 1), withdrawals, orders, Optional.of(reason), started);
    }

    /** Sends envelopes or their withdrawals, and reports the round. */
    Round deliver(
            long id,
            Horizon horizon,
            List<Schedule> schedules,
            List<Round.Order> orders,
            Optional<String> whyDefault,
            long startedNanos) {
        presence.require();
        Reporter.Ending ending = whyDefault.isEmpty() ? Reporter.Ending.ISSUED : Reporter.Ending.DEFAULT;
        Optional<String> refusal = whyDefault;
        try {
            if (!schedules.isEmpty()) {
                send(schedules, confirmations.adopted(), horizon);
            }
        } catch (LiveException unsaved) {
            ending = Reporter.Ending.REFUSED;
            refusal = Optional.of(String.valueOf(unsaved.getMessage()));
        }
        Round round = new Round(
                id,
                horizon,
                refusal,
                ending == Reporter.Ending.REFUSED ? List.of() : orders,
                List.of(),
                Duration.ofNanos(System.nanoTime() - startedNanos),
                NO_TRAFFIC,
                drops.counts());
        reporter.ended(ending, round, "envelopes", Math.max(0, lastFallbackKw));
        return round;
    }

    /** Throws {@link LiveException}, and sends nothing, if the schedules cannot be saved. */
    void send(List<Schedule> schedules, Map<String, Long> holds, Horizon horizon) {
        issued.add(schedules, holds, horizon.start().instant());
        if (!board.publish()) {
            log.accept(
                    "warning: the broker has not confirmed the schedules. They are saved, and are sent again when it next connects.");
        }
    }
}
