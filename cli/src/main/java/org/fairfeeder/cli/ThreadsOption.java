package org.fairfeeder.cli;

import org.fairfeeder.options.Options;
import picocli.CommandLine.Option;

/** The option that limits the threads of a search. */
final class ThreadsOption {
    @Option(
            names = "--threads",
            paramLabel = "N",
            order = 21,
            description = "The most threads to use (default: one a processor). It never changes the result.")
    int most = Options.defaults().threads();

    /** The default options, on these threads. */
    Options options() {
        return UsageException.guard(() -> Options.defaults().withThreads(most));
    }
}
