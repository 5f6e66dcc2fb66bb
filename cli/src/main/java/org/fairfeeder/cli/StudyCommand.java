package org.fairfeeder.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.fairfeeder.FairFeeder;
import org.fairfeeder.examples.Examples;
import org.fairfeeder.formats.BadInputException;
import org.fairfeeder.formats.Notice;
import org.fairfeeder.formats.casefolder.CaseFolder;
import org.fairfeeder.formats.results.Extra;
import org.fairfeeder.formats.results.ResultFolder;
import org.fairfeeder.model.Case;
import org.fairfeeder.options.Method;
import org.fairfeeder.options.Options;
import org.fairfeeder.report.Report;
import org.fairfeeder.result.Result;
import org.fairfeeder.result.Status;
import org.fairfeeder.study.Study;
import org.fairfeeder.text.Text;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Repeats the paper's study. */
@Command(
        name = "study",
        description = "Repeat the 50 runs of Gebbran et al. by both methods, beside their published figures.",
        sortOptions = false,
        abbreviateSynopsis = true)
final class StudyCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Mixin
    OutOption output = new OutOption();

    @Option(
            names = "--cases",
            paramLabel = "DIR",
            order = 1,
            description =
                    "Use the case folders in DIR in place of the generated ones: those with the paper's names, such as tree-50-high, or all if none has one.")
    @Nullable
    Path cases;

    @Mixin
    SearchOptions searchOptions = new SearchOptions();

    @Mixin
    ReportOption report = new ReportOption();

    /** The files of the cases that were read, by their names in the report. */
    private final Map<String, Path> sources = new LinkedHashMap<>();

    StudyCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws BadInputException {
        Path out = output.folder();
        Options options = searchOptions.options(Method.PAPER);
        List<Case> studied =
                cases == null ? Examples.names().stream().map(Examples::named).toList() : read(cases);
        studied.forEach(StudyCommand::check);
        String command = "study" + (cases == null ? "" : " --cases CASES") + searchOptions.words(Method.EXACT);
        List<Extra<Study>> extras =
                report.extras((study, page) -> Report.write(study, ReportOption.provenance(command, sources), page));
        ResultFolder.checkForStudy(out, extras);
        Study study;
        try (ProgressDisplay progress = new ProgressDisplay(terminal.err())) {
            study = Study.run(studied, options.withProgress(progress));
        }
        ResultFolder.write(study, out, extras);
        terminal.out()
                .println("The paper's inputs were not published. These runs use "
                        + (cases == null ? "generated cases." : "the cases in " + cases + "."));
        terminal.out().print(StudyText.of(study));
        terminal.out().println("Results: " + out.resolve(ResultFolder.STUDY));
        report.announce(out, terminal);
        for (Result result : study.results()) {
            terminal.flag(
                    result,
                    result.input().name() + ", scenario " + result.scenario() + ", by the "
                            + result.search().method().label() + " method");
        }
        return study.results().stream().anyMatch(result -> result.status() == Status.INFEASIBLE)
                ? Exit.NO_SCHEDULE
                : Exit.DONE;
    }

    private static void check(Case input) {
        try {
            FairFeeder.check(input, Method.PAPER);
        } catch (IllegalArgumentException refused) {
            throw new UsageException("a study uses both methods, so case " + Text.quoted(input.name())
                    + " must be left out and solved alone: " + refused.getMessage());
        }
    }

    private List<Case> read(Path parent) throws BadInputException {
        List<Path> all = CaseFolder.list(parent);
        List<Path> named = Examples.names().stream()
                .map(parent::resolve)
                .filter(all::contains)
                .toList();
        if (!named.isEmpty() && named.size() < all.size()) {
            terminal.warn("these cases are not among the paper's, and are left out: "
                    + Text.printable(all.stream()
                            .filter(folder -> !named.contains(folder))
                            .map(folder -> String.valueOf(folder.getFileName()))
                            .collect(Collectors.joining(", "))));
        }
        List<Case> read = new ArrayList<>();
        List<Notice> problems = new ArrayList<>();
        for (Path folder : named.isEmpty() ? all : named) {
            try {
                read.add(terminal.read(folder).withName(String.valueOf(folder.getFileName())));
                CaseArgument.sources(folder)
                        .forEach((name, file) -> sources.put(folder.getFileName() + "/" + name, file));
            } catch (BadInputException bad) {
                problems.addAll(bad.problems());
            }
        }
        if (!problems.isEmpty()) {
            throw new BadInputException(problems);
        }
        return read;
    }
}
