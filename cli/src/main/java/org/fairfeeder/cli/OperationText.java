package org.fairfeeder.cli;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.fairfeeder.model.Series;
import org.fairfeeder.operation.Envelopes;
import org.fairfeeder.operation.HomeEnvelope;
import org.fairfeeder.operation.Operation;
import org.fairfeeder.result.Result;
import org.fairfeeder.text.Text;

/** Formats envelopes and simulations as text for the terminal. */
final class OperationText {
    private OperationText() {}

    static String of(Envelopes envelopes) {
        TextTable table = new TextTable("ll")
                .row(
                        "Checked",
                        envelopes.verified()
                                ? "with all exporting, all importing and the worst corner found; every limit holds"
                                : "a limit is broken")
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
        int unlimited = envelopes.input().homes().size() - envelopes.homes().size();
        if (unlimited > 0) {
            table.row(
                    "Not controlled",
                    Text.count(unlimited, "home gets", "homes get")
                            + " no limit; the envelopes are safe only if their forecasts are right");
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

    static String of(Operation operation) {
        TextTable table = new TextTable("lllrrrrrl")
                .row("", "", "", "Intervals", "", "", "Curtailed", "Jain's", "Worst-off home,")
                .row("On", "Limits", "Voltage, V", "over / under", "Cost", "Bills", "kWh", "index", "solar lost");
        Operation plans = operation.onPlans().orElse(operation);
        Map<String, Result> labelled = new LinkedHashMap<>();
        for (Operation run : operation.onPlans().isPresent() ? List.of(plans, operation) : List.of(operation)) {
            Result played = run.played();
            String label = run.simulation().onEnvelopes() ? "envelopes" : "plans";
            labelled.put(label, played);
            table.row(
                    label,
                    ResultText.verdict(played),
                    ResultText.voltages(played.totals()),
                    run.overVoltageIntervals() + " / " + run.underVoltageIntervals(),
                    Text.fixed(played.totals().cost(), 2),
                    Text.fixed(played.totals().bills(), 2),
                    Text.fixed(played.totals().curtailedKwh(), 1),
                    TextTable.figure(played.fairness().jainIndex(played.scenario()), 2),
                    ResultText.worstOff(played));
        }
        TextTable notes = new TextTable("ll")
                .row(
                        "Forecast",
                        operation.simulation().forecast().label() + ", wrong by "
                                + Text.fixed(operation.forecastErrorKw(), 2) + " kW a home on average");
        LossText.addRows(notes, operation.played());
        plans.warmIterations()
                .ifPresent(warm -> notes.row(
                        "Warm starts",
                        Text.fixed(warm, 0) + " iterations a plan"
                                + (plans.coldIterations().isPresent()
                                        ? ", against " + TextTable.figure(plans.coldIterations(), 0) + " from cold"
                                        : "")
                                + ", on a sample"));
        operation
                .costOfSafety()
                .ifPresent(cost -> notes.row(
                        "Cost of safety",
                        Text.fixed(cost, 2) + (cost < 0 ? " (plans on these forecasts cost more); " : "; ")
                                + Text.fixed(operation.overImportLimitKwh(), 1)
                                + " kWh of demand went beyond import limits"));
        if (operation.unverifiedPlans() > 0) {
            notes.row(
                    "No safe plan",
                    "in " + Text.count(operation.unverifiedPlans(), "interval", "intervals")
                            + ", even by the forecast");
        }
        return CaseText.headline(operation.played().input()) + "\nScenario "
                + operation.played().scenario() + "\n\n" + table + "\n"
                + ResultText.baseNote(operation.played().input().network())
                + ResultText.uncontrolledNote(operation.played().input()) + ControlsText.compared(labelled) + notes
                + "\n";
    }
}
