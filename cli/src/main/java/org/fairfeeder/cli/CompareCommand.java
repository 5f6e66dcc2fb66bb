package org.fairfeeder.cli;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.fairfeeder.FairFeeder;
import org.fairfeeder.formats.BadInputException;
import org.fairfeeder.formats.results.Extra;
import org.fairfeeder.formats.results.ResultFolder;
import org.fairfeeder.model.Case;
import org.fairfeeder.options.Method;
import org.fairfeeder.options.Options;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.report.Provenance;
import org.fairfeeder.report.Report;
import org.fairfeeder.result.Comparison;
import org.fairfeeder.result.Result;
import org.fairfeeder.result.Status;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Solves every scenario that has a name. */
@Command(
        name = "compare",
        description = "Solve the scenarios A to H and today, and show them side by side.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = {
            "",
            "It writes DIR/report.html, DIR/comparison.csv, and the result folders DIR/A to DIR/H and DIR/today.",
            "'fairfeeder solve --help' lists the scenarios."
        })
final class CompareCommand implements Callable<Integer> {
    /** The most homes for which other caps are solved by default. They take about as long as all the scenarios together. */
    static final int MOST_HOMES_WITH_FRONTIER = 250;

    private final Terminal terminal;

    @Mixin
    CaseArgument input = new CaseArgument();

    @Mixin
    OutOption output = new OutOption();

    @Mixin
    MethodOption method = new MethodOption();

    @Mixin
    SearchOptions searchOptions = new SearchOptions();

    @Option(
            names = "--frontier",
            negatable = true,
            order = 30,
            description = "Also solve other caps on loss, to give the cost of each (default: yes, up to "
                    + MOST_HOMES_WITH_FRONTIER + " homes).")
    @Nullable
    Boolean frontier;

    @Mixin
    ReportOption report = new ReportOption();

    CompareCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws BadInputException {
        Path out = output.folder();
        Options options = searchOptions.options(method.chosen);
        Case compared = input.read(terminal);
        method.check(compared);
        return compare(
                compared,
                options.withFrontier(
                        frontier != null ? frontier : compared.homes().size() <= MOST_HOMES_WITH_FRONTIER),
                out,
                terminal,
                report,
                input.folder,
                input.day.words() + searchOptions.groups.words(),
                () -> input.provenance(
                        "compare",
                        Map.of(),
                        searchOptions.words(method.chosen),
                        frontier == null ? "" : frontier ? " --frontier" : " --no-frontier"));
    }

    /** Solves, writes and shows a comparison. A command that it suggests names the case and its options as {@code named} and {@code words} do. */
    static int compare(
            Case compared,
            Options options,
            Path out,
            Terminal terminal,
            ReportOption report,
            Path named,
            String words,
            Supplier<Provenance> provenance)
            throws BadInputException {
        List<Extra<Comparison>> extras =
                report.extras((comparison, page) -> Report.write(compared, comparison, provenance.get(), page));
        ResultFolder.checkForComparison(compared, out, extras);
        Comparison comparison;
        try (ProgressDisplay progress = new ProgressDisplay(terminal.err())) {
            comparison = new UncontrolledHomes(compared, options)
                    .addTo(FairFeeder.compare(
                            compared,
                            options.withToday(true).withCappedLoss(true).withProgress(progress)));
        }
        ProgressDisplay.whileWriting(terminal.err(), () -> ResultFolder.write(comparison, out, extras));
        terminal.out().print(ComparisonText.of(compared, comparison));
        if (options.method() == Method.PAPER) {
            terminal.out().println("Scenario H is left out, because the paper's method cannot cap each home's loss.");
        }
        comparison.results().values().stream()
                .filter(result -> result.scenario().isCoordinated())
                .max(Comparator.comparing((Result result) -> result.status() == Status.INFEASIBLE)
                        .thenComparing(result -> result.scenario().equals(Scenario.F)))
                .ifPresent(shown ->
                        terminal.explain(shown, named, words + ScenarioOptions.wordsUnlessDefault(shown.scenario())));
        terminal.out().println("Results: " + out.resolve(ResultFolder.COMPARISON));
        report.announce(out, terminal);
        terminal.warnOfLeftovers(out, ResultFolder.COMPARISON);
        comparison.results().values().forEach(terminal::flag);
        comparison
                .failures()
                .forEach((scenario, why) -> terminal.err()
                        .println((scenario.isCoordinated() ? "error" : "warning") + ": scenario " + scenario
                                + " has no result. " + why));
        return comparison.coordinatedAreFeasible() ? Exit.DONE : Exit.NO_SCHEDULE;
    }
}
