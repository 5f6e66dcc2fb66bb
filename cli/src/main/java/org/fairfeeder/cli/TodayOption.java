package org.fairfeeder.cli;

import org.fairfeeder.model.Case;
import org.fairfeeder.options.Options;
import org.fairfeeder.result.Result;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that measures a result against the scenario today. */
final class TodayOption {
    /** The most homes for which today is solved by default. It needs up to 40 power flows of every interval. */
    private static final int MOST_HOMES = 1000;

    @Option(
            names = "--against-today",
            negatable = true,
            order = 29,
            description = "Also solve the scenario today, to measure the gains against it (default: yes, up to "
                    + MOST_HOMES + " homes).")
    @Nullable
    Boolean wanted;

    Options applyTo(Options options, Case input) {
        return options.withToday(isOn(input));
    }

    private boolean isOn(Case input) {
        return wanted != null ? wanted : input.homes().size() <= MOST_HOMES;
    }

    void warnIfMissing(Result result, Terminal terminal) {
        if (isOn(result.input()) && result.today().isEmpty()) {
            terminal.warn(
                    "the scenario today has no power flow, so nothing is measured against it. 'fairfeeder solve --scenario today' says why.");
        }
    }

    /** The option as it would be typed. */
    String words() {
        return wanted == null ? "" : wanted ? " --against-today" : " --no-against-today";
    }
}
