package org.fairfeeder;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.fairfeeder.circuit.Circuit;
import org.fairfeeder.circuit.FlowFailure;
import org.fairfeeder.circuit.InvalidCircuitException;
import org.fairfeeder.circuit.Load;
import org.fairfeeder.circuit.Snapshot;
import org.fairfeeder.internal.clock.TimeBudget;
import org.fairfeeder.internal.network.SnapshotFlow;
import org.fairfeeder.internal.uses.advice.Advisor;
import org.fairfeeder.internal.uses.advice.LikelyCause;
import org.fairfeeder.internal.uses.capacity.CapacityStudy;
import org.fairfeeder.internal.uses.envelopes.EnvelopeSearch;
import org.fairfeeder.internal.uses.envelopes.PastErrors;
import org.fairfeeder.internal.uses.simulation.Simulator;
import org.fairfeeder.internal.uses.solve.Frontier;
import org.fairfeeder.internal.uses.solve.MethodCheck;
import org.fairfeeder.internal.uses.solve.NetForecasts;
import org.fairfeeder.internal.uses.solve.Session;
import org.fairfeeder.model.Case;
import org.fairfeeder.operation.EnvelopeTerms;
import org.fairfeeder.operation.Envelopes;
import org.fairfeeder.operation.Operation;
import org.fairfeeder.operation.Simulation;
import org.fairfeeder.options.Method;
import org.fairfeeder.options.Options;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.planning.Advice;
import org.fairfeeder.planning.AdviceTerms;
import org.fairfeeder.planning.Capacity;
import org.fairfeeder.planning.CapacityTerms;
import org.fairfeeder.planning.Cause;
import org.fairfeeder.result.Comparison;
import org.fairfeeder.result.NoPowerFlowException;
import org.fairfeeder.result.Result;
import org.fairfeeder.result.Status;

/**
 * Schedules home batteries and shares curtailment. Every method is safe to call from several threads, and gives the
 * same numbers for the same input unless a time limit ends it.
 */
public final class FairFeeder {
    private FairFeeder() {}

    /** As {@link #solve(Case, Scenario, Options)}, with the default options. */
    public static Result solve(Case input, Scenario scenario) {
        return solve(input, scenario, Options.defaults());
    }

    /**
     * Finds and verifies one schedule. If no schedule is found that keeps the limits, the result's status says so. The
     * result then holds the least bad schedule.
     *
     * @throws IllegalArgumentException if the method cannot express the case or the scenario, or the ledger already counts the case's time
     * @throws NoPowerFlowException if the network cannot carry the power at any voltage
     */
    public static Result solve(Case input, Scenario scenario, Options options) {
        try (Session session = new Session(input, options, new TimeBudget(options, 1))) {
            return session.solve(scenario, options.costOfFairness());
        }
    }

    /**
     * Checks that a method can coordinate a case, without solving it.
     *
     * @throws IllegalArgumentException with the home and the feature that the method cannot express
     */
    public static void check(Case input, Method method) {
        MethodCheck.require(input, method);
    }

    /**
     * Solves one power flow of a circuit. The result is empty if the circuit cannot carry the loads at any voltage.
     *
     * @throws InvalidCircuitException if the circuit cannot be solved even with no load
     */
    public static Optional<Snapshot> powerFlow(Circuit circuit, List<Load> loads) {
        return powerFlow(circuit, loads, failure -> {});
    }

    /** As {@link #powerFlow(Circuit, List)}. If there is no solution, the listener is told why. */
    public static Optional<Snapshot> powerFlow(Circuit circuit, List<Load> loads, Consumer<FlowFailure> onFailure) {
        return powerFlow(circuit, loads, 0, onFailure);
    }

    /**
     * As {@link #powerFlow(Circuit, List, Consumer)}, at an hour of the day. Only capacitors that are switched by a clock
     * depend on the hour. The other methods solve at midnight.
     */
    public static Optional<Snapshot> powerFlow(
            Circuit circuit, List<Load> loads, double hourOfDay, Consumer<FlowFailure> onFailure) {
        return SnapshotFlow.solve(circuit, loads, hourOfDay, onFailure);
    }

