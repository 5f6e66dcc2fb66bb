package org.fairfeeder.cli;

import picocli.CommandLine.Option;

/** The option that gives cars to homes. */
final class CarOption {
    @Option(
            names = "--ev-share",
            paramLabel = "SHARE",
            converter = Share.class,
            order = 14,
            description =
                    "Give this share of homes a car that charges each night (default: 0). In 'capacity', it is a share of the homes with PV.")
    double share;
}
