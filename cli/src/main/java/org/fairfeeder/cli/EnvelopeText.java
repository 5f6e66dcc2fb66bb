package org.fairfeeder.cli;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.fairfeeder.formats.results.EnvelopeFolder;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.model.Series;
import org.fairfeeder.operation.EnvelopeTerms;
import org.fairfeeder.operation.Envelopes;
import org.fairfeeder.operation.Guarantee;
import org.fairfeeder.operation.HomeEnvelope;
import org.fairfeeder.text.Text;

/** Formats envelopes as text for the terminal. */
final class EnvelopeText {
    private EnvelopeText() {}

    static String of(Envelopes envelopes) {
        TextTable table = new TextTable("ll")
                .row("Checked", envelopes.verified() ? checked(envelopes) : "a limit is broken")
                .row(
                        "Export limits",
                        range(envelopes, HomeEnvelope::exportLimitKw) + "; "
                                + Text.fixed(envelopes.surplusOverLimitKwh(), 1)
                                + " kWh of surplus must be stored or lost")
                .row(
                        "Import limits",
                        range(envelopes, HomeEnvelope::importLimitKw) + "; "
                                + Text.fixed(envelopes.demandOverLimitKwh(), 1)
                                + " kWh of demand must come from batteries");
        table.row("Cost of any-mix", costOfAnyMix(envelopes));
        EnvelopeTerms terms = envelopes.terms();
        if (terms.sourceMarginV() > 0 || !envelopes.input().sourceVoltages().isEmpty()) {
            table.row(
                    "Source",
                    terms.sourceMarginV() > 0
                            ? "may be " + Text.plain(terms.sourceMarginV()) + " V higher or lower than the case says"
                            : "taken as exact; give --source-margin-v to allow for error");
        }
        int unlimited = envelopes.input().homes().size() - envelopes.homes().size();
        if (unlimited > 0) {
            table.row(
                    "Not controlled",
                    Text.count(unlimited, "home gets", "homes get")
                            + " no limit; the envelopes are safe only if their forecasts are right"
                            + (terms.forecastMarginKw() > 0
                                    ? ", to " + Text.plain(terms.forecastMarginKw()) + " kW a home"
                                    : ""));
        }
        return CaseText.headline(envelopes.input()) + "\nEnvelopes for scenario " + envelopes.scenario() + "\n\n"
                + table + "\n";
    }

    private static String range(Envelopes envelopes, Function<HomeEnvelope, Series> limits) {
        DoubleSummaryStatistics kw = envelopes.homes().stream()
                .flatMapToDouble(each -> Arrays.stream(limits.apply(each).toArray()))
                .summaryStatistics();
        return Text.fixed(kw.getMin(), 2) + " to " + Text.fixed(kw.getMax(), 2) + " kW, "
                + Text.fixed(kw.getAverage(), 2) + " on average";
    }

    private static String checked(Envelopes envelopes) {
        return envelopes.terms().guarantee() == Guarantee.TOGETHER
                ? "with all exporting and all importing; every limit holds, but a mix of the two may break one"
                : "with all exporting, all importing and the worst corner found; every limit holds";
    }

    private static String costOfAnyMix(Envelopes envelopes) {
        return envelopes.other().isEmpty()
                ? "not measured; add --cost-of-guarantee"
                : less(envelopes.gainOfTogether(each -> each.meanLimitKw(true)), 2, "kW", "export") + " and "
                        + less(envelopes.gainOfTogether(each -> each.meanLimitKw(false)), 2, "kW", "import")
                        + " than together, on average; "
                        + less(envelopes.gainOfTogether(each -> -each.surplusOverLimitKwh()), 1, "kWh", "surplus")
                        + " fits";
    }

    private static String less(OptionalDouble amount, int decimals, String unit, String what) {
        String digits = Text.fixed(Math.abs(amount.orElseThrow()), decimals);
        return digits + " " + unit + (amount.orElseThrow() < 0 && Double.parseDouble(digits) > 0 ? " more " : " less ")
                + what;
    }

    /** For export and then import, where and when the floor is not safe. */
    static List<String> floors(Envelopes envelopes) {
        return Stream.of(true, false)
                .flatMap(export -> floor(envelopes, export).stream())
                .toList();
    }

    private static Optional<String> floor(Envelopes envelopes, boolean export) {
        List<Envelopes.Shortfall> all =
                envelopes.belowFloors().filter(each -> each.export() == export).toList();
        ToDoubleFunction<Envelopes.Shortfall> limitKw =
                each -> each.home().limitKw(export).get(each.interval());
        Horizon horizon = envelopes.input().horizon();
        return all.stream()
                .min(Comparator.comparingDouble(limitKw))
                .map(worst -> "the floor of "
                        + Text.plain(
                                export
                                        ? envelopes.terms().exportFloorKw()
                                        : envelopes.terms().importFloorKw()) + " kW for "
                        + (export ? "export" : "import") + " is not safe at "
                        + Text.count(
                                all.stream()
                                        .map(each -> each.home().home().name())
                                        .distinct()
                                        .count(),
                                "home",
                                "homes")
                        + ", in "
                        + Text.count(
                                all.stream()
                                        .map(Envelopes.Shortfall::interval)
                                        .distinct()
                                        .count(),
                                "interval",
                                "intervals")
                        + " from " + horizon.time(all.get(0).interval())
                        + " to " + horizon.time(all.get(all.size() - 1).interval()) + ". The lowest limit is "
                        + Text.fixed(limitKw.applyAsDouble(worst), 2) + " kW, for "
                        + Text.quoted(worst.home().home().name()) + " at " + horizon.time(worst.interval())
                        + worst.home()
                                .bounds(export)
                                .get(worst.interval())
                                .map(bound -> ", because of the " + bound.kind().description() + " at "
                                        + Text.printable(bound.place()))
                                .orElse("")
                        + ". The lower limits were written, and " + EnvelopeFolder.BINDINGS + " lists them.");
    }
}
