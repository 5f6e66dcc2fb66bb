package org.fairfeeder.cli;

import java.time.Duration;
import org.fairfeeder.live.Terms;
import picocli.CommandLine.Option;

/** The options that set the coordinator's {@link Terms}. */
final class TermsOptions {
    @Option(
            names = "--deadline",
            paramLabel = "SECONDS",
            order = 23,
            description = "Issue the best verified schedule within this long (default: 120).")
    double deadline = Terms.USUAL.deadline().toSeconds();

    @Option(
            names = "--patience",
            paramLabel = "SECONDS",
            order = 24,
            description = "A home that takes longer to answer is silent for the round (default: 5).")
    double patience = Terms.USUAL.patience().toSeconds();

    @Option(
            names = "--fallback-kw",
            paramLabel = "KW",
            order = 25,
            description = "The export limit of a home with no schedule (default: 1.5).")
    double fallbackKw = Terms.USUAL.fallbackKw();

    @Option(
            names = "--unstated-limit-kw",
            paramLabel = "KW",
            order = 26,
            description = "The most that a home with no stated limit is believed to draw or send (default: 100).")
    double unstatedKw = Terms.USUAL.unstatedKw();

    Terms terms() {
        return UsageException.guard(() -> new Terms(
                Duration.ofMillis((long) (1000 * deadline)),
                Duration.ofMillis((long) (1000 * patience)),
                fallbackKw,
                unstatedKw));
    }
}
