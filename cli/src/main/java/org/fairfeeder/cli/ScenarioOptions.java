package org.fairfeeder.cli;

import org.fairfeeder.options.Rule;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.text.Text;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that choose any scenario, with a coordinator or without one. */
final class ScenarioOptions {
    @Mixin
    RuleOptions coordination = new RuleOptions();

    @Option(names = "--uncoordinated", order = 12, description = "Let each home minimise its own bill.")
    boolean uncoordinated;

    @Option(
            names = "--fixed-export-limit",
            paramLabel = "KW",
            order = 13,
            description = "As --uncoordinated, with this export limit on every home.")
    @Nullable
    Double exportLimitKw;

    Scenario scenario() {
        return coordination.resolve(inWords());
    }

    /** As {@link #words}, but empty for the default scenario. */
    static String wordsUnlessDefault(Scenario scenario) {
        return scenario.equals(Scenario.F) ? "" : words(scenario);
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
        Rule rule = coordination.rule;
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
}
