package org.fairfeeder.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.fairfeeder.operation.Operation;
import org.fairfeeder.result.Result;
import org.fairfeeder.text.Text;

/** Formats a simulation as text for the terminal. */
final class OperationText {
    private OperationText() {}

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
