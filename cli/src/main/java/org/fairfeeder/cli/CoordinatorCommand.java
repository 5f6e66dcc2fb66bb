package org.fairfeeder.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import org.fairfeeder.formats.BadInputException;
import org.fairfeeder.formats.Notice;
import org.fairfeeder.formats.casefolder.SplitCase;
import org.fairfeeder.formats.results.IssuedFile;
import org.fairfeeder.formats.results.LedgerFile;
import org.fairfeeder.live.Broker;
import org.fairfeeder.live.Coordinator;
import org.fairfeeder.live.Round;
import org.fairfeeder.live.Terms;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.ClockTime;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.model.Ledger;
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
                "Plan with the homes' agents through an MQTT broker, knowing only the network and its connections.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = {
            "",
            "Example:",
            "  fairfeeder coordinator parts/coordinator --out state --rounds 0 \\",
            "      --broker mqtt://127.0.0.1:1883"
        })
final class CoordinatorCommand implements Callable<Integer> {
    private static final Duration USUAL_INTERVAL = Duration.ofMinutes(30);

    private final Terminal terminal;

    @Parameters(
            index = "0",
            paramLabel = "REGISTER",
            description =
                    "A case folder as 'split' writes, with profiles only for homes that are not controlled. It is read again for each round.")
    Path folder = Path.of("");

    @Option(
            names = "--out",
            paramLabel = "DIR",
            required = true,
            order = 0,
            description = "The folder in which it keeps what it has issued. Required.")
    Path out = Path.of("");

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

    @Option(
            names = "--look-ahead",
            paramLabel = "HOURS",
            order = 3,
            description = "How far each plan reaches (default: 24).")
    double hours = 24;

    @Mixin
    RuleOptions rule = new RuleOptions();

    @Option(
            names = "--ledger",
            paramLabel = "FILE",
            order = 17,
            description =
                    "Keep each home's totals in this file, so that a cap covers earlier days too. It is made if it is missing.")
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

    private final Set<Notice> warned = new HashSet<>();

    CoordinatorCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws BadInputException, InterruptedException {
        Scenario scenario = rule.scenario();
        method.check(scenario);
        Options options = searchOptions.options(method.chosen);
        Terms terms = termsOptions.terms();
        Broker broker = brokerOptions.broker();
        if (rounds < 0 || !(hours > 0 && hours <= 168)) {
            throw new UsageException("--rounds must be 0 or more, and --look-ahead above 0 and at most 168.");
        }
        Case register = read(Optional.empty(), terms);
        IssuedFile.check(out);
        Optional<Ledger> earlier = ledger == null ? Optional.empty() : Optional.of(open(ledger));
        try (Coordinator coordinator = new Coordinator(
                broker, brokerOptions.feeder(register), scenario, options, terms, Optional.of(out), terminal::log)) {
            earlier.ifPresent(coordinator::keep);
            boolean issued = plan(coordinator, register);
            Horizon last = register.horizon();
            for (int done = 1; done != rounds; done++) {
                if (start == null) {
                    Thread.sleep(Math.max(
                            0,
                            Duration.between(
                                            ClockTime.at(
                                                            ZonedDateTime.now(ZoneId.systemDefault()),
                                                            last.start().zone())
                                                    .instant(),
                                            last.time(1).instant().minus(lead(terms)))
                                    .toMillis()));
                }
                try {
                    register = read(Optional.of(last.time(1)), terms);
                    last = register.horizon();
                    issued = plan(coordinator, register);
                } catch (BadInputException bad) {
                    coordinator.skip(bad.problems().get(0).toString());
                    if (start != null) {
                        throw bad;
                    }
                    last = last.part(1, last.count());
                    issued = false;
                }
            }
            return issued ? Exit.DONE : Exit.NO_SCHEDULE;
        }
    }

    private Ledger open(Path file) throws BadInputException {
        if (Files.exists(file)) {
            return LedgerFile.read(file, terminal::warn);
        }
        LedgerFile.save(Ledger.EMPTY, file);
        terminal.log("started a new ledger in " + Text.printable(file.toString()));
        return Ledger.EMPTY;
    }

    /** Returns how long a round begins before the first interval that it plans. */
    private static Duration lead(Terms terms) {
        return terms.deadline().plus(terms.patience());
    }

    private Case read(Optional<ClockTime> next, Terms terms) throws BadInputException {
        return SplitCase.readRegister(
                folder,
                (zone, stated) -> {
                    Duration interval = stated.orElse(USUAL_INTERVAL);
                    return new Horizon(first(next, zone, interval, terms), interval, (int)
                            Math.max(1, 3600 * hours / interval.toSeconds()));
                },
                warning -> {
                    if (warned.add(warning)) {
                        terminal.warn(warning);
                    }
                });
    }

    /**
     * Returns the start of the first interval that the next round plans. A coordinator that follows the clock chooses
     * the first interval that leaves enough time for a whole round.
     */
    private ClockTime first(Optional<ClockTime> next, Optional<ZoneId> zone, Duration interval, Terms terms) {
        LocalDateTime given = start;
        if (given != null) {
            return next.orElseGet(
                    () -> zone.map(place -> ClockTime.of(given.atZone(place))).orElseGet(() -> ClockTime.of(given)));
        }
        ClockTime ready = ClockTime.at(
                ZonedDateTime.now(ZoneId.systemDefault()).plus(terms.deadline()).truncatedTo(ChronoUnit.SECONDS), zone);
        ClockTime coming =
                ready.plus(interval.minusSeconds(ready.local().toLocalTime().toSecondOfDay() % interval.toSeconds()));
        return next.filter(time -> !time.instant().isBefore(ready.instant())).orElse(coming);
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
                    out);
            terminal.out().println("Issued from " + round.horizon().start() + ": " + out.resolve(IssuedFile.NAME));
        }
        return round.refusal().isEmpty();
    }
}
