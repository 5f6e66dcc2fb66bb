package org.fairfeeder.cli;

import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import org.fairfeeder.FairFeeder;
import org.fairfeeder.formats.BadInputException;
import org.fairfeeder.formats.results.CsipOptions;
import org.fairfeeder.formats.results.EnvelopeFolder;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.ClockTime;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.operation.EnvelopeCheck;
import org.fairfeeder.operation.Envelopes;
import org.fairfeeder.options.Options;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.text.Text;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Gives each home limits on export and import. */
@Command(
        name = "envelopes",
        description = "Give each home export and import limits that are safe whatever its neighbours do within theirs.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = {
            "",
            "It writes DIR/envelopes.csv, and CSIP-AUS documents for each home in DIR/csip-aus.",
            "",
            "Example:",
            "  fairfeeder envelopes my-street --out limits --rule uniform"
        })
final class EnvelopesCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Mixin
    CaseArgument input = new CaseArgument();

    @Option(
            names = "--out",
            paramLabel = "DIR",
            required = true,
            order = 0,
            description = "The folder to write the envelopes to. Required.")
    Path out = Path.of("");

    @Option(
            names = "--time-zone",
            paramLabel = "ZONE",
            order = 2,
            description =
                    "The clock of a case that has no time_zone, such as Australia/Sydney. CSIP-AUS times are in UTC.")
    @Nullable
    ZoneId zone;

    @Mixin
    RuleOptions rule = new RuleOptions();

    @Mixin
    GroupsOption groups = new GroupsOption();

    @Mixin
    CsipFlags csip = new CsipFlags();

    EnvelopesCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws BadInputException {
        Scenario scenario = rule.scenario();
        if (scenario.maxLoss().isPresent()) {
            throw new UsageException(
                    "envelopes take neither --max-loss nor scenario H, because the homes plan alone within them. Choose a scenario from C to G.");
        }
        CsipOptions issue = csip.options();
        Case read = input.read(terminal);
        Instant start = start(read.horizon());
        Envelopes envelopes;
        try (ProgressDisplay progress = new ProgressDisplay(terminal.err())) {
            envelopes = UsageException.guard(() -> FairFeeder.envelopes(
                    read,
                    scenario,
                    Options.defaults().withGrouping(groups.chosen).withProgress(progress)));
        }
        ProgressDisplay.whileWriting(terminal.err(), () -> EnvelopeFolder.write(envelopes, start, issue, out));
        terminal.out().print(OperationText.of(envelopes));
        terminal.out().println("Results: " + out.resolve(EnvelopeFolder.LIMITS));
        if (envelopes.verified()) {
            terminal.out()
                    .println("CSIP-AUS " + issue.version().label() + " documents, issued at " + issue.issued()
                            + (issue.enterpriseNumber() == 0
                                    ? ", with no enterprise number. Give --enterprise-number before you send them."
                                    : "."));
        }
        warnUnless(
                envelopes,
                EnvelopeCheck::anyDemand,
                "each home's PV and battery supply no more than its forecast demand");
        warnUnless(
                envelopes,
                EnvelopeCheck::anyInverters,
                "the inverters that have little or no sun all give reactive power, or none does");
        if (!envelopes.verified()) {
            explainFailure(envelopes);
        }
        return envelopes.verified() ? Exit.DONE : Exit.NO_SCHEDULE;
    }

    private void explainFailure(Envelopes envelopes) {
        List<EnvelopeCheck> failed =
                envelopes.checks().stream().filter(check -> !check.passed()).toList();
        Optional<String> cause = new UncontrolledHomes(envelopes.input(), Options.defaults())
                .explain(failed.stream().map(EnvelopeCheck::worstMix));
        terminal.err()
                .println("error: no envelope keeps the limits, so no CSIP-AUS documents were written. At "
                        + failed.get(0).time() + ", " + failed.get(0).worstMix().inWords()
                        + ". That is with every envelope at 0"
                        + (cause.isPresent()
                                ? "."
                                : ", so check the source's voltage, the limits and the demand's reactive power."));
        cause.ifPresent(sentences -> terminal.err().println("  " + sentences));
        if (failed.size() < envelopes.checks().size()) {
            terminal.err()
                    .println("  This happens in " + Text.count(failed.size(), "interval", "intervals")
                            + ", which checks.csv shows. In the others, the limits in " + EnvelopeFolder.LIMITS
                            + " passed their checks.");
        }
    }

    private void warnUnless(Envelopes envelopes, Predicate<EnvelopeCheck> guarantee, String condition) {
        List<EnvelopeCheck> narrower =
                envelopes.checks().stream().filter(guarantee.negate()).toList();
        if (!narrower.isEmpty()) {
            terminal.warn(
                    "in " + Text.count(narrower.size(), "interval", "intervals") + ", first at "
                            + narrower.get(0).time()
                            + ", the limits are safe only while " + condition
                            + ". Otherwise reactive power alone could break a limit, which no envelope can prevent. checks.csv marks these intervals.");
        }
    }

    private Instant start(Horizon horizon) {
        ZoneId given = zone;
        ClockTime start = horizon.start();
        if (given == null) {
            if (start.zone().isEmpty()) {
                terminal.warn(
                        "the case has no time zone, so its times are taken as UTC in the CSIP-AUS documents. Give --time-zone before you send them.");
            }
            return start.instant();
        } else if (start.zone().isPresent()) {
            throw new UsageException("the case has a time zone of its own. Leave --time-zone out.");
        }
        ZonedDateTime zoned = start.local().atZone(given);
        if (!zoned.plus(horizon.interval().multipliedBy(horizon.count() - 1L))
                .toLocalDateTime()
                .equals(horizon.time(horizon.count() - 1).local())) {
            throw new UsageException("the clocks change in " + given
                    + " during the case. Put time_zone in case.toml in place of --time-zone.");
        }
        return zoned.toInstant();
    }
}
