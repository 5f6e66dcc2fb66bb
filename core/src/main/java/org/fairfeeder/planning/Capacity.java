package org.fairfeeder.planning;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairfeeder.model.Case;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.text.Text;

/**
 * How much PV a feeder can take, with coordination and without it.
 *
 * @param day the part of the case that was solved, with the homes as the case has them
 * @param scenario the coordinated scenario. The other is {@link Scenario#TODAY}
 * @param placements in the order of the shares and then of the draws, with today first
 * @param present the feeder as it stands, today and then coordinated. Its draw is 0
 * @param cause a sentence on what limits the capacity under coordination, if anything does
 * @param notes sentences on how the study was made
 */
public record Capacity(
        Case day,
        Scenario scenario,
        CapacityTerms terms,
        List<Placement> placements,
        List<Placement> present,
        Optional<String> cause,
        List<String> notes) {
    /** Copies the lists. */
    public Capacity {
        placements = List.copyOf(placements);
        present = List.copyOf(present);
        notes = List.copyOf(notes);
    }

    /** Today, and then the coordinated scenario. */
    public List<Scenario> scenarios() {
        return List.of(Scenario.TODAY, scenario);
    }

    /** The share of the case's homes that have PV now. */
    public double presentShare() {
        return (double) present.get(0).pvHomes() / day.homes().size();
    }

    /** The smallest of the shares that were tried at which a threshold is exceeded. If the feeder is within it now, only larger shares count. */
    public Spread first(Scenario solved, Threshold threshold) {
        Predicate<Placement> exceeded = each -> each.exceeds(threshold, terms.tolerableLoss());
        return overDraws(draw -> counted(solved, draw, exceeded)
                .filter(exceeded)
                .mapToDouble(Placement::share)
                .findFirst()
                .orElse(Double.POSITIVE_INFINITY));
    }

    /** The hosting capacity: the last share before a limit breaks, or the feeder loses more than is tolerable. It is 0 if the first share fails. */
    public Spread hosted(Scenario solved) {
        return overDraws(draw -> hosted(solved, draw));
    }

    /** The hosting capacity that coordination adds. Its median is the difference of the two medians, and its range is taken draw by draw. */
    public Spread gain() {
        Spread paired = overDraws(draw -> Text.significant(hosted(scenario, draw) - hosted(Scenario.TODAY, draw), 6));
        return new Spread(
                Text.significant(
                        hosted(scenario).median() - hosted(Scenario.TODAY).median(), 6),
                paired.least(),
                paired.most());
    }

    private double hosted(Scenario solved, int draw) {
        return counted(solved, draw, this::isTooMuch)
                .takeWhile(each -> !isTooMuch(each))
                .mapToDouble(Placement::share)
                .max()
                .orElse(0);
    }

    private boolean isTooMuch(Placement placement) {
        return placement.isTooMuch(terms.tolerableLoss());
    }

    /** A draw's placements. If the feeder as it stands does not fail, they start from it, because a smaller share is a feeder that nobody will build. */
    private Stream<Placement> counted(Scenario solved, int draw, Predicate<Placement> fails) {
        Placement now = present.get(scenarios().indexOf(solved));
        Stream<Placement> drawn = placements.stream()
                .filter(each -> each.draw() == draw && each.scenario().equals(solved));
        return fails.test(now)
                ? drawn
                : Stream.concat(Stream.of(now), drawn.filter(each -> each.share() > now.share()));
    }

    private Spread overDraws(IntToDoubleFunction value) {
        return Spread.of(IntStream.rangeClosed(1, terms.draws()).mapToDouble(value));
    }

    /** The answer in a few sentences. */
    public List<String> answer() {
        Spread gain = gain();
        List<String> sentences = new ArrayList<>(List.of(
                "Without coordination, the feeder " + takes(Scenario.TODAY) + ".",
                "With coordination, it " + takes(scenario) + "."));
        if (gain.median() > 0) {
            sentences.add("So coordination makes room for PV on "
                    + (hosted(scenario).median() < last() || last() == 1 ? "" : "at least ") + "another "
                    + Spread.words(gain.median()) + " of the homes.");
        } else if (hosted(scenario).median() < last()
                && first(scenario, Threshold.LIMITS).median()
                        > first(Scenario.TODAY, Threshold.LIMITS).median()) {
            sentences.add("Coordination keeps the limits with more PV than that, but only by losing more than "
                    + Spread.words(terms.tolerableLoss()) + " of the solar.");
        }
        if (presentShare() > 0) {
            sentences.add("PV is on " + Spread.words(presentShare()) + " of the homes now. Today the feeder "
                    + stands(present.get(0)) + ". With coordination, it " + stands(present.get(1)) + ".");
        }
        return sentences;
    }

    /** Sentences on how to read the figures. They include the notes and the cause. */
    public List<String> background() {
        String loss = Spread.words(terms.tolerableLoss());
        List<String> sentences = new ArrayList<>(
                List.of(
                        "Each figure is the median of "
                                + Text.count(terms.draws(), "random placement", "random placements")
                                + ", with the range in brackets. "
                                + (terms.shares().size() == 1
                                        ? "Only the share of " + Spread.words(last()) + " was tried."
                                        : "Only " + terms.shares().size() + " shares from "
                                                + Spread.words(terms.shares().get(0)) + " to " + Spread.words(last())
                                                + " were tried."),
                        "The feeder takes a share if it keeps its limits and loses at most " + loss
                                + " of its solar, at that share and on the way to it. The way starts from the present share if that is sound, and otherwise from no PV."));
        if (first(Scenario.TODAY, Threshold.FEEDER_LOSS).median()
                        > first(scenario, Threshold.FEEDER_LOSS).median()
                && Double.isFinite(first(Scenario.TODAY, Threshold.LIMITS).median())) {
            sentences.add(
                    "Today the feeder loses less solar than with coordination, because nothing keeps it within its limits.");
        }
        sentences.addAll(notes);
        cause.ifPresent(sentence -> sentences.add("Coordination reaches its limit too. " + sentence));
        return sentences;
    }

    private static String stands(Placement now) {
        return now.status().isEmpty()
                ? "has no power flow"
                : (now.exceeds(Threshold.LIMITS, 0) ? "breaks a limit" : "keeps its limits") + " and loses "
                        + Text.percent(now.curtailedShare()) + " of its solar";
    }

    private double last() {
        return terms.shares().get(terms.shares().size() - 1);
    }

    private String takes(Scenario solved) {
        Spread hosted = hosted(solved);
        String range = hosted.least() == hosted.most()
                ? ""
                : " (" + Spread.words(hosted.least()) + " to " + Spread.words(hosted.most()) + ", by placement)";
        if (hosted.median() == 0) {
            return "cannot take PV on "
                    + Spread.words(terms.shares().stream()
                            .filter(share -> share > 0)
                            .findFirst()
                            .orElse(0.0)) + " of the homes, the smallest share tried"
                    + (hosted.most() > 0
                            ? " (but up to " + Spread.words(hosted.most()) + " in the best placement)"
                            : "");
        }
        return "takes PV on " + (hosted.median() >= last() && hosted.median() < 1 ? "at least " : "")
                + Spread.words(hosted.median()) + " of the homes" + range;
    }
}
