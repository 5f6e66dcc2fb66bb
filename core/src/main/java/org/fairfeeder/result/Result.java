package org.fairfeeder.result;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.fairfeeder.model.Case;
import org.fairfeeder.options.Scenario;

/**
 * A verified schedule and its figures.
 *
 * @param input the case that was solved
 * @param scenario how the feeder was run
 * @param status whether the limits hold
 * @param totals the figures of the whole horizon
 * @param fairness how evenly the curtailment falls
 * @param homes one for each home, in the case's order
 * @param intervals the state of the network in each interval
 * @param violations each limit that is broken, the worst first
 * @param explanations for each kind of limit that is broken, sentences on where, when, by how much, and what would help
 * @param margins for each kind of limit that the case has, how near it comes
 * @param busVoltages the voltage at every bus
 * @param search how the schedule was found
 * @param controls what each regulator and then each capacitor control did
 * @param findings sentences on what the user should know although it breaks no limit, such as a control that hunts
 * @param today the totals of the scenario {@code today} on the same case, if the options asked for it and it has a power flow
 */
public record Result(
        Case input,
        Scenario scenario,
        Status status,
        Totals totals,
        Fairness fairness,
        List<HomeResult> homes,
        List<IntervalResult> intervals,
        List<Violation> violations,
        List<String> explanations,
        List<Margin> margins,
        BusVoltages busVoltages,
        Search search,
        List<ControlResult> controls,
        List<String> findings,
        Optional<Totals> today) {

    /** Copies the lists. */
    public Result {
        homes = List.copyOf(homes);
        intervals = List.copyOf(intervals);
        violations = List.copyOf(violations);
        explanations = List.copyOf(explanations);
        margins = List.copyOf(margins);
        controls = List.copyOf(controls);
        findings = List.copyOf(findings);
    }

    /** A result of a network without controls, and with no findings. */
    public Result(
            Case input,
            Scenario scenario,
            Status status,
            Totals totals,
            Fairness fairness,
            List<HomeResult> homes,
            List<IntervalResult> intervals,
            List<Violation> violations,
            List<String> explanations,
            List<Margin> margins,
            BusVoltages busVoltages,
            Search search) {
        this(
                input,
                scenario,
                status,
                totals,
                fairness,
                homes,
                intervals,
                violations,
                explanations,
                margins,
                busVoltages,
                search,
                List.of(),
                List.of(),
                Optional.empty());
    }

    /** This result with one more explanation, after its own. */
    public Result withExplanation(String sentences) {
        List<String> all =
                Stream.concat(explanations.stream(), Stream.of(sentences)).toList();
        return new Result(
                input,
                scenario,
                status,
                totals,
                fairness,
                homes,
                intervals,
                violations,
                all,
                margins,
                busVoltages,
                search,
                controls,
                findings,
                today);
    }

    @Override
    public String toString() {
        return input.name() + " " + scenario + ": " + status.label() + ", " + totals;
    }
}
