package org.fairfeeder.cli;

import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import org.fairfeeder.options.Method;
import org.fairfeeder.options.Options;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.text.Text;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that choose what a coordinator issues, and that say how fresh envelopes and their inputs must be. */
final class IssueOptions {
    private static final double MOST_MINUTES = 7 * 24 * 60;

    @Option(
            names = "--issue",
            paramLabel = "WHAT",
            order = 4,
            description =
                    "plans (default) are negotiated with the homes; envelopes are limits within which each home plans alone.")
    String what = "plans";

    @Option(
            names = "--valid-minutes",
            paramLabel = "MINUTES",
            order = 5,
            description = "How long envelopes apply if no more arrive; at least two intervals (default: 15).")
    @Nullable
    Double validMinutes;

    @Option(
            names = "--max-age",
            paramLabel = "MINUTES",
            order = 6,
            description =
                    "A source voltage that is older leads to the default limits (default: 15, or any age with --start).")
    @Nullable
    Double sourceMinutes;

    @Option(
            names = "--max-forecast-age",
            paramLabel = "MINUTES",
            order = 7,
            description =
                    "The same for the forecasts of homes that are not controlled (default: 1440, or any age with --start).")
    @Nullable
    Double forecastMinutes;

    @Mixin
    EnvelopeOptions envelope = new EnvelopeOptions();

    boolean envelopes() {
        return what.equalsIgnoreCase("envelopes");
    }

    /** Refuses options that do not go with what is issued. */
    void check(Scenario scenario, Options options) {
        if (!envelopes() && !what.equalsIgnoreCase("plans")) {
            throw new UsageException("--issue is " + Text.quoted(what) + ". Give plans or envelopes.");
        } else if (!envelopes() && envelope.given()) {
            throw new UsageException(
                    "--guarantee, the margins and the floors are for envelopes. Add --issue envelopes.");
        } else if (!envelopes() && (validMinutes != null || sourceMinutes != null || forecastMinutes != null)) {
            throw new UsageException(
                    "--valid-minutes, --max-age and --max-forecast-age are for envelopes. Add --issue envelopes.");
        } else if (envelopes() && scenario.maxLoss().isPresent()) {
            throw new UsageException(
                    "envelopes cannot cap each home's loss, as --max-loss and scenario H do. Choose a scenario from C to G, or issue plans.");
        } else if (envelopes() && options.method() == Method.PAPER) {
            throw new UsageException("the paper's method finds plans, and not envelopes. Leave out --method paper.");
        } else if (envelopes() && options.timeLimit().isPresent()) {
            throw new UsageException(
                    "the search for envelopes cannot be cut short. Leave out --time-limit, and shorten --look-ahead.");
        }
        requireMinutes("--valid-minutes", validMinutes);
        requireMinutes("--max-age", sourceMinutes);
        requireMinutes("--max-forecast-age", forecastMinutes);
    }

    private static void requireMinutes(String flag, @Nullable Double minutes) {
        if (minutes != null && !(minutes > 0 && minutes <= MOST_MINUTES)) {
            throw new UsageException(flag + " is " + Text.plain(minutes) + ". Give more than 0 minutes, and at most "
                    + Text.plain(MOST_MINUTES) + ".");
        }
    }

    Duration validity() {
        return duration(Objects.requireNonNullElse(validMinutes, 15.0));
    }

    Optional<Duration> sourceAge(boolean byClock) {
        return age(sourceMinutes, 15, byClock);
    }

    Optional<Duration> forecastAge(boolean byClock) {
        return age(forecastMinutes, 1440, byClock);
    }

    private static Optional<Duration> age(@Nullable Double given, double usual, boolean byClock) {
        return given == null && !byClock ? Optional.empty() : Optional.of(duration(given == null ? usual : given));
    }

    private static Duration duration(double minutes) {
        return Duration.ofSeconds((long) Math.ceil(60 * minutes));
    }
}
