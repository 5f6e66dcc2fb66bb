package org.fairfeeder.cli;

import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import org.fairfeeder.examples.Examples;
import org.fairfeeder.formats.BadInputException;
import org.fairfeeder.options.Options;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Compares the scenarios on a built-in feeder. */
@Command(
        name = "demo",
        description = "Compare eight ways to run a generated 50-home feeder with how it runs today.",
        sortOptions = false,
        abbreviateSynopsis = true)
final class DemoCommand implements Callable<Integer> {
    private static final String EXAMPLE = "tree-50-high";

    private final Terminal terminal;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            order = 0,
            description = "The folder to write the results to (default: ${DEFAULT-VALUE}).")
    Path out = Path.of("fairfeeder-demo");

    @Mixin
    MethodOption method = new MethodOption();

    @Mixin
    SearchOptions searchOptions = new SearchOptions();

    @Mixin
    ReportOption report = new ReportOption();

    DemoCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws BadInputException {
        Options options = searchOptions.options(method.chosen);
        terminal.out()
                .println(
                        "A generated feeder on a sunny spring day. To edit it: fairfeeder example " + EXAMPLE + " DIR");
        terminal.out().println();
        return CompareCommand.compare(
                Examples.named(EXAMPLE),
                options.withFrontier(true),
                out,
                terminal,
                report,
                Path.of("DIR"),
                searchOptions.groups.words(),
                () -> ReportOption.provenance("demo" + searchOptions.words(method.chosen), Map.of()));
    }
}
