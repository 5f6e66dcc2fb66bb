package org.fairfeeder.result;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.Ledger;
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
 * @param cap how the schedule stands against the scenario's cap on loss, if it has one
 * @param ledger the ledger of the options, with this result's totals added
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
        Optional<Totals> today,
        Optional<CapResult> cap,
        Ledger ledger) {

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
                Optional.empty(),
                Optional.empty(),
                Ledger.EMPTY);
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
                today,
                cap,
                ledger);
    }

    /** Whether the scenario has a cap on loss, and the schedule does not keep it. The status speaks only of the network's limits. */
    public boolean missesCap() {
        return cap.filter(each -> !each.met()).isPresent();
    }

    /** The home that loses the largest share of its benefit, if any has a benefit. Under a rule, only controlled homes count. */
    public Optional<HomeResult> worstInBenefit() {
        return homes.stream()
                .filter(home -> home.benefit() > 0 && (home.home().controlled() || !scenario.isCoordinated()))
                .max(Comparator.comparingDouble(HomeResult::benefitLostShare));
    }

    /** The homes whose bills are higher than they would be with no PV and no battery. */
    public List<HomeResult> worseThanNoEquipment() {
        return homes.stream().filter(HomeResult::worseThanNoEquipment).toList();
    }

    /** The share of its benefit that {@link #worstInBenefit} loses, or 0. */
    public double worstBenefitLostShare() {
        return worstInBenefit().map(HomeResult::benefitLostShare).orElse(0.0);
    }

    @Override
    public String toString() {
        return input.name() + " " + scenario + ": " + status.label() + ", " + totals;
    }
}
