package org.fairfeeder.cli;

import org.fairfeeder.options.Rule;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.text.Text;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that choose a scenario, either by its label or by separate options such as the rule. */
final class ScenarioOptions {
    @Option(
            names = "--scenario",
            paramLabel = "A..H|today",
            order = 10,
            description = "One of the scenarios below (default: F).")
    @Nullable
    String letter;

    @Option(
            names = "--rule",
            paramLabel = "RULE",
            order = 11,
            description = "Coordinate by this rule: efficient, egalitarian, proportional or uniform.")
    @Nullable
    Rule rule;

    @Option(names = "--uncoordinated", order = 12, description = "Let each home minimise its own bill.")
    boolean uncoordinated;

    @Option(
            names = "--fixed-export-limit",
            paramLabel = "KW",
            order = 13,
            description = "As --uncoordinated, with this export limit on every home.")
    @Nullable
    Double exportLimitKw;

    @Option(names = "--no-volt-var", order = 14, description = "Turn the inverters' Volt-Var and Volt-Watt curves off.")
    boolean noVoltVar;

    @Mixin
    LossOptions loss = new LossOptions();

    Scenario scenario() {
        Scenario inWords = inWords();
        Scenario chosen = letter != null
                ? named(letter)
                : inWords != null ? inWords : loss.maxLoss != null ? Scenario.D : Scenario.F;
        if (inWords != null && !inWords.withVoltVar(chosen.voltVar()).equals(chosen)) {
            throw new UsageException(
                    "scenario " + chosen + " is not " + inWords.description() + ". Give the letter or the words.");
        }
        return loss.applyTo(noVoltVar ? UsageException.guard(() -> chosen.withVoltVar(false)) : chosen);
    }

    /** Returns the options that a user would type to choose the given scenario. */
    static String words(Scenario scenario) {
        if (scenario.maxLoss().isPresent()) {
            return LossOptions.words(scenario.maxLoss().get()) + (scenario.voltVar() ? "" : " --no-volt-var");
        }
        String uncoordinated = Double.isFinite(scenario.exportLimitKw())
                ? " --fixed-export-limit " + Text.plain(scenario.exportLimitKw())
                : " --uncoordinated";
        return Scenario.LETTERED.contains(scenario) || scenario.equals(Scenario.TODAY)
                ? " --scenario " + scenario.label()
                : scenario.rule().map(rule -> " --rule " + rule.label()).orElse(uncoordinated)
                        + (scenario.voltVar() ? "" : " --no-volt-var");
    }

    private @Nullable Scenario inWords() {
        Double limitKw = exportLimitKw;
        if (rule != null && (uncoordinated || limitKw != null)) {
            throw new UsageException(
                    "--rule coordinates the homes, and " + (uncoordinated ? "--uncoordinated" : "--fixed-export-limit")
                            + " does not. Give one. For export limits under a rule, use max_export_kw in homes.csv.");
        } else if (rule != null) {
            return Scenario.coordinated(rule);
        } else if (limitKw != null) {
            return UsageException.guard(() -> Scenario.fixedExportLimit(limitKw));
        }
        return uncoordinated ? Scenario.uncoordinated() : null;
    }

    private static Scenario named(String label) {
        return UsageException.guard(() -> Scenario.named(label));
    }
}
