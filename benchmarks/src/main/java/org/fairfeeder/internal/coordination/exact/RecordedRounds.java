package org.fairfeeder.internal.coordination.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.fairfeeder.internal.clock.Deadline;
import org.fairfeeder.internal.coordination.fairness.FairnessRule;
import org.fairfeeder.internal.coordination.fairness.Pools;
import org.fairfeeder.internal.coordination.restoration.Task;
import org.fairfeeder.internal.coordination.tuning.Tuning;
import org.fairfeeder.internal.home.LocalHomes;
import org.fairfeeder.internal.home.Premises;
import org.fairfeeder.internal.network.Grid;
import org.fairfeeder.internal.protocol.Homes;
import org.fairfeeder.internal.protocol.Reports;
import org.fairfeeder.internal.protocol.Signals;
import org.fairfeeder.internal.register.Register;
import org.fairfeeder.internal.util.Workers;
import org.fairfeeder.model.Case;
import org.fairfeeder.options.Grouping;
import org.fairfeeder.options.Options;
import org.fairfeeder.options.Rule;
import org.fairfeeder.options.Scenario;

/** One start of the exact method under the proportional rule, recorded so that each half of a round can be replayed. */
public final class RecordedRounds {
    public static final int ROUNDS = Tuning.FAIR_ROUNDS;

    public final Register register;

    /** The signals halfway through. */
    public final Signals signals;

    private final Task task;
    private final List<Reports> replies = new ArrayList<>();
    private final double typicalKw;

    public RecordedRounds(Case input) {
        register = new Register(input, Grid.of(input), Scenario.F, Grouping.FEEDER);
        Pools pools = new Pools(FairnessRule.of(Rule.PROPORTIONAL), register.group);
        try (Workers workers = new Workers(1)) {
            Homes homes = new LocalHomes(Premises.of(input.homes(), register), workers);
            task = new Task(register, pools, homes, workers, Deadline.of(Scenario.F, Options.defaults()));
            Function<Signals, Reports> reply = told -> {
                Reports reports = new Reports(register.intervals(), register.homes());
                homes.plan(told, reports);
                return reports;
            };
            typicalKw = Probe.typicalKw(reply.apply(opening()));
            signals = run(ROUNDS / 2, reply);
            run(ROUNDS, reply.andThen(reports -> {
                replies.add(reports);
                return reports;
            }));
        }
    }

    /** Runs every network step of the start against the recorded replies. */
    public Signals replayNetworkSteps() {
        Iterator<Reports> next = replies.iterator();
        return run(ROUNDS, told -> next.next());
    }

    private Signals opening() {
        Signals told = new Signals(register.intervals(), register.homes());
        Arrays.fill(told.penalty, register.prices.scale);
        register.fillNoLoadVoltages(told.voltageV);
        return told;
    }

    private Signals run(int rounds, Function<Signals, Reports> reply) {
        Signals told = opening();
        Reports heard = new Reports(register.intervals(), register.homes());
        NetworkStep step = new NetworkStep(task, heard, told, typicalKw);
        List<IntervalState> states = IntStream.range(0, register.intervals())
                .mapToObj(t -> new IntervalState(task, t))
                .toList();
        for (int round = 1; round <= rounds; round++) {
            Reports reports = reply.apply(told);
            RoundSettings settings = RoundSettings.at(round, ROUNDS, typicalKw);
            for (int t = 0; t < states.size(); t++) {
                heard.netKw[t] = reports.netKw[t];
                heard.surplus[t] = reports.surplus[t];
                heard.forcedKw[t] = reports.forcedKw[t];
                heard.demandKvar[t] = reports.demandKvar[t];
                step.run(t, states.get(t), settings);
            }
        }
        return told;
    }
}
