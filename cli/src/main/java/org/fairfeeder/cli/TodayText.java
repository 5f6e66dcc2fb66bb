package org.fairfeeder.cli;

import java.util.Comparator;
import org.fairfeeder.model.Network;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.result.AgainstToday;
import org.fairfeeder.result.Comparison;
import org.fairfeeder.result.HomeResult;
import org.fairfeeder.result.Result;
import org.fairfeeder.result.Totals;
import org.fairfeeder.text.Text;

/** Formats the gains against the scenario today as text for the terminal. */
final class TodayText {
    /** The least difference in voltage that the text shows. */
    private static final double SHOWN_V = 0.05;

    private TodayText() {}

    /** Adds the rows of one result, if it was measured against today. */
    static void addRows(TextTable table, Result result) {
        if (result.scenario().equals(Scenario.TODAY)) {
            return;
        }
        AgainstToday.of(result)
                .ifPresent(change -> table.row(
                                "Today",
                                ResultText.voltages(change.today()) + " V"
                                        + outside(change.today(), result.input().network()) + ", cost "
                                        + Text.fixed(change.today().cost(), 2) + ", "
                                        + Text.fixed(change.today().curtailedKwh(), 1) + " kWh curtailed")
                        .row(
                                "Against today",
                                "cost " + signed(change.costChange(), 2) + ", bills " + signed(change.billsChange(), 2)
                                        + ", curtailed " + signed(change.curtailedChangeKwh(), 1) + " kWh")
                        .row(
                                "",
                                Text.count(change.homesPayingLess(), "home pays", "homes pay") + " less and "
                                        + (change.homesPayingMore() == 0
                                                ? "none pays more"
                                                : Text.count(change.homesPayingMore(), "pays", "pay")
                                                        + " more; the largest rise is " + largestRise(result))));
    }

    /** With several voltage levels, one range does not show whether a limit is broken. */
    private static String outside(Totals today, Network network) {
        boolean past = today.maxVoltageV() > network.maxVoltageV() + SHOWN_V
                || today.minVoltageV() < network.minVoltageV() - SHOWN_V;
        return past && ResultText.baseNote(network).isEmpty() ? " (outside the limits)" : "";
    }

    /** A home's bill against today's. If that was not measured, the bill is against scenario A. */
    static String bill(HomeResult home, Scenario scenario) {
        if (scenario.equals(Scenario.TODAY)) {
            return "its bill is " + Text.fixed(home.bill(), 2);
        }
        double change = home.billChangeToday().orElse(home.billChange());
        return "its bill is " + Text.fixed(Math.abs(change), 2) + (change < 0 ? " below" : " above")
                + (home.billChangeToday().isPresent() ? " today's" : " scenario A");
    }

    /** A table of each scenario's changes, or nothing if today has no result. */
    static String compared(Comparison comparison) {
        if (!comparison.results().containsKey(Scenario.TODAY)) {
            return "";
        }
        TextTable table = new TextTable("lrrrrrl")
                .row("", "", "", "Curtailed", "Homes that", "Homes that", "Largest rise")
                .row("", "Cost", "Bills", "kWh", "pay less", "pay more", "in a bill");
        for (Result result : comparison.results().values()) {
            AgainstToday.of(result)
                    .filter(unused -> !result.scenario().equals(Scenario.TODAY))
                    .ifPresent(change -> table.row(
                            result.scenario().label(),
                            signed(change.costChange(), 2),
                            signed(change.billsChange(), 2),
                            signed(change.curtailedChangeKwh(), 1),
                            String.valueOf(change.homesPayingLess()),
                            String.valueOf(change.homesPayingMore()),
                            change.homesPayingMore() == 0 ? "-" : largestRise(result)));
        }
        return "Change from today (a gain is negative; in A and B, controlled homes never disconnect at a high voltage):\n\n"
                + table + "\n";
    }

    private static String largestRise(Result result) {
        HomeResult home = result.homes().stream()
                .max(Comparator.comparingDouble(each -> each.billChangeToday().orElse(0)))
                .orElseThrow();
        return Text.fixed(home.billChangeToday().orElse(0), 2) + " at "
                + home.home().name();
    }

    private static String signed(double value, int decimals) {
        String text = Text.fixed(value, decimals);
        return Double.parseDouble(text) > 0 ? "+" + text : text;
    }
}
