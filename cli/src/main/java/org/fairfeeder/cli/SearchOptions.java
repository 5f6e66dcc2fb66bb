package org.fairfeeder.cli;

import java.time.Duration;
import org.fairfeeder.internal.util.Text;
import org.fairfeeder.options.Grouping;
import org.fairfeeder.options.Options;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that every solving command takes. */
final class SearchOptions {
    @Option(
            names = "--groups",
            paramLabel = "BY",
            order = 20,
            description =
                    "Who shares curtailment: feeder (default), for each feeder that leaves the source, or network.")
    Grouping grouping = Grouping.FEEDER;

    @Option(
            names = "--threads",
            paramLabel = "N",
            order = 21,
            description = "The most threads to use (default: one a processor). It never changes the result.")
    int threads = Options.defaults().threads();

    @Option(
            names = "--time-limit",
            paramLabel = "SECONDS",
            order = 22,
            description = "Stop each scenario's search after this long, and give the best verified schedule so far.")
    @Nullable
    Double seconds;

    @Option(names = "--method", paramLabel = "METHOD", order = 23, description = "The method: exact (default).")
    String method = "exact";

    Options options() {
        if (!method.equals("exact")) {
            throw new UsageException("there is no method " + Text.quoted(method) + ". Give exact.");
        }
        Options options = UsageException.guard(
                () -> Options.defaults().withGrouping(grouping).withThreads(threads));
        if (seconds == null) {
            return options;
        } else if (!(seconds >= 0)) {
            throw new UsageException("the time limit is " + Text.plain(seconds) + " seconds. Give 0 or more.");
        }
        return options.withTimeLimit(Duration.ofNanos((long) (seconds * 1e9)));
    }
}
