package org.fairfeeder.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.fairfeeder.FairFeeder;
import org.fairfeeder.formats.BadInputException;
import org.fairfeeder.formats.results.Extra;
import org.fairfeeder.formats.results.ResultFolder;
import org.fairfeeder.model.Case;
import org.fairfeeder.options.MaxLoss;
import org.fairfeeder.options.Options;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.report.Report;
import org.fairfeeder.result.Result;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Finds one schedule. */
@Command(
        name = "solve",
        description = "Find and verify one schedule for a case.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = {
            "",
            "Scenarios:",
            "  A  uncoordinated, no Volt-Var",
            "  B  uncoordinated, fixed 2 kW export limit",
            "  C  efficient, no Volt-Var",
            "  D  efficient: least cost, hard on the far end",
            "  E  egalitarian: the same kW from everyone",
            "  F  proportional: the same percentage from everyone",
            "  G  uniform: one export limit, as high as the feeder allows",
            "  H  capped loss: least cost, with no home losing much more than it must",
            "  today  no coordination: self-consumption, and inverters that disconnect",
            "",
            "Example:",
            "  fairfeeder solve my-street --out results --rule egalitarian",
            "  fairfeeder solve my-street --out results --max-loss 15%%"
        })
final class SolveCommand implements Callable<Integer> {
    /**
     * The most homes for which the cost of fairness is found by default. That cost needs a second solve, with the
     * efficient rule. With more homes, the second solve takes longer than the solve that the user asked for.
     */
    private static final int MOST_HOMES_SOLVED_TWICE = 1000;

    private final Terminal terminal;

    @Mixin
    CaseArgument input = new CaseArgument();

    @Mixin
    OutOption output = new OutOption();

    @Mixin
    ScenarioOptions scenarioOptions = new ScenarioOptions();

    @Mixin
    LedgerOption ledger = new LedgerOption();

    @Mixin
    MethodOption method = new MethodOption();

    @Mixin
    SearchOptions searchOptions = new SearchOptions();

    @Mixin
    TodayOption today = new TodayOption();

    @Option(
            names = "--cost-of-fairness",
            negatable = true,
            order = 30,
            description = "Solve again by the efficient rule, to measure what a fair rule costs (default: yes, up to "
                    + MOST_HOMES_SOLVED_TWICE + " homes).")
    @Nullable
    Boolean costOfFairness;

    @Option(
            names = "--export-dss",
            order = 31,
            description = "Also write the network and the schedule to DIR/opendss, to replay in OpenDSS.")
    boolean exportDss;

    @Mixin
    ReportOption report = new ReportOption();

    SolveCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws BadInputException {
        Path out = output.folder();
        Scenario scenario = scenarioOptions.scenario();
        method.check(scenario);
        Options chosen = searchOptions.options(method.chosen);
        Case solved = input.read(terminal);
        Options options = ledger.check(
                ledger.applyTo(chosen, solved, scenario.maxLoss().map(MaxLoss::measure), terminal), solved);
        if (scenario.isCoordinated()) {
            method.check(solved);
        }
        List<Extra<Result>> extras = new ArrayList<>(report.<Result>extras((result, page) -> Report.write(
                result,
                input.provenance(
                        "solve",
                        ledger.files(),
                        ScenarioOptions.words(scenario),
                        ledger.words(),
                        searchOptions.words(method.chosen),
                        today.words()),
                page)));
        if (exportDss) {
            extras.add(ResultFolder.OPENDSS);
        }
        ResultFolder.checkForResult(solved, out, extras);
        boolean twice = costOfFairness != null ? costOfFairness : solved.homes().size() <= MOST_HOMES_SOLVED_TWICE;
        Result result;
        try (ProgressDisplay progress = new ProgressDisplay(terminal.err())) {
            result = new UncontrolledHomes(solved, options)
                    .addTo(FairFeeder.solve(
                            solved,
                            scenario,
                            today.applyTo(options, solved)
                                    .withProgress(progress)
                                    .withCostOfFairness(twice)));
        }
        ProgressDisplay.whileWriting(terminal.err(), () -> ResultFolder.write(result, out, extras));
        terminal.out().print(ResultText.of(result));
        terminal.explain(
                result,
                input.folder,
                input.day.words() + ScenarioOptions.wordsUnlessDefault(scenario) + searchOptions.groups.words());
        terminal.out().println("Results: " + out);
        if (exportDss) {
            terminal.out().println("To replay in OpenDSS: " + out.resolve(ResultFolder.OPENDSS_MASTER));
        }
        report.announce(out, terminal);
        terminal.warnOfLeftovers(out, ResultFolder.SUMMARY);
        if (ResultFolder.COMPARED.stream().anyMatch(compared -> out.endsWith(compared.label()))) {
            terminal.warnOfLeftover(out.resolveSibling(ResultFolder.COMPARISON));
        }
        today.warnIfMissing(result, terminal);
        terminal.flag(result);
        return Exit.of(result);
    }
}
