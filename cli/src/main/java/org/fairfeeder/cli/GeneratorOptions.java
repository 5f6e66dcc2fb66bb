package org.fairfeeder.cli;

import java.time.Duration;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of the commands that generate profiles. */
final class GeneratorOptions {
    @Mixin
    SeedOption seed = new SeedOption();

    @Option(
            names = "--interval",
            paramLabel = "MINUTES",
            order = 11,
            description = "The length of an interval, which must divide a day (default: ${DEFAULT-VALUE}).")
    int minutes = 30;

    @Option(
            names = "--days",
            paramLabel = "N",
            order = 12,
            description = "The number of days (default: ${DEFAULT-VALUE}).")
    int days = 1;

    Duration interval() {
        return Duration.ofMinutes(minutes);
    }
}
