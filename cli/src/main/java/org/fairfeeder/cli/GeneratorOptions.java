package org.fairfeeder.cli;

import java.time.Duration;
import org.fairfeeder.examples.Examples;
import picocli.CommandLine.Option;

/** The options of the commands that generate profiles. */
final class GeneratorOptions {
    @Option(
            names = "--seed",
            paramLabel = "N",
            order = 10,
            description = "Chooses the households and the weather (default: ${DEFAULT-VALUE}).")
    long seed = Examples.DEFAULT_SEED;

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
