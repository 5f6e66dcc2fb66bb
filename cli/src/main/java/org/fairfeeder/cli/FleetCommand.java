package org.fairfeeder.cli;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.fairfeeder.fleet.Fleet;
import org.fairfeeder.fleet.Job;
import org.fairfeeder.formats.BadInputException;
import org.fairfeeder.formats.results.Extra;
import org.fairfeeder.formats.results.ResultFolder;
import org.fairfeeder.options.MaxLoss;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.report.Provenance;
import org.fairfeeder.report.Report;
import org.fairfeeder.result.FeederTotals;
import org.fairfeeder.result.FleetSummary;
import org.fairfeeder.text.Text;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Solves many feeders over many days. */
@Command(
        name = "fleet",
        description = "Solve every case under a folder, day by day, and rank the feeders.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = {
            "",
            "Run it again to resume. Only feeders that are new, changed or unfinished are solved.",
            "",
            "Example:",
            "  fairfeeder fleet feeders --out year --scenarios A,F,G \\",
            "      --from 2024-01-01 --to 2024-12-31"
        })
final class FleetCommand implements Callable<Integer> {
    private static final int USUAL_WORST = 5;

    private final Terminal terminal;

    @Parameters(
            index = "0",
            paramLabel = "DIR",
            description = "The folder that has the case folders, at any depth. On Spark it may be a URI.")
    String cases = "";

    @Mixin
    OutOption output = new OutOption();

    @Option(
            names = {"--scenarios", "--scenario"},
            paramLabel = "A,F",
            split = "[, ]+",
            hideParamSyntax = true,
            order = 1,
            description = "Letters, as in 'solve --help', or today (default: A,F).")
    List<String> letters = new ArrayList<>();

    @Option(
            names = "--from",
            paramLabel = "DATE",
            order = 2,
            description = "The first day, such as 2024-01-01 (default: each case's first).")
    @Nullable
    String from;

    @Option(
            names = "--to",
            paramLabel = "DATE",
            order = 3,
            description = "The last day, which is included (default: each case's last).")
    @Nullable
    String to;

    @Mixin
    DayOption day = new DayOption();

    @Mixin
    LossOptions loss = new LossOptions();

    @Option(
            names = "--ledger",
            paramLabel = "FILE",
            arity = "0..1",
            fallbackValue = "",
            order = 17,
            description =
                    "Carry each home's totals from day to day, and write them to ledger.csv. FILE is the ledger.csv of an earlier run to start from.")
    @Nullable
    String ledger;

    @Option(
            names = "--advise",
            order = 18,
            description = "Also name the best remedy for each of the worst feeders, as 'advise' finds it.")
    boolean advise;

    @Option(
            names = "--worst",
            paramLabel = "N",
            order = 18,
            description = "How many feeders get advice (default: " + USUAL_WORST + ").")
    @Nullable
    Integer worst;

    @Mixin
    MethodOption method = new MethodOption();

    @Mixin
    GroupsOption groups = new GroupsOption();

    @Mixin
    ThreadsOption threads = new ThreadsOption();

    @Option(
            names = "--master",
            paramLabel = "URL",
            order = 22,
            description = "Run on Apache Spark, as in spark://host:7077 or local[4].")
    @Nullable
    String master;

    @Mixin
    ReportOption report = new ReportOption();

    FleetCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws BadInputException {
        Job job = UsageException.guard(this::job);
        Optional<Extra.Content<FleetSummary>> page = report.skipped
                ? Optional.empty()
                : Optional.of((summary, text) -> Report.write(summary, provenance(job, summary), text));
        long started = System.nanoTime();
        Fleet.Run run;
        try (ProgressDisplay progress = new ProgressDisplay(terminal.err())) {
            run = master != null || System.getProperty("spark.master") != null
                    ? Fleet.onSpark(job, Optional.ofNullable(master), page, progress::advanced)
                    : Fleet.here(job, threads.most, page, progress::advanced);
        } catch (IllegalArgumentException misuse) {
            throw new UsageException(String.valueOf(misuse.getMessage()));
        }
        show(run, (System.nanoTime() - started) / 1e9);
        return run.summary().failed() < run.summary().feeders() ? Exit.DONE : Exit.BAD_INPUT;
    }

    private Job job() {
        Job job = new Job(cases, output.text, scenarios(), date(from), date(to), method.chosen, groups.chosen);
        Optional<MaxLoss> cap = loss.given();
        if (cap.isEmpty() && loss.measure != null) {
            cap = loss.applyTo(job.chosen().contains(Scenario.H) ? Scenario.H : Scenario.F)
                    .maxLoss();
        }
        if (worst != null && !advise) {
            throw new UsageException("--worst says how many feeders get advice, and none is asked for. Add --advise.");
        }
        Job advised = advise ? job.withAdvice(Objects.requireNonNullElse(worst, USUAL_WORST)) : job;
        Job capped = cap.map(advised::withMaxLoss).orElse(advised);
        return ledger == null
                ? capped
                : capped.withLedger(
                        Optional.of(ledger).filter(file -> !file.isEmpty()).map(Path::of));
    }

