package org.fairfeeder.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.fairfeeder.FairFeeder;
import org.fairfeeder.formats.BadInputException;
import org.fairfeeder.formats.results.AdviceFolder;
import org.fairfeeder.formats.results.Extra;
import org.fairfeeder.model.Case;
import org.fairfeeder.options.Options;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.planning.Advice;
import org.fairfeeder.planning.AdviceTerms;
import org.fairfeeder.planning.RemedyKind;
import org.fairfeeder.report.Report;
import org.fairfeeder.text.Text;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Finds the changes to a feeder that help most. */
@Command(
        name = "advise",
        description = "Find what to change: a tap, homes' phases, inverter curves or a shared battery.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = {
            "",
            "It writes DIR/report.html, DIR/remedies.csv, and a case folder for each remedy.",
            "",
            "Example:",
            "  fairfeeder advise my-street --out advice",
            "  fairfeeder solve advice/01-tap --out results"
        })
final class AdviseCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Mixin
    CaseArgument input = new CaseArgument();

    @Mixin
    OutOption output = new OutOption();

    @Option(
            names = "--remedies",
            paramLabel = "KINDS",
            split = "[,+ ]+",
            hideParamSyntax = true,
            order = 2,
            description = "Try only some of tap, phases, curve and battery, as in tap,phases (default: all).")
    List<RemedyKind> kinds = new ArrayList<>();

    @Option(
            names = "--moves",
            paramLabel = "N",
            order = 3,
            description = "The most homes to move to another phase (default: ${DEFAULT-VALUE}).")
    int moves = AdviceTerms.USUAL.moves();

    @Mixin
    BatteryOptions batteries = new BatteryOptions();

    @Option(
            names = "--high-demand",
            paramLabel = "FACTOR",
            converter = Share.class,
            order = 6,
            description =
                    "Also test a day with no PV and this many times the demand; 0 for no test (default: 1.5, if the case has no day of high demand).")
    @Nullable
    Double demandFactor;

    @Mixin
    ScenarioOptions scenarioOptions = new ScenarioOptions();

    @Mixin
    GroupsOption groups = new GroupsOption();

    @Mixin
    ThreadsOption threads = new ThreadsOption();

    @Mixin
    ReportOption report = new ReportOption();

    AdviseCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws BadInputException {
        Path out = output.folder();
        Scenario scenario = scenarioOptions.scenario();
        AdviceTerms terms = UsageException.guard(this::terms);
        Options options = threads.options().withGrouping(groups.chosen);
        Case advised = input.read(terminal);
        if (input.folder
                        .toAbsolutePath()
                        .normalize()
                        .startsWith(out.toAbsolutePath().normalize())
                && AdviceFolder.isCase(input.folder)) {
            throw new UsageException("the case is earlier advice in " + Text.printable(out.toString())
                    + ", which this run would replace. Choose another output folder.");
        }
        String solving = ScenarioOptions.wordsUnlessDefault(scenario) + groups.words();
        List<Extra<Advice>> extras = report.extras(
                (advice, page) -> Report.write(advice, input.provenance("advise", Map.of(), solving, words()), page));
        AdviceFolder.check(out, extras);
        Advice advice;
        try (ProgressDisplay progress = new ProgressDisplay(terminal.err(), "Trying remedies")) {
            advice = FairFeeder.advise(
                    advised, scenario, terms, options.withProgress((solved, done) -> progress.advanced(done)));
        }
        ProgressDisplay.whileWriting(terminal.err(), () -> AdviceFolder.write(advice, out, extras));
        terminal.out().print(AdviceText.of(advice));
        terminal.out().println("Results: " + out.resolve(AdviceFolder.REMEDIES));
        report.announce(out, terminal);
        if (!advice.best().changes().isEmpty()) {
            terminal.out()
                    .println("Next: fairfeeder solve "
                            + Terminal.word(out.resolve(AdviceFolder.caseOf(advice, advice.best()))) + " --out results"
                            + solving);
        }
        terminal.warnOfLeftovers(out, AdviceFolder.REMEDIES);
        if (advice.best().figures().keepsLimits()) {
            return Exit.DONE;
        }
        terminal.err()
                .println("error: no remedy was found that keeps "
                        + (advice.best().figures().worstBreach().isPresent() ? "every limit" : "the cap on loss")
                        + ". The least bad ones were written.");
        return Exit.NO_SCHEDULE;
    }

    /** An output folder to suggest for a case, which is not the folder that the case is in. */
    static String suggestedFolder(Path input) {
        return input.normalize().startsWith("advice") ? "more-advice" : "advice";
    }

    private AdviceTerms terms() {
        AdviceTerms terms = AdviceTerms.USUAL.withMoves(moves);
        terms = kinds.isEmpty() ? terms : terms.withKinds(kinds);
        terms = batteries.isGiven()
                ? terms.withBattery(batteries.battery(2 * Objects.requireNonNullElse(batteries.kw, 0.0)))
                : terms;
        return demandFactor == null ? terms : terms.withDemandFactor(demandFactor);
    }

    /** This command's own options, as they would be typed. */
    private String words() {
        return (kinds.isEmpty()
                        ? ""
                        : kinds.stream().map(RemedyKind::label).collect(Collectors.joining(",", " --remedies ", "")))
                + (moves == AdviceTerms.USUAL.moves() ? "" : " --moves " + moves)
                + batteries.words()
                + (demandFactor == null ? "" : " --high-demand " + Text.plain(demandFactor));
    }
}
