package org.fairfeeder.cli;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.fairfeeder.FairFeeder;
import org.fairfeeder.fleet.Fleet;
import org.fairfeeder.formats.BadInputException;
import org.fairfeeder.formats.Notice;
import org.fairfeeder.formats.casefolder.CaseFolder;
import org.fairfeeder.formats.results.AdviceFolder;
import org.fairfeeder.formats.results.CapacityFolder;
import org.fairfeeder.formats.results.ResultFolder;
import org.fairfeeder.model.Case;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.result.CapResult;
import org.fairfeeder.result.Result;
import org.fairfeeder.result.Status;
import org.fairfeeder.result.Totals;
import org.fairfeeder.result.Violation;
import org.fairfeeder.text.Text;

/** The output streams of a command. Results go to standard output, and everything else goes to standard error. */
record Terminal(PrintWriter out, PrintWriter err) {
    /** Reads a case, and shows its warnings. */
    Case read(Path folder) throws BadInputException {
        return read(folder, Optional.empty(), note -> {});
    }

    /**
     * Reads a case, or one day of it, and shows progress. The warnings and notes wait until the reading ends, so that
     * none is printed over the progress display.
     */
    @SuppressWarnings("try")
    Case read(Path folder, Optional<LocalDate> day, Consumer<String> notes) throws BadInputException {
        List<Runnable> messages = new ArrayList<>();
        try (ProgressDisplay unused = new ProgressDisplay(err, "Reading the case")) {
            return CaseFolder.read(
                    folder,
                    day,
                    warning -> messages.add(() -> warn(warning)),
                    note -> messages.add(() -> notes.accept(note)));
        } finally {
            messages.forEach(Runnable::run);
        }
    }

    /**
     * Warns if a folder holds the main output file of a different command.
     *
     * @param own the name of the main output file of the command that is running
     */
    void warnOfLeftovers(Path folder, String own) {
        Stream.of(
                        ResultFolder.SUMMARY,
                        ResultFolder.COMPARISON,
                        Fleet.DAYS,
                        AdviceFolder.REMEDIES,
                        CapacityFolder.CAPACITY)
                .filter(name -> !name.equals(own))
                .forEach(name -> warnOfLeftover(folder.resolve(name)));
    }

    /** Warns if a file exists that an earlier run of another command left, and that this run does not replace. */
    void warnOfLeftover(Path file) {
        if (Files.exists(file)) {
            warn(Text.printable(file.toString()) + " is from an earlier run, and does not describe these results.");
        }
    }

    /**
     * Prints one line on the likely cause, if a result has no schedule or loses much solar.
     *
     * @param options those that choose the same day and scenario, as they would be typed
     */
    void explain(Result result, Path folder, String options) {
        Totals totals = result.totals();
        FairFeeder.likelyCause(result)
                .ifPresent(cause -> out.println("Scenario " + result.scenario().label()
                        + (result.status() == Status.INFEASIBLE
                                ? " has no safe schedule. "
                                : " loses " + Text.percent(totals.curtailedKwh() / totals.pvAvailableKwh())
                                        + " of the solar. ")
                        + cause.sentence()
                        + (cause.ofNetwork()
                                ? " To see what to change: fairfeeder advise " + word(folder) + options + " --out "
                                        + AdviseCommand.suggestedFolder(folder)
                                : "")
                        + "\n"));
    }

    /** Writes one line of a running service's log, starting with the time. */
    void log(String text) {
        err.println(Instant.now().truncatedTo(ChronoUnit.MILLIS) + " " + text);
    }

    void warn(Notice warning) {
        warn(warning.toString());
    }

    void warn(String text) {
        err.println("warning: " + text);
    }

    /**
     * Prints an error or a warning if a result breaks a limit, or if its search ran out of time or did not converge.
     */
    void flag(Result result) {
        flag(result, "scenario " + result.scenario());
    }

    /** Flags a result as {@link #flag(Result)} does, but calls the result by the given name. */
    void flag(Result result, String name) {
        String scenario = Text.printable(name);
        if (result.status() == Status.INFEASIBLE) {
            err.println("error: no schedule was found that keeps the limits in " + scenario
                    + (result.search().timedOut() ? " before the time limit" : "")
                    + ". The least bad one was written.");
            result.explanations().forEach(explanation -> err.println("  " + explanation));
            if (result.search().timedOut() && result.violations().stream().noneMatch(Violation::withNoLoad)) {
                err.println("  A schedule may still exist. Try a longer --time-limit first.");
            }
        } else if (result.missesCap()) {
            err.println("error: the cap on loss was not reached in " + scenario
                    + ". The safe schedule that comes nearest was written.");
            result.cap().flatMap(CapResult::explanation).ifPresent(explanation -> err.println("  " + explanation));
        } else if (result.scenario().equals(Scenario.TODAY) && !result.search().converged()) {
            warn("in " + scenario + ", the batteries and inverters had not settled"
                    + (result.search().timedOut() ? " at the time limit" : "")
                    + ". Its figures, and the gains against it, are approximate.");
        } else if (result.search().timedOut()) {
            warn("the time limit ended " + scenario + ". Its schedule is verified, but a cheaper one may exist.");
        } else if (!result.search().converged()) {
            warn(scenario + " did not converge. Its schedule is verified, but a cheaper one may exist.");
        }
    }

    /** A path as a word of a command that can be pasted into a shell. */
    static String word(Path path) {
        String text = Text.printable(path.toString());
        return text.matches("[\\w./+:=,@%-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
    }
}