    private String scenarios() {
        return letters.isEmpty()
                ? "AF"
                : letters.stream()
                        .map(word -> word.matches("(?i)[a-h]*")
                                ? word
                                : Scenario.named(word).label())
                        .collect(Collectors.joining());
    }

    private @Nullable LocalDate date(@Nullable String end) {
        if (day.text != null && end != null) {
            throw new UsageException("--day is at odds with --from and --to. Keep one or the other.");
        }
        String given = day.text == null ? end : day.text;
        return given == null ? null : DayOption.parse(given);
    }

    private static Provenance provenance(Job job, FleetSummary summary) {
        String command = "fleet CASES --scenarios "
                + job.chosen().stream()
                        .map(Scenario::label)
                        .filter(label -> !label.equals("custom"))
                        .collect(Collectors.joining(","))
                + job.maxLoss()
                        .map(cap -> LossOptions.words(cap).replace(" --scenario H", ""))
                        .orElse("") + (job.keepsLedger() ? " --ledger" : "")
                + job.ledgerFile().map(file -> " LEDGER").orElse("")
                + (job.advised() == 0 ? "" : " --advise --worst " + job.advised())
                + (job.first() == null ? "" : " --from " + job.first())
                + (job.last() == null ? "" : " --to " + job.last()) + " --method "
                + job.method().label() + " --groups " + job.grouping().label();
        return ReportOption.withChecksums(command, Map.of("All the cases", summary.checksum()));
    }

    private void show(Fleet.Run run, double seconds) {
        FleetSummary summary = run.summary();
        TextTable table = new TextTable("llrrrrrr")
                .row("", "", "Feeder-", "Days", "Curtailed", "", "Worst-off home:", "")
                .row("", "Scenario", "days", "broken", "kWh", "Cost", "solar lost", "benefit lost");
        for (FeederTotals each : summary.totals()) {
            table.row(
                    each.scenario().label(),
                    each.scenario().description(),
                    String.valueOf(each.days()),
                    String.valueOf(each.daysBroken()),
                    Text.fixed(each.curtailedKwh(), 1),
                    Text.fixed(each.cost(), 2),
                    Text.percent(each.worstShare()),
                    each.worstBenefitLostShare().isPresent()
                            ? Text.percent(each.worstBenefitLostShare().getAsDouble())
                            : "-");
        }
        terminal.out()
                .println((summary.feeders() - summary.failed()) + " of "
                        + Text.count(summary.feeders(), "feeder", "feeders") + " solved in " + Text.fixed(seconds, 1)
                        + " s" + (run.reused() > 0 ? "; " + run.reused() + " already done" : "") + "\n\n" + table);
        List<String> disconnected = summary.totals().stream()
                .filter(each -> each.disconnectedKwh() >= 0.05)
                .map(each -> Text.fixed(each.disconnectedKwh(), 1) + " kWh in "
                        + each.scenario().label())
                .toList();
        if (!disconnected.isEmpty()) {
            terminal.out()
                    .println(
                            "Of the curtailed energy, disconnection causes " + String.join(", ", disconnected) + ".\n");
        }
        String folder = output.text.replaceFirst("/*$", "/");
        if (advise) {
            terminal.out().println(AdviceText.of(summary.advised()));
        }
        terminal.out().println("Results: " + folder + Fleet.DAYS);
        if (advise) {
            terminal.out().println("Advice: " + folder + Fleet.ADVICE);
        }
        if (!report.skipped) {
            terminal.out().println("Report: " + folder + ResultFolder.REPORT);
        }
        summary.failures().entrySet().stream()
                .limit(5)
                .forEach(failure -> terminal.warn(
                        Text.printable("feeder " + failure.getKey() + " was not solved. " + failure.getValue())));
        if (summary.failed() > 5) {
            terminal.warn(summary.failed() + " feeders in all were not solved. Each has a row with its reason.");
        }
        summary.totals().stream()
                .filter(each -> each.daysCapMissed() > 0)
                .forEach(each -> terminal.warn("in scenario " + each.scenario() + ", the cap is not kept on "
                        + Text.count(each.daysCapMissed(), "feeder-day", "feeder-days") + ". " + folder + Fleet.DAYS
                        + " gives the reasons."));
        if (summary.totals().stream()
                .anyMatch(each -> each.worstBenefitLostShare().isEmpty())) {
            terminal.warn(
                    "an earlier release solved some feeders, so their benefit is blank. To fill it in, run again into an empty folder.");
        }
        if (summary.warned() > 0) {
            terminal.warn(Text.count(summary.warned(), "feeder has", "feeders have")
                    + " warnings. The first of each is in " + folder + "feeders.csv.");
        }
        if (!output.text.contains("://")) {
            terminal.warnOfLeftovers(Path.of(output.text), Fleet.DAYS);
        }
    }
}
