package org.fairfeeder.live;

import java.time.Clock;
import java.time.Duration;
import java.time.ZoneId;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.fairfeeder.FairFeeder;
import org.fairfeeder.internal.clock.Deadline;
import org.fairfeeder.internal.clock.TimeBudget;
import org.fairfeeder.internal.home.HomePlan;
import org.fairfeeder.internal.schedule.Outcome;
import org.fairfeeder.internal.uses.solve.Session;
import org.fairfeeder.model.Case;
import org.fairfeeder.options.Options;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.result.NoPowerFlowException;
import org.fairfeeder.result.Result;
import org.fairfeeder.text.Text;

/**
 * One round of a whole case on one machine, with the coordinator and the homes talking only through a broker.
 *
 * @param result the schedule, verified again with the homes' own data
 */
public record LiveRun(Result result, Round round) {
    private static final Duration CONNECTING = Duration.ofSeconds(10);

    /**
     * Runs one round with a coordinator and an agent for all the homes, and verifies the schedule.
     *
     * @throws LiveException if the broker cannot be used, or a home does not answer
     * @throws NoPowerFlowException if the network cannot carry the power at any voltage
     */
    public static LiveRun of(
            Case whole,
            Scenario scenario,
            Options options,
            Terms terms,
            Broker broker,
            String feeder,
            Consumer<String> log) {
        Outlook outlook = new Outlook(whole.withoutNetwork(whole.homes()), Map.of());
        Agent.Setup setup = new Agent.Setup(
                broker,
                feeder,
                Optional.empty(),
                Optional.empty(),
                terms.fallbackKw(),
                Clock.system(ZoneId.systemDefault()),
                log);
        try (Coordinator coordinator =
                        new Coordinator(broker, feeder, scenario, options, terms, Optional.empty(), log);
                Agent agent = new Agent(whole.homes(), () -> outlook, setup, true);
                Session session = new Session(whole, options, new TimeBudget(options, 1))) {
            agent.awaitConnected(CONNECTING);
            Deadline deadline = Deadline.of(scenario, options);
            Round round = coordinator.plan(FairFeeder.register(whole));
            if (coordinator.lastOutage().isPresent()) {
                throw new LiveException(coordinator.lastOutage().orElseThrow() + ". Check that it is running.", null);
            } else if (!round.silent().isEmpty()) {
                throw new LiveException(
                        Text.count(round.silent().size(), "home", "homes")
                                + " gave no answer that could be used, so there is no whole result. See the log above, and try a longer --patience.",
                        null);
            }
            Outcome outcome = coordinator
                    .lastOutcome()
                    .orElseThrow(() -> new LiveException(
                            round.refusal().orElse("") + ". Check that impedances are in ohms and powers in kW.",
                            null));
            for (long until = System.nanoTime() + terms.patience().toNanos();
                    round.refusal().isEmpty() && !agent.holds(round.id());
                    LockSupport.parkNanos(5_000_000)) {
                if (System.nanoTime() - until > 0) {
                    throw new LiveException(
                            "the schedules did not reach every home. Check the broker's access list.", null);
                }
            }
            Map<String, HomeAgent> homes = agent.homes();
            IntFunction<HomePlan> planOf =
                    h -> Objects.requireNonNull(homes.get(whole.homes().get(h).name()))
                            .planFor(t -> outcome.dispatch().netKw[t][h]);
            return new LiveRun(session.verify(scenario, outcome, planOf, deadline), round);
        }
    }
}
