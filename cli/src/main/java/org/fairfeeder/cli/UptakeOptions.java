package org.fairfeeder.cli;

import org.fairfeeder.examples.Uptake;
import picocli.CommandLine.Option;

/** The options that give cars and hybrid inverters to the homes of a new case, and choose which homes take orders. */
final class UptakeOptions {
    @Option(
            names = "--ev-share",
            paramLabel = "SHARE",
            order = 14,
            description = "Give this share of homes a car that charges each night, from 0 to 1 (default: 0).")
    double cars;

    @Option(
            names = "--hybrid-share",
            paramLabel = "SHARE",
            order = 15,
            description = "Give a hybrid inverter to this share of the homes with PV and a battery (default: 0).")
    double hybrids;

    @Option(
            names = "--controlled-share",
            paramLabel = "SHARE",
            order = 16,
            description = "The share of homes that take orders, homes with a battery first (default: 1).")
    double controlled = 1;

    Uptake uptake() {
        return UsageException.guard(
                () -> Uptake.NONE.withCars(cars).withHybrids(hybrids).withControlled(controlled));
    }
}
