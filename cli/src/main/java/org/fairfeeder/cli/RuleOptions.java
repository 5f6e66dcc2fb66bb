package org.fairfeeder.cli;

import org.fairfeeder.options.Rule;
import org.fairfeeder.options.Scenario;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that choose a coordinated scenario, either by its letter or by its rule. */
final class RuleOptions {
    @Option(
            names = "--scenario",
            paramLabel = "C..H",
            order = 10,
            description = "A coordinated scenario, as in 'solve --help' (default: F).")
    @Nullable
    String letter;

    @Option(
            names = "--rule",
            paramLabel = "RULE",
            order = 11,
            description = "The same in words: efficient, egalitarian, proportional or uniform.")
    @Nullable
    Rule rule;

    @Option(names = "--no-volt-var", order = 14, description = "Turn the inverters' Volt-Var and Volt-Watt curves off.")
    boolean noVoltVar;

    @Mixin
    LossOptions loss = new LossOptions();

    Scenario scenario() {
        ScenarioOptions all = new ScenarioOptions();
        all.letter = letter;
        all.rule = rule;
        all.loss = loss;
        all.noVoltVar = noVoltVar;
        Scenario scenario = all.scenario();
        if (!scenario.isCoordinated()) {
            throw new UsageException("scenario " + scenario
                    + " has no coordinator. Choose one from C to H, or use 'fairfeeder solve' for this one.");
        }
        return scenario;
    }
}
