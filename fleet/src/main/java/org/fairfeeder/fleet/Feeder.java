package org.fairfeeder.fleet;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import org.fairfeeder.FairFeeder;
import org.fairfeeder.formats.BadInputException;
import org.fairfeeder.formats.Checksums;
import org.fairfeeder.formats.Notice;
import org.fairfeeder.formats.casefolder.CaseFolder;
import org.fairfeeder.formats.results.LedgerFile;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.ClockTime;
import org.fairfeeder.model.Curves;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.model.Ledger;
import org.fairfeeder.model.LossTotals;
import org.fairfeeder.options.Method;
import org.fairfeeder.options.Options;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.result.NoPowerFlowException;
import org.fairfeeder.result.Result;
import org.fairfeeder.text.Text;

/** The work on one feeder, which is the same on any machine. */
public final class Feeder {
    private static final int MOST_PROBLEMS = 3;

    private Feeder() {}

    /**
     * Solves each day of a feeder and saves the rows. The feeder is skipped if it was already solved from the same
     * files and settings. Any problem with the feeder is saved as a row.
     *
     * @param progress receives the additional share of the work each time a part is finished
     * @return false if the saved rows were reused
     * @throws IOException only if saved results cannot be read or written
     */
    public static boolean solve(Job job, String name, Store cases, Store out, int threads, DoubleConsumer progress)
            throws IOException {
        Optional<Part> saved = Part.read(out, job, name);
        String inputs = "";
        Part part;
        try (Scratch scratch = new Scratch()) {
            Path folder = cases.localCase(name, scratch);
            Map<String, Ledger> earlier = FleetLedger.of(job, name, out, scratch);
            inputs = Checksums.sha256(
                    CaseFolder.sources(folder).stream().map(Checksums::sha256).collect(Collectors.joining())
                            + LedgerFile.fleetRows(name, earlier));
            if (saved.isPresent()
                    && saved.get().solved()
                    && saved.get().inputs().equals(inputs)
                    && !outgrows(saved.get().model(), job, folder)) {
                progress.accept(1);
                return false;
            }
            part = solve(job, name, folder, threads, progress, inputs, earlier);
        } catch (IllegalArgumentException refused) {
            // The paper's method refuses a case that it cannot express.
            part = job.method() == Method.PAPER
                    ? failed(name, inputs, "bad_input", String.valueOf(refused.getMessage()))
                    : failed(name, inputs, "fault", Text.printable(refused.toString()));
        } catch (IOException | RuntimeException | OutOfMemoryError | StackOverflowError failure) {
            part = failed(
                    name,
                    inputs,
                    "fault",
                    failure instanceof OutOfMemoryError
                            ? "out of memory. Allow more, or use fewer threads or days."
                            : Text.printable(failure.toString()));
        }
        part.write(out, job, name);
        return true;
    }

    /**
     * Whether the case uses anything that an earlier model lacked. Also true if the case cannot be read, so that the case
     * is solved again and the problem is reported.
     */
    private static boolean outgrows(Part.Model model, Job job, Path folder) {
        if (model == Part.Model.DEVICES) {
            return false;
        }
        try {
            Case input = read(job, folder, warning -> {});
            return input.homes().stream()
                    .anyMatch(home -> CaseFolder.needsBehaviourColumns(home)
                            || (model == Part.Model.FIRST
                                    && home.curves()
                                            .map(Curves::voltVar)
                                            .orElse(input.voltVar())
                                            .followsPv()));
        } catch (BadInputException bad) {
            return true;
        }
    }

    static Case read(Job job, Path folder, Consumer<Notice> warnings) throws BadInputException {
        return CaseFolder.read(
                folder, Optional.ofNullable(job.first()), Optional.ofNullable(job.last()), warnings, note -> {});
    }

