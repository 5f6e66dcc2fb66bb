package org.fairfeeder.planning;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.fairfeeder.result.Reading;
import org.fairfeeder.result.Status;
import org.fairfeeder.result.Totals;
import org.fairfeeder.text.Text;

/** Puts advice into sentences, for the terminal and the report alike. */
final class AdviceWords {
    /** A single kind of change is worth naming beside a combination if it saves this share of what the combination saves. */
    private static final double MOST_OF_THE_GAIN = 0.5;

    /** A smaller amount of energy is 0.0 when it is shown. */
    private static final double LEAST_KWH = 0.05;

    private AdviceWords() {}

    static List<String> background(Advice advice) {
        Figures now = advice.none().figures();
        List<String> sentences = new ArrayList<>();
        sentences.add("With no change, in scenario " + advice.scenario().label() + ", the feeder " + state(now) + "."
                + advice.cause().map(cause -> " " + cause).orElse(""));
        if (advice.remedies().size() > 1) {
            sentences.add("The savings are measured against that"
                    + (now.status() == Status.INFEASIBLE ? " least bad schedule, so they are rough." : "."));
        }
        advice.none()
                .today()
                .ifPresent(today -> sentences.add("Today, with no coordinator, it " + state(today)
                        + ". The bills are then " + Text.fixed(today.totals().bills(), 2) + ", and they are "
                        + Text.fixed(advice.best().figures().totals().bills(), 2) + " in the first row of the table."));
        sentences.addAll(advice.notes());
        if (advice.remedies().size() > 1) {
            sentences.add(
                    "The ranking is by limits kept, then by cost, then by the smaller change. It leaves out the price of the works.");
        }
        return sentences;
    }

    private static String state(Figures figures) {
        Totals totals = figures.totals();
        return (figures.status() == Status.FEASIBLE ? "" : "breaks a limit and ") + "loses "
                + (totals.curtailedKwh() < LEAST_KWH
                        ? "no solar"
                        : Text.fixed(totals.curtailedKwh(), 1) + " kWh of solar ("
                                + Text.percent(totals.curtailedKwh() / totals.pvAvailableKwh()) + ")");
    }

    static List<String> answer(Advice advice) {
        Remedy best = advice.best();
        List<String> sentences = new ArrayList<>(List.of(headline(advice)));
        if (!best.changes().isEmpty()) {
            sentences.addAll(gains(advice, best));
        }
        if (best.needsCoordinator()) {
            sentences.add((best.changes().isEmpty()
                            ? "Without the coordinator, "
                            : "That needs the coordinator. Without it, ")
                    + alone(best) + ".");
        }
        sentences.addAll(leftOver(advice, best));
        Optional<Remedy> simpler = simpler(advice);
        simpler.ifPresent(each -> sentences.add("With less work, " + Text.printable(each.shortSetting())
                + (isSound(advice.none())
                        ? " saves " + saved(advice, each) + " of the lost solar."
                        : " also keeps every limit.")
                + (each.needsCoordinator()
                        ? " That needs the coordinator" + (best.needsCoordinator() ? " too." : ".")
                        : "")));
        if (best.needsCoordinator() && simpler.stream().allMatch(Remedy::needsCoordinator)) {
            sentences.add("For a feeder with no coordinator, ask for advice in the scenario today.");
        }
        rejected(advice).ifPresent(sentences::add);
        return sentences;
    }

    private static boolean isSound(Remedy remedy) {
        return remedy.figures().keepsLimits();
    }

    private static String headline(Advice advice) {
        Remedy best = advice.best();
        if (!best.changes().isEmpty()) {
            return "Best remedy: " + Text.printable(best.shortSetting()) + ".";
        } else if (isSound(best) && advice.cause().isEmpty()) {
            return "No remedy is needed"
                    + (best.highDemand().stream().allMatch(Figures::keepsLimits) ? "" : " on the days of the case")
                    + (best.needsCoordinator() ? " if the homes are coordinated." : ".");
        }
        return "No remedy that was tried does better than the feeder as it is.";
    }

    /** What goes wrong without the coordinator. */
    private static String alone(Remedy remedy) {
        return remedy.today()
                .flatMap(Figures::worstBreach)
                .map(Reading::inWords)
                .orElseGet(() -> "the voltage falls "
                        + Text.fixed(-remedy.todayLowMarginV().orElse(0), 1)
                        + " V below its lower limit in the test of high demand");
    }

    /** What is still wrong with the best remedy in place. */
    private static List<String> leftOver(Advice advice, Remedy best) {
        List<String> sentences = new ArrayList<>();
        if (!isSound(best)) {
            sentences.add(best.figures()
                    .worstBreach()
                    .map(breach -> "A limit is still broken: " + breach.inWords() + ".")
                    .orElse("The cap on loss is still not kept."));
        }
        Totals left = best.figures().totals();
        advice.remainingCause()
                .ifPresent(cause -> sentences.add("The feeder would still lose "
                        + Text.percent(left.curtailedKwh() / left.pvAvailableKwh()) + " of its solar. " + cause));
        if (!best.passesHighDemand()) {
            sentences.add("It fails the test of high demand" + breach(best)
                    + ". Check it against a real day of high demand.");
        } else if (isSound(best) && !best.highDemand().stream().allMatch(Figures::keepsLimits)) {
            sentences.add("A limit breaks in the test of high demand"
                    + (best.changes().isEmpty() ? "" : ", as it does with no change") + breach(best) + ".");
        }
        return sentences;
    }

    private static List<String> gains(Advice advice, Remedy best) {
        Figures now = advice.none().figures();
        List<String> sentences = new ArrayList<>();
        if (best.figures().keepsLimits() && !now.keepsLimits()) {
            sentences.add("With it, " + (now.status() == Status.FEASIBLE ? "the cap on loss" : "every limit")
                    + " is kept, which is not so without it.");
        }
        if (best.highDemandVerdict().equals("passed")
                && now.keepsLimits()
                && advice.none().highDemandVerdict().equals("no worse")) {
            sentences.add("With it, the limits are kept in the test of high demand, which is not so without it.");
        }
        double savedKwh = advice.savedKwh(best);
        if (savedKwh >= LEAST_KWH) {
            sentences.add("In scenario " + advice.scenario().label() + ", it saves " + Text.fixed(savedKwh, 1)
                    + " kWh of solar, which is " + saved(advice, best) + " of what is lost without it.");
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
        boolean mending = !isSound(advice.none());
        return advice.remedies().stream()
                .filter(each -> !each.changes().isEmpty() && each.figures().keepsLimits() && each.passesHighDemand())
                .filter(each -> WORK.compare(each, best) < 0
                        && (mending
                                || advice.savedKwh(each)
                                        >= Math.max(LEAST_KWH, MOST_OF_THE_GAIN * advice.savedKwh(best))))
                .min(WORK);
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
