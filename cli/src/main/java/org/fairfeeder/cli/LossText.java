package org.fairfeeder.cli;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.fairfeeder.result.Comparison;
import org.fairfeeder.result.HomeResult;
import org.fairfeeder.result.Result;
import org.fairfeeder.result.Status;
import org.fairfeeder.text.Text;

/** Formats what the homes lose of their benefit as text for the terminal. */
final class LossText {
    private static final int MOST_NAMED = 5;

    /** A smaller share is 0.0% when it is shown. */
    private static final double LEAST_SHARE = 5e-4;

    private LossText() {}

    static void addRows(TextTable table, Result result) {
        worst(result)
                .ifPresent(home -> table.row(
                        "Benefit lost",
                        "at most " + Text.percent(home.benefitLostShare()) + ", at "
                                + home.home().name() + ": " + Text.fixed(home.billChange(), 2) + " of the "
                                + Text.fixed(home.benefit(), 2) + " that its equipment would save"));
        if (!result.worseThanNoEquipment().isEmpty()) {
            table.row("Worse off", worseOff(result));
        }
        result.cap()
                .filter(unused -> result.status() != Status.INFEASIBLE)
                .ifPresent(cap -> table.row(
                        "Cap on loss",
                        Text.percent(cap.maxLoss()) + " of each home's "
                                + cap.measure().noun()
                                + (cap.earlierDays() ? ", over all the days of the ledger" : "")
                                + (cap.met() ? "; kept" : "; not kept")
                                + ", with a worst loss of " + Text.percent(cap.worstShare())
                                + (cap.met()
                                                && cap.worstShare() > cap.maxLoss()
                                                && !Text.percent(cap.worstShare())
                                                        .equals(Text.percent(cap.maxLoss()))
                                        ? ", which is within the tolerance"
                                        : "")));
    }

    private static Optional<HomeResult> worst(Result result) {
        return result.worstInBenefit().filter(home -> home.benefitLostShare() >= LEAST_SHARE);
    }

    /** The home that loses most of its benefit, as a cell of a table. */
    static String cell(Result result) {
        return worst(result)
                .map(home -> home.home().name() + ", " + Text.percent(home.benefitLostShare()))
                .orElse("-");
    }

    private static String worseOff(Result result) {
        List<HomeResult> homes = result.worseThanNoEquipment();
        return Text.count(homes.size(), "home pays", "homes pay") + " more than with no PV or battery: "
                + homes.stream()
                        .limit(MOST_NAMED)
                        .map(home -> home.home().name())
                        .collect(Collectors.joining(", "))
                + (homes.size() > MOST_NAMED ? ", and others" : "");
    }

    /** A paragraph to follow a table of scenarios. */
    static String compared(Comparison comparison) {
        StringBuilder text = new StringBuilder(
                "A home's benefit is what its equipment would save it on a network with no limits.\n");
        comparison.results().forEach((scenario, result) -> {
            if (!result.worseThanNoEquipment().isEmpty()) {
                text.append("In " + scenario.label() + ", " + Text.printable(worseOff(result)) + ".\n");
            }
            result.cap()
                    .filter(unused -> result.status() != Status.INFEASIBLE)
                    .ifPresent(
                            cap -> text.append("In " + scenario.label() + ", the cap is " + Text.percent(cap.maxLoss())
                                    + " of that benefit, or about 1.5 times the least that can be reached.\n"));
        });
        return text + "\n";
    }
}
