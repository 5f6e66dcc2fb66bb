package org.fairfeeder.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.fairfeeder.formats.BadInputException;
import org.fairfeeder.formats.results.Extra;
import org.fairfeeder.formats.results.ResultFolder;
import org.fairfeeder.live.Broker;
import org.fairfeeder.live.EmbeddedBroker;
import org.fairfeeder.live.LiveRun;
import org.fairfeeder.live.Round;
import org.fairfeeder.live.Terms;
import org.fairfeeder.model.Case;
import org.fairfeeder.options.MaxLoss;
import org.fairfeeder.options.Options;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.report.Report;
import org.fairfeeder.result.Result;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Runs the coordinator and the homes of a case, which talk to each other through a broker. */
@Command(
        name = "live",
        description = "Solve a case with its coordinator and its homes talking only through an MQTT broker.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = {
            "",
            "With no --broker it starts one of its own, on 127.0.0.1. That one is for trials on one machine only."
        })
final class LiveCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Mixin
    CaseArgument input = new CaseArgument();

    @Mixin
    OutOption output = new OutOption();

    @Mixin
    RuleOptions rule = new RuleOptions();

    @Mixin
    LedgerOption ledger = new LedgerOption();

    @Mixin
    MethodOption method = new MethodOption();

    @Mixin
    SearchOptions searchOptions = new SearchOptions();

    @Mixin
    TodayOption today = new TodayOption();

    @Mixin
    TermsOptions termsOptions = new TermsOptions();

    @Mixin
    ReportOption report = new ReportOption();

    @Mixin
    BrokerOptions brokerOptions = new BrokerOptions();

    LiveCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws BadInputException {
        Path out = output.folder();
        Scenario scenario = rule.scenario();
        method.check(scenario);
        Options chosen = searchOptions.options(method.chosen);
        Terms terms = termsOptions.terms();
        Optional<Broker> given = brokerOptions.url == null ? Optional.empty() : Optional.of(brokerOptions.broker());
        Case whole = input.read(terminal);
        method.check(whole);
        Options options =
                ledger.check(ledger.applyTo(chosen, whole, scenario.maxLoss().map(MaxLoss::measure), terminal), whole);
        List<Extra<Result>> extras = report.extras((verified, page) -> Report.write(
                verified,
                input.provenance(
                        "live",
                        ledger.files(),
                        ScenarioOptions.words(scenario),
                        ledger.words(),
                        searchOptions.words(method.chosen),
                        today.words()),
                page));
        ResultFolder.checkForResult(whole, out, extras);
        LiveRun run;
        try (EmbeddedBroker embedded = given.isPresent() ? null : new EmbeddedBroker();
                ProgressDisplay progress = new ProgressDisplay(terminal.err())) {
            Broker broker = embedded == null ? given.orElseThrow() : embedded.broker();
            run = UsageException.guard(() -> LiveRun.of(
                    whole,
                    scenario,
                    today.applyTo(options, whole).withProgress(progress),
                    terms,
                    broker,
                    brokerOptions.feeder(whole),
                    terminal::log));
        }
        Result result = new UncontrolledHomes(whole, options).addTo(run.result());
        ProgressDisplay.whileWriting(terminal.err(), () -> ResultFolder.write(result, out, extras));
        Round.Traffic traffic = run.round().traffic();
        terminal.out().print(ResultText.of(result));
        terminal.out()
                .println("Each home answered " + traffic.questions() + " questions. It received "
                        + traffic.bytesToHomes() / 1000 / whole.homes().size() + " kB and sent "
                        + traffic.bytesFromHomes() / 1000 / whole.homes().size() + " kB.");
        terminal.out().println("Results: " + out);
        report.announce(out, terminal);
        today.warnIfMissing(result, terminal);
        terminal.flag(result);
        return Exit.of(result);
    }
}
