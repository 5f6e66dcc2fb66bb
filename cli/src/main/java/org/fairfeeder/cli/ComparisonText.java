package org.fairfeeder.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.fairfeeder.formats.results.ResultFolder;
import org.fairfeeder.model.Case;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.result.Comparison;
import org.fairfeeder.result.Fairness;
import org.fairfeeder.result.HomeResult;
import org.fairfeeder.result.Result;
import org.fairfeeder.text.Text;

/** Formats the scenarios side by side as text for the terminal. */
final class ComparisonText {
    private static final String SHADES = ".123456789#";
    private static final int MOST_COLUMNS = 60;

    private ComparisonText() {}

    static String of(Case compared, Comparison comparison) {
        TextTable table = new TextTable("lllrrrrrll")
                .row("", "", "", "", "", "Cost of", "Curtailed", "Jain's", "Worst-off home,", "Worst-off home,")
                .row(
                        "",
                        "Scenario",
                        "Limits",
                        "Voltage, V",
                        "Cost",
                        "fairness",
                        "kWh",
                        "index",
                        "solar lost",
                        "benefit lost");
        for (Scenario scenario : ResultFolder.COMPARED) {
            Result result = comparison.results().get(scenario);
            if (result == null) {
                if (comparison.failures().containsKey(scenario)) {
                    table.row(scenario.label(), scenario.description(), "collapses");
                }
                continue;
            }
            Fairness fairness = result.fairness();
            table.row(
                    scenario.label(),
                    scenario.description(),
                    ResultText.verdict(result),
                    ResultText.voltages(result.totals()),
                    Text.fixed(result.totals().cost(), 2),
                    TextTable.figure(fairness.costOfFairness(), 2),
                    Text.fixed(result.totals().curtailedKwh(), 1),
                    TextTable.figure(fairness.jainIndex(scenario), 2),
                    ResultText.worstOff(result),
                    LossText.cell(result));
        }
        Map<String, Result> labelled = new LinkedHashMap<>();
        comparison.results().forEach((scenario, result) -> labelled.put(scenario.label(), result));
        return CaseText.headline(compared) + "; limits " + CaseText.limits(compared.network()) + "\n\n" + table + "\n"
                + LossText.compared(comparison) + ResultText.baseNote(compared.network())
                + ResultText.uncontrolledNote(compared)
                + TodayText.compared(comparison) + ControlsText.compared(labelled) + strips(comparison);
    }

    /**
     * Draws a line for each scenario, in which one character shows a home's share of curtailed solar energy. The reader
     * can then see at a glance which homes lose. With many homes, each character shows the worst of several.
     */
    private static String strips(Comparison comparison) {
        TextTable table = new TextTable("ll");
        int each = 1;
        boolean any = false;
        for (Result result : comparison.results().values()) {
            List<HomeResult> homes = result.homes();
            each = (homes.size() + MOST_COLUMNS - 1) / MOST_COLUMNS;
            StringBuilder strip = new StringBuilder();
            for (int first = 0; first < homes.size(); first += each) {
                double share = 0;
                for (HomeResult home : homes.subList(first, Math.min(homes.size(), first + each))) {
                    share = Math.max(share, home.curtailedShare());
                }
                strip.append(SHADES.charAt((int) Math.round(10 * share)));
                any |= share >= 0.05;
            }
            table.row(result.scenario().label(), strip.toString());
        }
        String who = each == 1 ? "each home" : "the worst of each " + each + " homes";
        return any
                ? "Solar lost by " + who + ", in the case's order (. under 5%, 1 about 10%, 2 about 20%, # all):\n\n"
                        + table + "\n"
                : "";
    }
}
