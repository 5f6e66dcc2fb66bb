package org.fairfeeder.cli;

import org.fairfeeder.FairFeeder;
import org.fairfeeder.model.Case;
import org.fairfeeder.options.Method;
import org.fairfeeder.options.Scenario;
import picocli.CommandLine.Option;

/** The choice of method. */
final class MethodOption {
    @Option(
            names = "--method",
            paramLabel = "METHOD",
            order = 19,
            description = "exact (default) follows the rule exactly; paper is Algorithm 1 of Gebbran et al.")
    Method chosen = Method.EXACT;

    /** Refuses a scenario that the method cannot express. */
    void check(Scenario scenario) {
        if (chosen == Method.PAPER && scenario.maxLoss().isPresent()) {
            throw new UsageException(
                    "the paper's method cannot cap each home's loss, as --max-loss and scenario H do. Leave out --method paper.");
        }
    }

    /** Refuses a case that the method cannot coordinate. */
    void check(Case input) {
        try {
            FairFeeder.check(input, chosen);
        } catch (IllegalArgumentException refused) {
            throw new UsageException(refused.getMessage() + " To do so, leave out --method " + chosen.label() + ".");
        }
    }
}
