package org.fairfeeder.cli;

import java.util.List;
import java.util.stream.IntStream;
import org.fairfeeder.formats.results.AdviceFolder;
import org.fairfeeder.planning.Advice;
import org.fairfeeder.planning.Figures;
import org.fairfeeder.planning.Remedy;
import org.fairfeeder.result.AdvisedFeeder;
import org.fairfeeder.text.Text;

/** Formats advice as text for the terminal. */
final class AdviceText {
    /** The table has this many remedies, and then only the best of each other kind. */
    private static final int MOST_ROWS = 4;

    private static final int LONGEST_SETTING = 160;

    private AdviceText() {}

    static String of(Advice advice) {
        StringBuilder text = new StringBuilder(
                CaseText.headline(advice.none().input()) + "\nScenario " + advice.scenario() + "\n\n");
        advice.answer().forEach(sentence -> text.append(sentence).append('\n'));
        boolean tested = advice.highDemandDay().isPresent();
        TextTable table = new TextTable("lllrrrrrll")
                .row(
                        "",
                        "",
                        advice.scenario().isCoordinated() ? "Limits" : "",
                        "Solar",
                        "Bills",
                        "Cost",
                        "Worst-off",
                        "Margin to",
                        tested ? "High" : "")
                .row(
                        "Case",
                        "Limits",
                        advice.scenario().isCoordinated() ? "today" : "",
                        "saved, kWh",
                        "saved",
                        "saved",
                        "home loses",
                        "lowest V",
                        tested ? "demand" : "",
                        "Setting");
        List<Remedy> shown = IntStream.range(0, advice.remedies().size())
                .filter(rank -> rank < MOST_ROWS
                        || advice.remedies().get(rank).changes().isEmpty()
                        || isFirstOfItsKind(advice, rank))
                .mapToObj(advice.remedies()::get)
                .toList();
        for (Remedy remedy : shown) {
            Figures figures = remedy.figures();

            table.row(
                    AdviceFolder.caseOf(advice, remedy),
                    figures.verdict(),
                    remedy.today().map(Figures::verdict).orElse(""),
                    Text.fixed(advice.savedKwh(remedy), 1),
                    Text.fixed(advice.billsSaved(remedy), 2),
                    Text.fixed(advice.costSaved(remedy), 2),
                    figures.worstHome().isEmpty() ? "-" : Text.percent(figures.worstShare()),
                    Text.fixed(figures.lowMarginV(), 1),
                    remedy.highDemandVerdict(),
                    cut(remedy.shortSetting()));
        }
        text.append('\n').append(table).append('\n');
        if (shown.size() < advice.remedies().size()) {
            text.append(AdviceFolder.REMEDIES)
                    .append(" has ")
                    .append(advice.remedies().size() - shown.size())
                    .append(" more.\n");
        }
        advice.background().forEach(sentence -> text.append(sentence).append('\n'));
        return text.append('\n').toString();
    }

    /** The best remedies of a fleet's worst feeders. */
    static String of(List<AdvisedFeeder> advised) {
        if (advised.isEmpty()) {
            return "No feeder needs a remedy.\n";
        }
        TextTable table =
                new TextTable("llrrll").row("Feeder", "Limits", "Lost, kWh", "Saved, kWh", "Remedy", "Setting");
        advised.forEach(each -> table.row(
                each.feeder(),
                each.verdict(),
                Text.fixed(each.lostKwh(), 1),
                Text.fixed(each.savedKwh(), 1),
                each.remedy(),
                cut(each.setting())));
        return "The best remedies for the worst feeders, in scenario "
                + advised.get(0).scenario() + ":\n\n" + table
                + "\nFor a feeder's other remedies and their case folders, run 'fairfeeder advise' on it.\n";
    }

    private static String cut(String setting) {
        return setting.length() > LONGEST_SETTING ? setting.substring(0, LONGEST_SETTING - 3) + "..." : setting;
    }

    private static boolean isFirstOfItsKind(Advice advice, int rank) {
        return advice.remedies().stream()
                        .map(Remedy::label)
                        .toList()
                        .indexOf(advice.remedies().get(rank).label())
                == rank;
    }
}
