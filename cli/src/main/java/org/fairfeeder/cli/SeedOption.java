package org.fairfeeder.cli;

import org.fairfeeder.examples.Examples;
import picocli.CommandLine.Option;

/** The option that seeds what a command generates. */
final class SeedOption {
    @Option(
            names = "--seed",
            paramLabel = "N",
            order = 10,
            description = "Chooses what is random, such as the households and the weather (default: ${DEFAULT-VALUE}).")
    long value = Examples.DEFAULT_SEED;
}
