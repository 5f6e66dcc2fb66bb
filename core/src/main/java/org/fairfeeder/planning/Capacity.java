package org.fairfeeder.planning;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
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
 * @param cause a sentence on what limits the capacity under coordination, if anything does
 * @param notes sentences on how the study was made
 */
public record Capacity(
        Case day,
        Scenario scenario,
        CapacityTerms terms,
        List<Placement> placements,
        Optional<String> cause,
        List<String> notes) {
    /** Copies the lists. */
    public Capacity {
        placements = List.copyOf(placements);
        notes = List.copyOf(notes);
    }

    /** Today, and then the coordinated scenario. */
    public List<Scenario> scenarios() {
        return List.of(Scenario.TODAY, scenario);
    }

    /** The share of the case's homes that have PV now. */
    public double presentShare() {
        return (double) day.homes().stream()
                        .filter(home -> home.inverterKva() > 0)
                        .count()
                / day.homes().size();
    }

    /** The smallest of the shares that were tried at which a threshold is exceeded. */
    public Spread first(Scenario solved, Threshold threshold) {
        return overDraws(draw -> of(solved, draw)
                .filter(each -> each.exceeds(threshold, terms.tolerableLoss()))
                .mapToDouble(Placement::share)
                .findFirst()
                .orElse(Double.POSITIVE_INFINITY));
    }

    /** The hosting capacity: the last share before a limit breaks, or the feeder loses more than is tolerable. It is 0 if the first share fails. */
    public Spread hosted(Scenario solved) {
        return overDraws(draw -> hosted(solved, draw));
    }

    /** The hosting capacity that coordination adds, taken draw by draw. */
    public Spread gain() {
        return overDraws(draw -> Text.significant(hosted(scenario, draw) - hosted(Scenario.TODAY, draw), 6));
    }

    private double hosted(Scenario solved, int draw) {
        return of(solved, draw)
                .takeWhile(each -> !each.exceeds(Threshold.LIMITS, 0)
                        && !each.exceeds(Threshold.FEEDER_LOSS, terms.tolerableLoss()))
                .mapToDouble(Placement::share)
                .max()
                .orElse(0);
    }

    private Stream<Placement> of(Scenario solved, int draw) {
        return placements.stream()
                .filter(each -> each.draw() == draw && each.scenario().equals(solved));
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
            sentences.add(
                    "So coordination makes room for PV on " + (hosted(scenario).median() < last() ? "" : "at least ")
                            + "another " + Spread.words(gain.median()) + " of the homes.");
        } else if (hosted(scenario).median() < last()
                && first(scenario, Threshold.LIMITS).median()
                        > first(Scenario.TODAY, Threshold.LIMITS).median()) {
            sentences.add("Coordination keeps the limits with more PV than that, but only by losing more than "
                    + Spread.words(terms.tolerableLoss()) + " of the solar.");
        }
        if (presentShare() > 0) {
            sentences.add("PV is on " + Spread.words(presentShare()) + " of the homes now.");
        }
        return sentences;
    }

    /** Sentences on how to read the figures. They include the notes and the cause. */
    public List<String> background() {
        String loss = Spread.words(terms.tolerableLoss());
        List<String> sentences = new ArrayList<>(List.of(
                "Each figure is the median of " + Text.count(terms.draws(), "random placement", "random placements")
                        + ", with the range in brackets. Only the "
                        + Text.count(terms.shares().size(), "share", "shares") + " from "
                        + Spread.words(terms.shares().get(0)) + " to " + Spread.words(last()) + " were tried.",
                "The feeder takes a share if it keeps its limits and loses at most " + loss
                        + " of its solar, at that share and at every smaller one."));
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
        return "takes PV on " + (hosted.median() == last() && last() < 1 ? "at least " : "")
                + Spread.words(hosted.median()) + " of the homes" + range;
    }
}
