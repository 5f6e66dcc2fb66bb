package org.fairfeeder.live;

import java.time.Duration;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.fairfeeder.internal.clock.Deadline;
import org.fairfeeder.internal.coordination.Planner;
import org.fairfeeder.internal.network.Grid;
import org.fairfeeder.internal.protocol.Stakes;
import org.fairfeeder.internal.register.Register;
import org.fairfeeder.internal.schedule.CollapseException;
import org.fairfeeder.internal.schedule.Dispatch;
import org.fairfeeder.internal.schedule.Outcome;
import org.fairfeeder.internal.uses.envelopes.EnvelopeSearch;
import org.fairfeeder.internal.uses.envelopes.FallbackLimit;
import org.fairfeeder.internal.uses.envelopes.PlanLimits;
import org.fairfeeder.internal.uses.envelopes.PlannedInterval;
import org.fairfeeder.internal.uses.solve.MethodCheck;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.Ledger;
import org.fairfeeder.model.LossTotals;
import org.fairfeeder.options.Options;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.result.CapResult;
import org.fairfeeder.result.Reading;
import org.fairfeeder.text.Text;

/**
 * The search and verification of one round. The search starts again whenever a home goes silent after the search has
 * used that home's answers.
 */
final class Negotiation {
    final RemoteHomes homes;

    /**
     * The fallback limit in kW. It is the limit in the terms, lowered if necessary so that every home could safely
     * export that much at the same time.
     */
    final double fallbackKw;

    /** The outcome of the last search, if a search has finished. */
    Optional<Outcome> outcome = Optional.empty();

    // The power at each connection and the export limit, in kW, by interval and then by home. Verification fills in
    // both tables.
    final double[][] gridKw;
    final double[][] limitKw;

    private final Case input;
    private final Scenario scenario;
    private final Options options;
    private final Terms terms;
    private final Register register;
    private final Exchange exchange;
    private final Silence silence;
    private final long startedNanos = System.nanoTime();

    Negotiation(Case input, Scenario scenario, Options options, Terms terms, Exchange exchange, Issued issued) {
        this.input = input;
        this.scenario = scenario;
        this.options = options;
        this.terms = terms;
        this.exchange = exchange;
        EnvelopeSearch.refuseControls(input, "live export limits");
        MethodCheck.require(input, scenario, options.method());
        if (input.homes().stream().noneMatch(Home::controlled)) {
            throw new IllegalArgumentException(Agent.NONE_CONTROLLED);
        }
        register = new Register(input, Grid.of(input), scenario, options.grouping());
        fallbackKw = FallbackLimit.largestKw(input, register, terms.fallbackKw());
        silence = new Silence(register, input.horizon(), identifiers(input), issued, fallbackKw);
        homes = new RemoteHomes(
                register, input, scenario.voltVar(), exchange, silence, terms.unstatedKw(), this::patience);
        gridKw = new double[register.intervals()][];
        limitKw = new double[register.intervals()][];
    }

    static List<String> identifiers(Case input) {
        return input.homes().stream().map(home -> Text.identifier(home.name())).toList();
    }

    Duration elapsed() {
        return Duration.ofNanos(System.nanoTime() - startedNanos);
    }

    private boolean isLate() {
        return elapsed().compareTo(terms.deadline()) >= 0
                || options.timeLimit()
                        .filter(limit -> elapsed().compareTo(limit) >= 0)
                        .isPresent();
    }

    /**
     * Returns how long the homes have to answer the next question. The time is shortened near the deadline, but it is
     * never shortened to less than a second.
     */
    private Duration patience() {
        return Collections.min(List.of(
                terms.patience(),
                Collections.max(List.of(terms.deadline().minus(elapsed()).dividedBy(3), Duration.ofSeconds(1)))));
    }

    /**
     * Returns the deadline of a search. The last quarter of the round's time is kept for feasibility restoration, for
     * verification, and for homes that go silent late in the round.
     */
    private Deadline deadline() {
        Duration limit = terms.deadline().multipliedBy(3).dividedBy(4);
        Duration left = Collections.min(List.of(limit, options.timeLimit().orElse(limit)))
                .minus(elapsed());
        return Deadline.of(scenario, options.withTimeLimit(left.isNegative() ? Duration.ZERO : left));
    }

