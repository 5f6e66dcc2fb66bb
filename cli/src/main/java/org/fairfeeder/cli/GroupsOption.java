package org.fairfeeder.cli;

import org.fairfeeder.options.Grouping;
import picocli.CommandLine.Option;

/** The option that chooses the sharing groups, within which homes share curtailment. */
final class GroupsOption {
    @Option(
            names = "--groups",
            paramLabel = "BY",
            order = 20,
            description =
                    "Who shares curtailment: feeder (default), for each feeder that leaves a source or transformer; phase, for each phase of each feeder; or network.")
    Grouping chosen = Grouping.FEEDER;

    /** The option as it would be typed. */
    String words() {
        return chosen == Grouping.FEEDER ? "" : " --groups " + chosen.label();
    }
}
