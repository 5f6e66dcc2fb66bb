package org.fairfeeder.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.fairfeeder.FairFeeder;
import org.fairfeeder.formats.BadInputException;
import org.fairfeeder.formats.casefolder.SplitCase;
import org.fairfeeder.formats.profiles.Profiles;
import org.fairfeeder.formats.results.Extra;
import org.fairfeeder.formats.results.ResultFolder;
import org.fairfeeder.model.Case;
import org.fairfeeder.operation.Forecast;
import org.fairfeeder.operation.Operation;
import org.fairfeeder.operation.Simulation;
import org.fairfeeder.options.MaxLoss;
import org.fairfeeder.options.Method;
import org.fairfeeder.options.Options;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.report.Provenance;
import org.fairfeeder.report.Report;
import org.fairfeeder.result.CapResult;
import org.fairfeeder.result.Result;
import org.fairfeeder.result.Violation;
import org.fairfeeder.text.Text;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Runs a feeder from forecasts over many days. */
@Command(
        name = "simulate",
        description = "Plan again in every interval from forecasts, and play each against the actual profiles.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = {
            "",
            "Example:",
            "  fairfeeder example tree-50-high week --days 8",
            "  fairfeeder simulate week --out results --forecast yesterday --on envelopes"
        })
final class SimulateCommand implements Callable<Integer> {
    /** Whether the homes are given plans or operating envelopes. */
    enum Basis {
        PLANS,
        ENVELOPES
    }

    private final Terminal terminal;

    @Mixin
    CaseArgument input = new CaseArgument();

    @Mixin
    OutOption output = new OutOption();

    @Option(
            names = "--forecast",
            paramLabel = "WHICH",
            order = 2,
            description =
                    "perfect, yesterday, or a meter file of forecasts (default: yesterday, or perfect if the case has only one day).")
    @Nullable
    String forecast;

    @Option(
            names = "--on",
            paramLabel = "WHAT",
            order = 3,
            description = "plans (default), or envelopes, which are then compared with plans.")
    Basis on = Basis.PLANS;

    @Mixin
    LookAheadOption lookAhead = new LookAheadOption();

    @Option(
            names = "--charge",
            paramLabel = "FILE",
            order = 5,
            description = "A table of home and soc_kwh that batteries start from. It may be outside their limits.")
    @Nullable
    Path charge;

    @Option(
            names = "--cold-starts",
            order = 6,
            description = "Also solve a sample of the plans from a cold start, to measure what warm starts save.")
    boolean coldStarts;

    @Mixin
    RuleOptions rule = new RuleOptions();

    @Mixin
    LedgerOption ledger = new LedgerOption();

    @Mixin
    MethodOption method = new MethodOption();

    @Mixin
    SearchOptions searchOptions = new SearchOptions();

    @Mixin
    ReportOption report = new ReportOption();

    /** The input files other than the case, keyed by the placeholders that stand for them in the recorded command. */
    private final Map<String, Path> files = new LinkedHashMap<>();

    SimulateCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws BadInputException {
        Path out = output.folder();
        Scenario scenario = rule.scenario();
        method.check(scenario);
        Options options = searchOptions.options(method.chosen);
        if (coldStarts
                && (options.method() == Method.PAPER || options.timeLimit().isPresent())) {
            throw new UsageException(
                    "--cold-starts compares whole searches by the exact method. Leave out --method paper and --time-limit.");
        }
        Optional<Case> withYesterday =
                input.day.text != null && (forecast == null || forecast.equals(Forecast.YESTERDAY.label()))
                        ? input.readWithYesterday(terminal)
                        : Optional.empty();
        Case actual = withYesterday.isPresent() ? withYesterday.get() : input.read(terminal);
        method.check(actual);
        Simulation simulation = simulation(actual);
        Options counted = ledger.applyTo(options, actual, scenario.maxLoss().map(MaxLoss::measure), terminal);
        List<Extra<Operation>> extras =
                report.extras((operation, page) -> Report.write(operation, provenance(simulation, scenario), page));
        ResultFolder.checkForOperation(actual, out, extras);
        Operation operation;
        try (ProgressDisplay progress = new ProgressDisplay(terminal.err())) {
            operation = UsageException.guard(
                    () -> FairFeeder.simulate(actual, scenario, simulation, counted.withProgress(progress)));
        }
        ProgressDisplay.whileWriting(terminal.err(), () -> ResultFolder.write(operation, out, extras));
        terminal.out().print(OperationText.of(operation));
        terminal.out().println("Results: " + out);
        report.announce(out, terminal);
        operation.played().cap().flatMap(CapResult::explanation).ifPresent(terminal::warn);
        if (operation.unverifiedPlans() > 0) {
            Result played = operation.played();
            new UncontrolledHomes(played.input(), options)
                    .explain(played.violations().stream().map(Violation::worst))
                    .ifPresent(cause -> terminal.warn("some intervals had no safe plan. " + cause));
        }
        if (operation.onPlans().orElse(operation).played().search().timedOut()) {
            terminal.warn("the time limit, which all the plans share, ended some of them. Cheaper ones may exist.");
        }
        return Exit.DONE;
    }

    private Simulation simulation(Case actual) throws BadInputException {
        Forecast chosen = forecast(actual);
        UsageException.guard(() -> chosen.applyTo(actual));
        Map<String, Double> measured =
                charge == null ? Map.of() : SplitCase.readCharges(charge, actual, terminal::warn);
        return UsageException.guard(() -> new Simulation(
                        chosen, on == Basis.ENVELOPES, Duration.ofSeconds((long) (3600 * lookAhead.hours)), measured)
                .withColdStarts(coldStarts));
    }

    private Forecast forecast(Case actual) throws BadInputException {
        String which = forecast;
        if (which == null && actual.horizon().count() * actual.horizon().intervalHours() <= 25) {
            terminal.warn(
                    "the case has no yesterday, so the forecasts are perfect. Give a longer case, or --forecast FILE.");
            return Forecast.PERFECT;
        } else if (which == null || which.equals(Forecast.YESTERDAY.label())) {
            return Forecast.YESTERDAY;
        } else if (which.equals(Forecast.PERFECT.label())) {
            return Forecast.PERFECT;
        } else if (!Files.exists(Path.of(which))) {
            throw new UsageException(
                    "there is no forecast " + Text.quoted(which) + ". Give perfect, yesterday, or a file.");
        }
        files.put("FORECAST", Path.of(which));
        return Forecast.of(Profiles.readFor(actual, Path.of(which), terminal::warn));
    }

    private Provenance provenance(Simulation simulation, Scenario scenario) {
        String words = " --forecast " + (files.isEmpty() ? simulation.forecast().label() : "FORECAST") + " --on "
                + on.name().toLowerCase(Locale.ROOT) + " --look-ahead " + Text.plain(lookAhead.hours)
                + (charge == null ? "" : " --charge CHARGE") + (coldStarts ? " --cold-starts" : "");
        if (charge != null) {
            files.put("CHARGE", charge);
        }
        files.putAll(ledger.files());
        return input.provenance(
                "simulate",
                files,
                words,
                ScenarioOptions.words(scenario),
                ledger.words(),
                searchOptions.words(method.chosen));
    }
}