    /**
     * Searches for a schedule and verifies it.
     *
     * @param passed the number of intervals since the planner's last search, or −1 if that search cannot give a warm
     *     start
     * @param ledger the earlier totals, if a ledger is kept
     * @return the reason why nothing may be issued, or empty if the schedule passed verification
     */
    Optional<String> run(Planner planner, int passed, Optional<Ledger> ledger) {
        List<LossTotals> earlier = ledger.orElse(Ledger.EMPTY).before(input);
        for (boolean first = true; !homes.active.isEmpty(); first = false) {
            homes.restart();
            try {
                if (ledger.isPresent() && scenario.maxLoss().isEmpty()) {
                    homes.reportStakes(new Stakes(register.homes(), false));
                }
                Outcome found = first && passed >= 0
                        ? planner.replan(register, homes, earlier, deadline(), passed)
                        : planner.plan(register, homes, earlier, deadline());
                outcome = Optional.of(found);
                int doubts = doubts();
                Optional<String> refusal = verify(found.dispatch());
                if (refusal.isEmpty() || doubts() == doubts || elapsed().compareTo(terms.deadline()) > 0) {
                    return refusal;
                }
            } catch (RemoteHomes.Dropout dropout) {
                outcome = Optional.empty();
                silence.turned.clear();
            } catch (CollapseException collapse) {
                return Optional.of("the power flow has no solution at "
                        + input.horizon().time(collapse.interval)
                        + collapse.failure
                                .map(how -> ". " + how.inWords().replaceFirst("\\.$", ""))
                                .orElse(""));
            }
        }
        return exchange.outage()
                .or(() -> Optional.of("no home answered, as when their forecasts do not cover the round"));
    }

    /** A ledger with the verified schedule as its latest period. A home that is silent, or whose time is already counted, keeps its entry. */
    Ledger addTo(Ledger ledger) {
        Map<String, LossTotals> totals = new LinkedHashMap<>();
        homes.stakes.ifPresent(asked -> homes.active.stream().forEach(h -> {
            String name = input.homes().get(h).name();
            if (ledger.reaches(name, input.horizon().start())) {
                totals.put(name, asked.totals(h, outcome.orElseThrow().dispatch().netKw, gridKw));
            }
        }));
        return ledger.plus(input.horizon(), totals);
    }

    /** Says how far the verified schedule misses its cap on loss, if it does. */
    Optional<String> missedCap(Ledger earlier) {
        OptionalDouble cap = outcome.orElseThrow().maxLoss();
        Ledger after = addTo(earlier);
        return scenario.maxLoss()
                .flatMap(asked -> homes.active.stream()
                        .mapToObj(h -> input.homes().get(h).name())
                        .flatMap(name -> Stream.ofNullable(after.entries().get(name))
                                .map(entry -> Map.entry(name, entry.totals().share(asked.measure()))))
                        .max(Map.Entry.comparingByValue())
                        .filter(worst -> worst.getValue() > cap.orElseThrow() + CapResult.TOLERANCE)
                        .map(worst -> "the cap of " + Text.fixed(100 * cap.orElseThrow(), 1) + "% cannot be kept. Home "
                                + Text.quoted(worst.getKey()) + " loses " + Text.fixed(100 * worst.getValue(), 1)
                                + "% of its " + asked.measure().noun() + " in the safe schedule that comes nearest."));
    }

    /**
     * Counts the initial assumptions that verification has replaced. These assumptions are about silent homes, and
     * about reactive power that homes do not report.
     */
    private int doubts() {
        return silence.turned.size() + homes.reacting.cardinality();
    }

    /**
     * Checks the homes' reported power with a fresh power flow, and works out the export limits. If the plan fails only
     * at a corner of the silent homes' ranges that the search did not assume, the next search assumes that corner.
     *
     * @return a description of a broken limit, or empty if the plan keeps every limit
     */
    private Optional<String> verify(Dispatch dispatch) {
        List<PlannedInterval> plans = PlannedInterval.of(register, homes, dispatch, homes.demandKvar);
        BitSet silent = homes.silent();
        PlanLimits planLimits = new PlanLimits(register, silent);
        Optional<Reading> worst = Optional.empty();
        for (int t = 0; t < gridKw.length; t++) {
            PlannedInterval plan = plans.get(t);
            for (int h : silent.stream().toArray()) {
                silence.addTo(plan, t, h);
            }
            Optional<Reading> broken = planLimits.violation(t, input.horizon().time(t), plan);
            if (broken.isEmpty() && homes.isUnsure()) {
                broken = planLimits.violation(
                        t, input.horizon().time(t), plan.withShortfalls(homes.otherShortfallKw(t, plan)));
                if (broken.isPresent()) {
                    homes.reacting.set(t);
                }
            }
            if (broken.isEmpty() && !silent.isEmpty()) {
                PlannedInterval other = planLimits.withWorstSilence(t, plan);
                broken = planLimits.violation(t, input.horizon().time(t), other);
                if (broken.isPresent()) {
                    silence.turned.putIfAbsent(t, other);
                }
            }
            worst = worst.isPresent() ? worst : broken;
            gridKw[t] = plan.gridKw;
            boolean noRoom = worst.isPresent() || homes.isUnsure();
            limitKw[t] = planLimits.exportLimitsKw(t, plan, () -> noRoom || isLate());
        }
        return worst.map(reading ->
                "no schedule was found that keeps the limits: at " + reading.time() + ", " + reading.inWords());
    }
}
