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
            paramLabel = "NAME",
            order = 10,
            description =
                    "A to H or today, as 'solve --help' lists them (default: F). Where a coordinator is needed, C to H.")
    @Nullable
    String letter;

    @Option(
            names = "--rule",
            paramLabel = "RULE",
            order = 11,
            description = "Coordinate by this rule: efficient, egalitarian, proportional or uniform.")
    @Nullable
    Rule rule;

    @Option(names = "--no-volt-var", order = 14, description = "Turn the inverters' Volt-Var and Volt-Watt curves off.")
    boolean noVoltVar;

    @Mixin
    LossOptions loss = new LossOptions();

    /** The scenario, which must be a coordinated one. */
    Scenario scenario() {
        Scenario scenario = resolve(rule == null ? null : Scenario.coordinated(rule));
        if (!scenario.isCoordinated()) {
            throw new UsageException("scenario " + scenario
                    + " has no coordinator. Choose one from C to H, or use 'fairfeeder solve' for this one.");
        }
        return scenario;
    }

    /** The scenario that its name or some other options have chosen, with the rest of these options applied. */
    Scenario resolve(@Nullable Scenario inWords) {
        String name = letter;
        Scenario chosen = name != null
                ? UsageException.guard(() -> Scenario.named(name))
                : inWords != null ? inWords : loss.maxLoss != null ? Scenario.D : Scenario.F;
        if (inWords != null && !inWords.withVoltVar(chosen.voltVar()).equals(chosen)) {
            throw new UsageException(
                    "scenario " + chosen + " is not " + inWords.description() + ". Give the letter or the words.");
        }
        return loss.applyTo(noVoltVar ? UsageException.guard(() -> chosen.withVoltVar(false)) : chosen);
    }
}
