package org.fairfeeder.cli;

import org.fairfeeder.examples.Uptake;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that give cars and hybrid inverters to the homes of a new case, and choose which homes take orders. */
final class UptakeOptions {
    @Mixin
    CarOption cars = new CarOption();

    @Option(
            names = "--hybrid-share",
            paramLabel = "SHARE",
            converter = Share.class,
            order = 15,
            description = "Give a hybrid inverter to this share of the homes with PV and a battery (default: 0).")
    double hybrids;

    @Option(
            names = "--controlled-share",
            paramLabel = "SHARE",
            converter = Share.class,
            order = 16,
            description = "The share of homes that take orders, homes with a battery first (default: 1).")
    double controlled = 1;

    Uptake uptake() {
        return UsageException.guard(
                () -> Uptake.NONE.withCars(cars.share).withHybrids(hybrids).withControlled(controlled));
    }
}
