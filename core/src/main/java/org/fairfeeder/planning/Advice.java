package org.fairfeeder.planning;

import java.util.List;
import java.util.Optional;
import org.fairfeeder.model.Case;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.result.Result;

/**
 * The remedies for a feeder, each with the figures of a verified solve.
 *
 * @param remedies the best first. The feeder as it is is one of them
 * @param cause a sentence on why the feeder loses solar or breaks a limit, if it does
 * @param remainingCause a sentence on why much solar is still lost with the best remedy, if that is so
 * @param notes sentences on how the remedies were judged, and on what could not be tried
 * @param highDemandDay the day that was made to test high demand, with the best remedy in place. It is empty if there was no such test
 * @param before the feeder as it is, on its hardest day
 * @param after the best remedy on the same day
 */
public record Advice(
        Scenario scenario,
        List<Remedy> remedies,
        Optional<String> cause,
        Optional<String> remainingCause,
        List<String> notes,
        Optional<Case> highDemandDay,
        Result before,
        Result after) {
    /** Copies the lists. */
    public Advice {
        remedies = List.copyOf(remedies);
        notes = List.copyOf(notes);
    }

    /** The best remedy. It has no changes if none is needed, or if none helps. */
    public Remedy best() {
        return remedies.get(0);
    }

    /** The feeder as it is. */
    public Remedy none() {
        return remedies.stream()
                .filter(remedy -> remedy.changes().isEmpty())
                .findFirst()
                .orElseThrow();
    }

    /** How much less solar a remedy loses than the feeder as it is. */
    public double savedKwh(Remedy remedy) {
        return none().figures().totals().curtailedKwh()
                - remedy.figures().totals().curtailedKwh();
    }

    /** How much less all the homes pay with a remedy. */
    public double billsSaved(Remedy remedy) {
        return none().figures().totals().bills() - remedy.figures().totals().bills();
    }

    /** How much less the cost is with a remedy. The cost is the bills, the grid cost and the batteries' wear. */
    public double costSaved(Remedy remedy) {
        return none().figures().totals().cost() - remedy.figures().totals().cost();
    }

    /** The answer in a few sentences, with the best remedy first. */
    public List<String> answer() {
        return AdviceWords.answer(this);
    }

    /** Sentences on the feeder as it is, and on how to read the ranking. They include the cause and the notes. */
    public List<String> background() {
        return AdviceWords.background(this);
    }
}
