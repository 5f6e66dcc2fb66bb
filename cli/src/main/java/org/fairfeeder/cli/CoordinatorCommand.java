package org.fairfeeder.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.fairfeeder.formats.BadInputException;
import org.fairfeeder.formats.results.IssuedFile;
import org.fairfeeder.formats.results.LedgerFile;
import org.fairfeeder.live.Broker;
import org.fairfeeder.live.Coordinator;
import org.fairfeeder.live.Metrics;
import org.fairfeeder.live.Round;
import org.fairfeeder.live.Terms;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.model.Ledger;
import org.fairfeeder.operation.EnvelopeTerms;
import org.fairfeeder.options.Options;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.text.Text;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs the coordinator in live operation. */
@Command(
        name = "coordinator",
        description =
                "Issue plans or envelopes to the homes' agents through an MQTT broker, knowing only the network and its connections.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = {
            "",
            "Example:",
            "  fairfeeder coordinator parts/coordinator --out state --rounds 0 \\",
            "      --broker mqtt://127.0.0.1:1883"
        })
final class CoordinatorCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(
            index = "0",
            paramLabel = "REGISTER",
            description =
                    "A case folder as 'split' writes, with profiles only for homes that are not controlled. It is read again for each round.")
    Path folder = Path.of("");

    @Mixin
    OutOption output = new OutOption();

    @Option(
            names = "--rounds",
            paramLabel = "N",
            order = 1,
            description = "The number of rounds, one an interval; 0 goes on until it is stopped (default: 1).")
    int rounds = 1;

    @Option(
            names = "--start",
            paramLabel = "TIME",
            order = 2,
            description =
                    "Plan from this local time, such as 2024-11-30T00:00, with no wait between rounds (default: each coming interval, by the clock).")
    @Nullable
    LocalDateTime start;

    @Mixin
    LookAheadOption lookAhead = new LookAheadOption();

    @Mixin
    IssueOptions issue = new IssueOptions();

    @Mixin
    RuleOptions rule = new RuleOptions();

    @Option(
            names = "--ledger",
            paramLabel = "FILE",
            order = 17,
            description =
                    "Keep each home's totals in this file, so that a cap covers earlier days too. It is made if it is missing. Envelopes only read it.")
    @Nullable
    Path ledger;

    @Mixin
    MethodOption method = new MethodOption();

    @Mixin
    SearchOptions searchOptions = new SearchOptions();

    @Mixin
    TermsOptions termsOptions = new TermsOptions();

    @Mixin
    BrokerOptions brokerOptions = new BrokerOptions();

    @Mixin
    MetricsOptions metricsOptions = new MetricsOptions();

    CoordinatorCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws BadInputException, InterruptedException {
        Scenario scenario = rule.scenario();
        Options options = searchOptions.options(method.chosen);
        issue.check(scenario, options);
        method.check(scenario);
        Terms terms = termsOptions.terms();
        Broker broker = brokerOptions.broker();
        if (rounds < 0 || !(lookAhead.hours > 0 && lookAhead.hours <= 168)) {
            throw new UsageException("--rounds must be 0 or more, and --look-ahead above 0 and at most 168.");
        }
        EnvelopeTerms envelopeTerms = issue.envelope.terms(terminal);
        RoundClock clock = new RoundClock(Optional.ofNullable(start), lookAhead.hours, terms);
        RegisterFolder register = new RegisterFolder(folder, clock, issue, terminal);
        String feeder = brokerOptions.feeder(register.check());
        IssuedFile.check(output.folder());
        Optional<Ledger> earlier = ledger == null
                ? Optional.empty()
                : Optional.of(issue.envelopes() ? LedgerFile.read(ledger, register::warnOnce) : open(ledger));
        Optional<Metrics> metrics = metricsOptions.open(terminal);
        try (Coordinator coordinator = clock.followsClock() || rounds == 0
                ? Coordinator.awaitingBroker(
                        broker, feeder, scenario, options, terms, Optional.of(output.folder()), terminal::log)
                : new Coordinator(
                        broker, feeder, scenario, options, terms, Optional.of(output.folder()), terminal::log)) {
            metrics.ifPresent(served -> served.watch(coordinator));
            earlier.ifPresent(coordinator::keep);
            return run(coordinator, register, clock, envelopeTerms) ? Exit.DONE : Exit.NO_SCHEDULE;
        } finally {
            metrics.ifPresent(Metrics::close);
        }
    }

    /** Runs the rounds, and returns whether the last one issued plans or envelopes. */
    private boolean run(Coordinator coordinator, RegisterFolder register, RoundClock clock, EnvelopeTerms envelopeTerms)
            throws BadInputException, InterruptedException {
        Optional<Horizon> last = Optional.empty();
        for (long done = 1; ; done++) {
            boolean issued = false;
            try {
                issued = issue.envelopes()
                        ? issueEnvelopes(coordinator, register, last, envelopeTerms)
                        : plan(coordinator, register.read(last));
            } catch (BadInputException bad) {
                coordinator.skip(bad.problems().get(0).toString());
                if (!clock.followsClock() || done == 1) {
                    throw bad;
                }
            }
            Duration patience = clock.terms().patience();
            if (done == rounds) {
                coordinator.awaitConfirmations(patience);
                return issued;
            }
            last = Optional.of(register.horizon());
            // Confirmations are waited for only in time that is spare.
            if (clock.untilNext(last.get()).compareTo(patience) > 0) {
                coordinator.awaitConfirmations(patience);
            }
            Thread.sleep(clock.untilNext(last.get()).toMillis());
        }
    }

    /** Issues envelopes, or the default limits if the inputs are stale or cannot be used. */
    private boolean issueEnvelopes(
            Coordinator coordinator, RegisterFolder register, Optional<Horizon> last, EnvelopeTerms terms)
            throws BadInputException {
        Round round;
        try {
            Case input = register.read(last);
            if (ledger != null) {
                coordinator.keep(LedgerFile.read(ledger, register::warnOnce));
            }
            Optional<String> stale = register.staleness(input);
            round = stale.isPresent()
                    ? coordinator.withdraw(input.horizon(), stale.get())
                    : UsageException.guard(() -> coordinator.issueEnvelopes(input, terms, issue.validity()));
        } catch (BadInputException bad) {
            round = coordinator.withdraw(
                    register.horizon(), bad.problems().get(0).toString());
        } catch (UsageException unfit) {
            record(coordinator.withdraw(register.horizon(), String.valueOf(unfit.getMessage())));
            throw unfit;
        }
        record(round);
        return round.refusal().isEmpty();
    }

    private void record(Round round) throws BadInputException {
        if (round.homes().isEmpty()) {
            return;
        }
        IssuedFile.writeEnvelopes(
                round.horizon(),
                round.homes().stream()
                        .map(order -> new IssuedFile.Limits(order.home(), order.exportLimitKw(), order.importLimitKw()))
                        .toList(),
                output.folder());
        terminal.out()
                .println((round.refusal().isEmpty()
                                ? "Issued from " + round.horizon().start()
                                : "Default limits from now")
                        + ": " + output.folder().resolve(IssuedFile.NAME));
    }

    private Ledger open(Path file) throws BadInputException {
        if (Files.exists(file)) {
            return LedgerFile.read(file, terminal::warn);
        }
        LedgerFile.save(Ledger.EMPTY, file);
        terminal.log("started a new ledger in " + Text.printable(file.toString()));
        return Ledger.EMPTY;
    }

    private boolean plan(Coordinator coordinator, Case register) throws BadInputException {
        Round round = UsageException.guard(() -> coordinator.plan(register));
        if (round.refusal().isEmpty()) {
            if (ledger != null) {
                LedgerFile.save(coordinator.ledger().orElseThrow(), ledger);
            }
            IssuedFile.write(
                    round.horizon(),
                    round.homes().stream()
                            .map(order -> new IssuedFile.Row(order.home(), order.gridKw(), order.exportLimitKw()))
                            .toList(),
                    output.folder());
            terminal.out()
                    .println("Issued from " + round.horizon().start() + ": "
                            + output.folder().resolve(IssuedFile.NAME));
        }
        return round.refusal().isEmpty();
    }
}