    /**
     * Solves the scenarios A to G, and then {@code today} and H if the options ask for them. Those with a fair rule come with their cost of fairness, whatever the options say.
     */
    public static Comparison compare(Case input, Options options) {
        MethodCheck.require(input, options.method());
        Map<Scenario, Result> results = new LinkedHashMap<>();
        Map<Scenario, String> failures = new LinkedHashMap<>();
        List<Scenario> scenarios = new ArrayList<>(Scenario.LETTERED);
        if (options.today()) {
            scenarios.add(Scenario.TODAY);
        }
        boolean capped = options.cappedLoss() && options.method() == Method.EXACT;
        if (capped) {
            scenarios.add(Scenario.H);
        }
        int searches = (int) scenarios.stream().filter(Scenario::isCoordinated).count()
                + (capped && options.frontier() ? Frontier.SEARCHES : 0);
        try (Session session = new Session(input, options, new TimeBudget(options, searches))) {
            for (Scenario scenario : scenarios) {
                try {
                    results.put(scenario, session.solve(scenario, true));
                } catch (NoPowerFlowException collapse) {
                    failures.put(scenario, String.valueOf(collapse.getMessage()));
                }
            }
            Result efficient = results.get(Scenario.D);
            Result fair = results.get(Scenario.H);
            boolean drawn = options.frontier() && efficient != null && fair != null && fair.status() == Status.FEASIBLE;
            return new Comparison(
                    results,
                    failures,
                    drawn
                            ? Frontier.of(session, Objects.requireNonNull(efficient), Objects.requireNonNull(fair))
                            : List.of());
        }
    }

    /**
     * Gives each home an operating envelope: limits on its export and import in each interval. The network's limits
     * hold whatever the homes do within their envelopes.
     *
     * @param scenario a coordinated scenario. It gives the rule, and says whether inverters follow their curves
     * @throws IllegalArgumentException if the network has regulators or capacitor controls, or the scenario caps losses
     */
    public static Envelopes envelopes(Case input, Scenario scenario, Options options) {
        return envelopes(input, scenario, EnvelopeTerms.USUAL, options);
    }

    /** As {@link #envelopes(Case, Scenario, Options)}, with another guarantee, margins or floors. A ledger in the options favours the homes that have lost most solar. */
    public static Envelopes envelopes(Case input, Scenario scenario, EnvelopeTerms terms, Options options) {
        EnvelopeSearch.refuseControls(input, "operating envelopes");
        EnvelopeSearch.refuseCap(scenario);
        return new EnvelopeSearch(input, scenario, terms, options).envelopes();
    }

    /**
     * Returns some terms with margins that are taken from past data. Each margin covers 95% of the errors of forecasting by the day before.
     *
     * @throws IllegalArgumentException if the past case has less than two days
     */
    public static EnvelopeTerms withMarginsFrom(Case past, EnvelopeTerms terms) {
        return PastErrors.applyTo(terms, past);
    }

    /**
     * Plans again in every interval from forecasts, and plays each interval against the case's own profiles.
     *
     * @param scenario a coordinated scenario
     * @throws NoPowerFlowException if the network cannot carry the power at any voltage
     */
    public static Operation simulate(Case actual, Scenario scenario, Simulation simulation, Options options) {
        return Simulator.run(actual, scenario, simulation, options);
    }

    /** As {@link #advise(Case, Scenario, AdviceTerms, Options)}, with the usual terms. */
    public static Advice advise(Case input, Scenario scenario, Options options) {
        return advise(input, scenario, AdviceTerms.USUAL, options);
    }

    /**
     * Finds the changes to a feeder that keep its limits and save the most. Each remedy's figures come from a verified solve of the
     * whole case.
     *
     * @throws IllegalArgumentException if the options have a time limit or a ledger, or the method cannot express the case
     * @throws NoPowerFlowException if the network as it is cannot carry the power at any voltage
     */
    public static Advice advise(Case input, Scenario scenario, AdviceTerms terms, Options options) {
        return new Advisor(input, scenario, terms, options).advice();
    }

    /**
     * Finds how much PV a feeder can take. It puts PV on more and more homes in seeded orders, and solves each placement in the
     * scenario {@code today} and in a coordinated one.
     *
     * @throws IllegalArgumentException if the scenario is not coordinated, or the options have a time limit or a ledger
     */
    public static Capacity capacity(Case input, Scenario scenario, CapacityTerms terms, Options options) {
        return new CapacityStudy(input, scenario, terms).run(options);
    }

    /** Why a result has no schedule that keeps the limits, or loses more than 10% of the solar. It is empty if neither is so. */
    public static Optional<Cause> likelyCause(Result result) {
        return LikelyCause.ifNotable(result);
    }

    /**
     * Returns all that a coordinator may know of a case. It is {@link Case#register}, in which each home that is not controlled has
     * only a forecast of its net power. That home's import is given as its demand, and its export as its PV.
     */
    public static Case register(Case input) {
        return NetForecasts.register(input);
    }
}
