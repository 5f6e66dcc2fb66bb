package org.fairfeeder.planning;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.fairfeeder.result.Status;
import org.fairfeeder.result.Totals;
import org.fairfeeder.text.Text;

/** Puts advice into sentences, for the terminal and the report alike. */
final class AdviceWords {
    /** A single kind of change is worth naming beside a combination if it saves this share of what the combination saves. */
    private static final double MOST_OF_THE_GAIN = 0.5;
    /** A voltage may be past its limit by this much. */
    private static final double TOLERANCE_V = 0.02;
    /** A smaller amount of energy is 0.0 when it is shown. */
    private static final double LEAST_KWH = 0.05;

    private AdviceWords() {}

    static List<String> background(Advice advice) {
        Figures now = advice.none().figures();
        Totals totals = now.totals();
        List<String> sentences = new ArrayList<>();
        String lost = totals.curtailedKwh() < LEAST_KWH
                ? "no solar"
                : Text.fixed(totals.curtailedKwh(), 1) + " kWh of solar ("
                        + Text.percent(totals.curtailedKwh() / totals.pvAvailableKwh()) + ")";
        sentences.add(
                "As it is, the feeder " + (now.status() == Status.FEASIBLE ? "" : "breaks a limit and ") + "loses "
                        + lost + "." + advice.cause().map(cause -> " " + cause).orElse(""));
        if (now.status() == Status.INFEASIBLE && advice.remedies().size() > 1) {
            sentences.add("The savings are measured from its least bad schedule, so they are rough.");
        }
        sentences.addAll(advice.notes());
        if (advice.remedies().size() > 1) {
            sentences.add(
                    "The ranking is by limits kept, then by cost, then by the smaller change. It leaves out the price of the works.");
        }
        return sentences;
    }

    static List<String> answer(Advice advice) {
        Remedy best = advice.best();
        Figures now = advice.none().figures();
        List<String> sentences = new ArrayList<>();
        if (!best.changes().isEmpty()) {
            sentences.add("Best remedy: " + Text.printable(best.shortSetting()) + ".");
            sentences.addAll(gains(advice, best));
        } else if (now.keepsLimits() && advice.cause().isEmpty()) {
            sentences.add("No remedy is needed.");
            sentences.add("The feeder keeps its limits, and they cost it almost no solar.");
        } else {
            sentences.add("No remedy that was tried does better than the feeder as it is.");
        }
        if (!best.figures().keepsLimits()) {
            sentences.add(best.figures()
                    .worstBreach()
                    .map(breach -> "A limit is still broken: " + breach.inWords()
                            + ". New lines or a larger transformer may be needed.")
                    .orElse("The cap on loss is still not kept."));
        }
        Totals left = best.figures().totals();
        advice.remainingCause()
                .ifPresent(cause -> sentences.add("The feeder would still lose "
                        + Text.percent(left.curtailedKwh() / left.pvAvailableKwh()) + " of its solar. " + cause));
        if (!best.passesHighDemand()) {
            sentences.add("It fails the test of high demand" + breach(best)
                    + ". Check it against a real day of high demand.");
        }
        simpler(advice).ifPresent(each -> {
            sentences.add("With less work, " + Text.printable(each.shortSetting())
                    + (now.keepsLimits()
                            ? " saves " + saved(advice, each) + " of what is lost now."
                            : " also keeps every limit."));
            needsCoordinator(advice, each).ifPresent(sentences::add);
        });
        if (Stream.concat(Stream.of(best), simpler(advice).stream())
                .allMatch(each -> !each.changes().isEmpty()
                        && needsCoordinator(advice, each).isPresent())) {
            sentences.add("For a remedy that needs no coordinator, ask for advice in the scenario today.");
        }
        rejected(advice).ifPresent(sentences::add);
        return sentences;
    }

