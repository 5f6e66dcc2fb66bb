package org.fairfeeder.cli;

import picocli.CommandLine.Option;

/** The option that sets how far each plan reaches. */
final class LookAheadOption {
    @Option(
            names = "--look-ahead",
            paramLabel = "HOURS",
            order = 4,
            description = "How far each plan reaches (default: 24).")
    double hours = 24;
}
