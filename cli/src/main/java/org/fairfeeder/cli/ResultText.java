package org.fairfeeder.cli;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.CircuitNetwork;
import org.fairfeeder.model.Network;
import org.fairfeeder.options.PaperSetting;
import org.fairfeeder.result.Curtailed;
import org.fairfeeder.result.Fairness;
import org.fairfeeder.result.LimitKind;
import org.fairfeeder.result.Result;
import org.fairfeeder.result.Status;
import org.fairfeeder.result.Totals;
import org.fairfeeder.result.Violation;
import org.fairfeeder.text.Text;

/** Formats one result as text for the terminal. */
final class ResultText {
    private ResultText() {}

    static String of(Result result) {
        Totals totals = result.totals();
        Fairness fairness = result.fairness();
        TextTable table = new TextTable("ll")
                .row(
                        "Limits",
                        verdict(result) + (result.status() == Status.FEASIBLE ? ", by an exact AC power flow" : ""));
        if (result.input().network() instanceof CircuitNetwork town
                && town.circuit().transformers().size() > 1
                && !result.violations().isEmpty()) {
            table.row("Broken", kinds(result.violations()) + "; transformers.csv says where");
        }
        Network network = result.input().network();
        table.row("Voltage", voltages(totals) + " V" + allowed(network))
                .row(
                        "Cost",
                        Text.fixed(totals.cost(), 2) + " (bills " + Text.fixed(totals.bills(), 2) + ", grid "
                                + Text.fixed(totals.gridCost(), 2)
                                + (totals.wearCost() > 0 ? ", battery wear " + Text.fixed(totals.wearCost(), 2) : "")
                                + ")")
                .row("Curtailed", curtailed(totals));
        fairness.worstOff()
                .ifPresent(worst -> table.row(
                                "Worst-off home",
                                worst.home().name() + " loses " + Text.percent(worst.curtailedShare())
                                        + " of its solar; " + TodayText.bill(worst, result.scenario()))
                        .row(
                                "Evenness",
                                "Jain's index " + TextTable.figure(fairness.jainIndex(result.scenario()), 2)
                                        + ", coefficient of variation "
                                        + TextTable.figure(fairness.coefficientOfVariation(), 2)));
        LossText.addRows(table, result);
        fairness.costOfFairness()
                .ifPresent(cost -> table.row("Cost of fairness", Text.fixed(cost, 2) + " above the efficient rule"));
        TodayText.addRows(table, result);
        ControlsText.addRows(table, result);
        result.search()
                .paper()
                .ifPresent(paper -> table.row(
                        "Paper's method",
                        "alpha " + Text.plain(paper.settings().getOrDefault(PaperSetting.ALPHA, 0.0))
                                + "; feasibility restoration topped the curtailment up by "
                                + Text.fixed(paper.toppedUpKwh(), 2)
                                + " kWh"));
        table.row(
                "Solved in",
                Text.fixed(result.search().duration().toMillis() / 1000.0, 2) + " s"
                        + (result.scenario().isCoordinated()
                                ? ", " + Text.count(result.search().iterations().size(), "iteration", "iterations")
                                : ""));
        StringBuilder text = new StringBuilder(
                CaseText.headline(result.input()) + "\nScenario " + result.scenario() + "\n\n" + table + "\n");
        if (result.scenario().isCoordinated()) {
            text.append(uncontrolledNote(result.input()));
        }
        if (result.status() == Status.VIOLATIONS) {
            result.explanations()
                    .forEach(explanation -> text.append(explanation).append("\n\n"));
        }
        return text + ControlsText.findings(result);
    }

    static String verdict(Result result) {
        return result.status() == Status.FEASIBLE
                ? "all kept"
                : result.violations().size() + " broken";
    }

    /** The number of broken limits of each kind. */
    private static String kinds(List<Violation> violations) {
        Map<LimitKind, Integer> counts = new EnumMap<>(LimitKind.class);
        violations.forEach(violation -> counts.merge(violation.worst().kind(), 1, Integer::sum));
        StringJoiner text = new StringJoiner(", ");
        counts.forEach((kind, count) -> text.add(kind.label().replace('_', ' ') + " (" + count + ")"));
        return text.toString();
    }

    private static String allowed(Network network) {
        return base(network).isEmpty()
                ? " (allowed: " + CaseText.limits(network) + ")"
                : " over all levels," + base(network) + "; each level has its own limits";
    }

    /** With several voltage levels, the words that say on which base a range of voltages is. */
    private static String base(Network network) {
        return network instanceof CircuitNetwork wired && !wired.levels().isEmpty()
                ? " on a " + Text.plain(network.nominalVoltageV()) + " V base"
                : "";
    }

    /** With several voltage levels, a paragraph to follow a table of voltages. */
    static String baseNote(Network network) {
        return base(network).isEmpty()
                ? ""
                : "The voltages of all levels are" + base(network) + ". Each level has its own limits.\n\n";
    }

    /** If some homes are not controlled, a paragraph that says which figures leave them out. */
    static String uncontrolledNote(Case input) {
        long count = input.homes().stream().filter(home -> !home.controlled()).count();
        if (count == input.homes().size()) {
            return "No home is controlled, so every scenario is the same as today.\n\n";
        }
        return count == 0
                ? ""
                : Text.count(count, "home is", "homes are")
                        + " not controlled. Under a rule, Jain's index and the worst-off home cover only the others.\n\n";
    }

    static String worstOff(Result result) {
        return result.fairness()
                .worstOff()
                .map(worst -> worst.home().name() + ", " + Text.percent(worst.curtailedShare()))
                .orElse("-");
    }

    static String voltages(Totals totals) {
        return Text.fixed(totals.minVoltageV(), 1) + " to " + Text.fixed(totals.maxVoltageV(), 1);
    }

    private static String curtailed(Totals totals) {
        Curtailed lost = totals.curtailed();
        if (lost.totalKwh() == 0) {
            return "nothing";
        }
        StringJoiner causes = new StringJoiner(", ", " (", ")").setEmptyValue("");
        cause(causes, lost.ruleKwh(), "by the rule");
        cause(causes, lost.exportLimitKwh(), "by export limits");
        cause(causes, lost.negativePriceKwh(), "given up at negative prices");
        cause(causes, lost.inverterKwh(), "by inverters");
        cause(causes, lost.disconnectedKwh(), "by disconnection");
        return Text.fixed(lost.totalKwh(), 1) + " kWh, " + Text.percent(lost.totalKwh() / totals.pvAvailableKwh())
                + " of the solar" + causes;
    }

    private static void cause(StringJoiner causes, double kwh, String words) {
        if (kwh >= 0.05) {
            causes.add(Text.fixed(kwh, 1) + " " + words);
        }
    }
}
