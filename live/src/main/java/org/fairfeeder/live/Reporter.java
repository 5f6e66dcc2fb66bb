package org.fairfeeder.live;

import java.time.Instant;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.fairfeeder.text.Text;

/** Tells how each round ended, in the status and in the log. It keeps the totals that {@link Metrics} serves. */
final class Reporter {
    /** How a round can end. The label is the state in the status. */
    enum Ending {
        ISSUED,
        REFUSED,
        DEFAULT;

        String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    record Last(Ending ending, Round round, double fallbackKw) {}

    private final Noticeboard board;
    private final Consumer<String> log;
    private final Map<Ending, Long> counts = new EnumMap<>(Ending.class);
    private volatile Optional<Last> last = Optional.empty();
    private volatile Optional<Instant> lastIssued = Optional.empty();

    Reporter(Noticeboard board, Consumer<String> log) {
        this.board = board;
        this.log = log;
    }

    void skipped(String reason) {
        add(Ending.REFUSED);
        board.announce(() -> Noticeboard.state(Ending.REFUSED.label()).text("reason", reason));
        log.accept("no round: " + reason);
    }

    /** Reports a round, in which {@code issue} is "plans" or "envelopes". */
    void ended(Ending ending, Round round, String issue, double fallbackKw) {
        add(ending);
        last = Optional.of(new Last(ending, round, fallbackKw));
        if (ending == Ending.ISSUED) {
            lastIssued = Optional.of(Instant.now());
        }
        List<String> named = Noticeboard.named(round.silent());
        double seconds = round.duration().toMillis() / 1000.0;
        board.announce(() -> {
            Draft draft = Noticeboard.state(ending.label())
                    .text("issue", issue)
                    .whole("round", round.id())
                    .horizon(round.horizon())
                    .number("fallback_kw", fallbackKw)
                    .whole("homes", round.homes().size())
                    .whole("silent", round.silent().size())
                    .texts("silent_homes", named)
                    .number("seconds", seconds)
                    .counts("dropped", round.dropped());
            round.refusal().ifPresent(why -> draft.text("reason", why));
            return draft;
        });
        String why = round.refusal().orElse("");
        String outcome = switch (ending) {
            case ISSUED ->
                "issued to " + Text.count(round.homes().size(), "home", "homes") + ", in " + Text.fixed(seconds, 1)
                        + " s";
            case REFUSED -> "nothing issued, since " + why + ", in " + Text.fixed(seconds, 1) + " s";
            case DEFAULT -> "the default limits apply, since " + why;
        };
        log.accept(Text.printable("round from " + round.horizon().start() + ": " + outcome
                + (named.isEmpty() ? "" : "; " + round.silent().size() + " silent: " + String.join(", ", named))
                + (round.dropped().isEmpty() ? "" : "; dropped so far: " + round.dropped())));
    }

    void unconfirmed(List<String> homes) {
        if (!homes.isEmpty()) {
            log.accept(Text.printable("warning: " + Text.count(homes.size(), "home has", "homes have")
                    + " not confirmed the last schedule: " + String.join(", ", Noticeboard.named(homes))));
        }
    }

    private synchronized void add(Ending ending) {
        counts.merge(ending, 1L, Long::sum);
    }

    synchronized long count(Ending ending) {
        return counts.getOrDefault(ending, 0L);
    }

    Optional<Last> last() {
        return last;
    }

    Optional<Instant> lastIssued() {
        return lastIssued;
    }
}