    private static Part solve(
            Job job,
            String name,
            Path folder,
            int threads,
            DoubleConsumer progress,
            String inputs,
            Map<String, Ledger> earlier) {
        List<String> warnings = new ArrayList<>();
        Case whole;
        try {
            whole = read(job, folder, warning -> warnings.add(within(folder, warning)));
        } catch (BadInputException bad) {
            progress.accept(1);
            int more = bad.problems().size() - MOST_PROBLEMS;
            String first = bad.problems().stream()
                    .limit(MOST_PROBLEMS)
                    .map(problem -> within(folder, problem))
                    .collect(Collectors.joining(" "));
            return failed(name, inputs, "bad_input", first + (more > 0 ? " And " + more + " more." : ""));
        }
        Map<String, Ledger> running = new HashMap<>();
        try {
            job.chosen()
                    .forEach(scenario -> running.put(
                            scenario.label(), rewound(earlier.getOrDefault(scenario.label(), Ledger.EMPTY), whole)));
        } catch (IllegalArgumentException counted) {
            progress.accept(1);
            return failed(name, inputs, "bad_input", String.valueOf(counted.getMessage()));
        }

        job.chosen().stream()
                .filter(scenario -> !earlier.isEmpty() && !earlier.containsKey(scenario.label()))
                .forEach(
                        scenario -> warnings.add(
                                0,
                                "the ledger has no rows for scenario " + scenario.label()
                                        + ", so it starts from nothing. To carry over another scenario's totals, change its label in the ledger."));
        Rows rows = new Rows(name);
        Options options = Options.defaults()
                .withMethod(job.method())
                .withGrouping(job.grouping())
                .withThreads(threads);
        Horizon horizon = whole.horizon();
        List<Horizon.Day> days = horizon.days();
        days.forEach(part -> {
            LocalDate day = part.date();
            Case input = whole.part(part.first(), part.count());
            if (horizon.time(part.first() - 1).local().toLocalDate().equals(day)
                    || horizon.time(part.first() + part.count())
                            .local()
                            .toLocalDate()
                            .equals(day)) {
                warnings.add("the profiles cover only a part of " + day
                        + ", which counts as a day. Choose whole days with --from and --to.");
            }
            for (Scenario scenario : job.chosen()) {
                try {
                    Result result = FairFeeder.solve(
                            input, scenario, options.withLedger(running.getOrDefault(scenario.label(), Ledger.EMPTY)));
                    rows.add(day, result);
                    if (job.keepsLedger()) {
                        running.put(scenario.label(), result.ledger());
                    }
                } catch (NoPowerFlowException collapse) {
                    rows.addFailure(day, scenario, "no_power_flow", String.valueOf(collapse.getMessage()));
                } catch (IllegalStateException unverified) {
                    rows.addFailure(day, scenario, "fault", String.valueOf(unverified.getMessage()));
                }
            }
            progress.accept(1.0 / days.size());
        });
        // The whole run is the ledger's latest period, so that the same days can be solved again.
        Map<String, Ledger> after = new TreeMap<>(earlier);
        job.chosen()
                .forEach(scenario -> after.put(
                        scenario.label(),
                        earlier.getOrDefault(scenario.label(), Ledger.EMPTY).plus(horizon, rows.losses(scenario))));
        return new Part(
                true,
                inputs,
                rows.finished(whole.homes().size(), warnings),
                job.keepsLedger() ? LedgerFile.fleetRows(name, after) : "");
    }

    /** A ledger without the period that a case replaces, so that the case's days can be added one at a time. */
    private static Ledger rewound(Ledger ledger, Case whole) {
        ledger.check(whole);
        Map<String, Ledger.Entry> entries = new HashMap<>();
        ClockTime start = whole.horizon().start();
        whole.homes()
                .forEach(home -> entries.put(
                        home.name(),
                        new Ledger.Entry(start, start, ledger.before(home.name(), start), start, LossTotals.NONE)));
        return new Ledger(entries);
    }

    private static Part failed(String name, String inputs, String status, String reason) {
        return new Part(false, inputs, new Rows(name).failed(status, reason), "");
    }

    /**
     * Returns a notice as text, with its path relative to the case's folder. The message is then the same wherever the
     * case was copied.
     */
    private static String within(Path folder, Notice notice) {
        Path file = notice.file().startsWith(folder) ? folder.relativize(notice.file()) : notice.file();
        return new Notice(
                        file.toString().isEmpty() ? Path.of(".") : file, notice.line(), notice.cause(), notice.remedy())
                .toString();
    }
}