    private static List<String> gains(Advice advice, Remedy best) {
        Figures now = advice.none().figures();
        List<String> sentences = new ArrayList<>();
        if (best.figures().keepsLimits() && !now.keepsLimits()) {
            sentences.add("With it every limit is kept, which is not so now.");
        }
        double savedKwh = advice.savedKwh(best);
        if (savedKwh >= LEAST_KWH) {
            sentences.add("It saves " + Text.fixed(savedKwh, 1) + " kWh of solar, which is " + saved(advice, best)
                    + " of what is lost now.");
        } else if (savedKwh <= -LEAST_KWH) {
            sentences.add("It loses " + Text.fixed(-savedKwh, 1) + " kWh more solar.");
        }
        double bills = advice.billsSaved(best);
        if (Math.abs(bills) >= 0.005) {
            sentences.add("The homes' bills " + (bills > 0 ? "fall" : "rise") + " by " + Text.fixed(Math.abs(bills), 2)
                    + " in all.");
        }
        double other = advice.costSaved(best) - bills;
        if (Math.abs(other) >= 0.005) {
            sentences.add("The grid cost and any battery wear " + (other > 0 ? "fall" : "rise") + " by "
                    + Text.fixed(Math.abs(other), 2) + ".");
        }
        if (other > Math.abs(bills) && best.changes().stream().anyMatch(SharedBattery.class::isInstance)) {
            sentences.add("That is most of the gain, and a battery would earn much of it on any network.");
        }
        if (best.figures().status() == Status.FEASIBLE) {
            sentences.add(margin(best.figures())
                    + best.highDemand()
                            .filter(Figures::keepsLimits)
                            .map(test -> ", and " + Text.fixed(Math.max(0, test.lowMarginV()), 1)
                                    + " V above it in the test of high demand")
                            .orElse("")
                    + ".");
        }
        needsCoordinator(advice, best).ifPresent(sentences::add);
        return sentences;
    }

    private static String margin(Figures figures) {
        return "The voltage stays " + Text.fixed(Math.max(0, figures.lowMarginV()), 1) + " V above its lower limit";
    }

    private static String saved(Advice advice, Remedy remedy) {
        return Text.percent(
                advice.savedKwh(remedy) / advice.none().figures().totals().curtailedKwh());
    }

    /** The ranking knows no prices for works. So if the best remedy needs much work, the least work that gives most of its gain is named too. */
    private static Optional<Remedy> simpler(Advice advice) {
        Remedy best = advice.best();
        boolean mending = !advice.none().figures().keepsLimits();
        return advice.remedies().stream()
                .filter(each -> !each.changes().isEmpty() && each.figures().keepsLimits() && each.passesHighDemand())
                .filter(each -> WORK.compare(each, best) < 0
                        && (mending
                                || advice.savedKwh(each)
                                        >= Math.max(LEAST_KWH, MOST_OF_THE_GAIN * advice.savedKwh(best))))
                .min(WORK);
    }

    /** Warns if a remedy keeps the lower limit only under coordination, unless the feeder as it is does worse. */
    private static Optional<String> needsCoordinator(Advice advice, Remedy remedy) {
        double marginV = remedy.todayLowMarginV().orElse(0);
        boolean worse = marginV < advice.none().todayLowMarginV().orElse(0) - TOLERANCE_V;
        return remedy.figures().keepsLimits()
                        && marginV < -TOLERANCE_V
                        && (worse || !advice.none().figures().keepsLimits())
                ? Optional.of("That needs the coordinator: without it, the voltage would fall "
                        + Text.fixed(-marginV, 1) + " V below its lower limit.")
                : Optional.empty();
    }

    private static final Comparator<Remedy> WORK = Comparator.comparing((Remedy remedy) -> remedy.changes().stream()
                    .map(Change::kind)
                    .max(Comparator.naturalOrder())
                    .orElse(RemedyKind.TAP))
            .thenComparingLong(remedy ->
                    remedy.changes().stream().map(Change::kind).distinct().count());

    /** Names a remedy that would be cheaper than the best, but for the test of high demand. */
    private static Optional<String> rejected(Advice advice) {
        return advice.remedies().stream()
                .filter(each -> each.figures().keepsLimits()
                        && !each.passesHighDemand()
                        && advice.savedKwh(each) > advice.savedKwh(advice.best()) + LEAST_KWH)
                .findFirst()
                .map(each -> "More would be saved by " + Text.printable(each.shortSetting())
                        + ", but that fails the test of high demand" + breach(each) + ".");
    }

    private static String breach(Remedy remedy) {
        return remedy.highDemand()
                .flatMap(Figures::worstBreach)
                .map(reading -> ": " + reading.inWords())
                .orElse("");
    }
}
