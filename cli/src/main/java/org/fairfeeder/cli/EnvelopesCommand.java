package org.fairfeeder.cli;

import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import org.fairfeeder.FairFeeder;
import org.fairfeeder.formats.BadInputException;
import org.fairfeeder.formats.results.CsipOptions;
import org.fairfeeder.formats.results.EnvelopeFolder;
import org.fairfeeder.formats.results.EnvoyControls;
import org.fairfeeder.formats.results.Extra;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.ClockTime;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.model.LossMeasure;
import org.fairfeeder.operation.EnvelopeCheck;
import org.fairfeeder.operation.EnvelopeTerms;
import org.fairfeeder.operation.Envelopes;
import org.fairfeeder.operation.Guarantee;
import org.fairfeeder.options.Options;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.report.Report;
import org.fairfeeder.text.Text;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Gives each home limits on export and import. */
@Command(
        name = "envelopes",
        description = "Give each home export and import limits that keep the network safe.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = {
            "",
            "It writes DIR/envelopes.csv, and CSIP-AUS documents for each home in DIR/csip-aus.",
            "",
            "Example:",
            "  fairfeeder envelopes my-street --out limits --rule uniform",
            "  fairfeeder envelopes my-street --out limits --guarantee together"
        })
final class EnvelopesCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Mixin
    CaseArgument input = new CaseArgument();

    @Mixin
    OutOption output = new OutOption();

    @Mixin
    TimeZoneOption timeZone = new TimeZoneOption();

    @Mixin
    RuleOptions rule = new RuleOptions();

    @Mixin
    GroupsOption groups = new GroupsOption();

    @Mixin
    ThreadsOption threads = new ThreadsOption();

    @Mixin
    EnvelopeOptions termsOptions = new EnvelopeOptions();

    @Option(
            names = "--cost-of-guarantee",
            negatable = true,
            order = 37,
            description =
                    "Also find the other guarantee's envelopes, to measure what any-mix costs (default: yes under any-mix).")
    @Nullable
    Boolean costOfGuarantee;

    @Mixin
    LedgerOption ledger = new LedgerOption();

    @Option(
            names = "--envoy-sites",
            paramLabel = "FILE",
            order = 44,
            description =
                    "A table of home and site_id. Also write the limits as JSON for the admin API of the utility server envoy.")
    @Nullable
    Path sites;

    @Mixin
    ReportOption report = new ReportOption();

    @Mixin
    CsipFlags csip = new CsipFlags();

    EnvelopesCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws BadInputException {
        Path out = output.folder();
        Scenario scenario = rule.scenario();
        if (scenario.maxLoss().isPresent()) {
            throw new UsageException(
                    "envelopes take neither --max-loss nor scenario H, because the homes plan alone within them. Choose a scenario from C to G.");
        }
        CsipOptions issue = csip.options();
        Options chosen = UsageException.guard(
                () -> Options.defaults().withGrouping(groups.chosen).withThreads(threads.most));
        EnvelopeTerms given = termsOptions.terms(terminal);
        EnvelopeTerms terms = given.withCostOfGuarantee(
                Objects.requireNonNullElse(costOfGuarantee, given.guarantee() == Guarantee.ANY_MIX));
        Case read = input.read(terminal);
        Options options = ledger.check(ledger.applyTo(chosen, read, Optional.of(LossMeasure.SOLAR), terminal), read);
        Instant start = start(read.horizon());
        List<Extra<Envelopes>> extras = new ArrayList<>(report.<Envelopes>extras((found, page) -> Report.write(
                found,
                input.provenance(
                        "envelopes",
                        ledger.files(),
                        ScenarioOptions.words(scenario),
                        " --groups " + groups.chosen.label(),
                        EnvelopeOptions.words(terms),
                        ledger.words()),
                page)));
        if (sites != null) {
            extras.add(EnvoyControls.of(EnvoyControls.readSites(sites, read, terminal::warn), start));
        }
        Envelopes envelopes;
        try (ProgressDisplay progress = new ProgressDisplay(terminal.err())) {
            envelopes = UsageException.guard(
                    () -> FairFeeder.envelopes(read, scenario, terms, options.withProgress(progress)));
        }
        ProgressDisplay.whileWriting(terminal.err(), () -> EnvelopeFolder.write(envelopes, start, issue, out, extras));
        terminal.out().print(EnvelopeText.of(envelopes));
        terminal.out().println("Results: " + out.resolve(EnvelopeFolder.LIMITS));
        report.announce(out, terminal);
        if (envelopes.verified() && sites != null) {
            terminal.out().println("For envoy: " + out.resolve(EnvoyControls.NAME));
        }
        if (envelopes.verified()) {
            terminal.out()
                    .println("CSIP-AUS " + issue.version().label() + " documents, issued at " + issue.issued()
                            + (issue.enterpriseNumber() == 0
                                    ? ", with no enterprise number. Give --enterprise-number before you send them."
                                    : "."));
        }
        EnvelopeText.floors(envelopes).forEach(terminal::warn);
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
                        + (envelopes.terms().forecastMarginKw()
                                                + envelopes.terms().sourceMarginV()
                                        > 0
                                ? " and the margins at their worst"
                                : "")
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
        ZoneId given = timeZone.zone();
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
