package org.fairfeeder.internal.uses.envelopes;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.fairfeeder.internal.clock.TimeBudget;
import org.fairfeeder.internal.network.control.Controller;
import org.fairfeeder.internal.register.Register;
import org.fairfeeder.internal.util.Log;
import org.fairfeeder.internal.util.Numbers;
import org.fairfeeder.internal.util.Workers;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.CircuitNetwork;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.Series;
import org.fairfeeder.operation.EnvelopeTerms;
import org.fairfeeder.operation.Envelopes;
import org.fairfeeder.operation.Guarantee;
import org.fairfeeder.operation.HomeEnvelope;
import org.fairfeeder.options.Options;
import org.fairfeeder.options.Progress;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.result.Reading;
import org.fairfeeder.text.Text;

/**
 * Finds operating envelopes. The intervals are divided into runs of a fixed length, which are searched in parallel. Within a run, each
 * interval starts from the corners and the voltages of the one before. So the number of threads never changes an answer.
 */
public final class EnvelopeSearch {
    /** The intervals in a run. A run's first interval is dear, because it must find the corners. */
    private static final int RUN = 24;

    private final Case input;
    private final Scenario scenario;
    private final EnvelopeTerms terms;
    private final Options options;

    /** Whether a time limit left some envelopes narrower than they could be. */
    public volatile boolean timedOut;

    public EnvelopeSearch(Case input, Scenario scenario, EnvelopeTerms terms, Options options) {
        if (!scenario.isCoordinated()) {
            throw new IllegalArgumentException("envelopes need a rule. Choose a scenario from C to G.");
        } else if (input.homes().stream().noneMatch(Home::controlled)) {
            throw new IllegalArgumentException(
                    "no home is controlled, so none can take an envelope. Set controlled to true for some homes.");
        } else if (terms.sourceMarginV() > input.network().nominalVoltageV() / 4) {
            throw new IllegalArgumentException(
                    "the margin on the source is more than a quarter of the nominal voltage. Give it in volts on the nominal base.");
        }
        this.input = input;
        this.scenario = scenario;
        this.terms = terms;
        this.options = options;
    }

    /** Finds envelopes for the case's own profiles, and checks each interval with fresh power flows. */
    public Envelopes envelopes() {
        Setting setting = new Setting(input, scenario, options);
        Envelopes found = search(setting, terms, () -> () -> false, options.threads(), options.progress());
        if (!terms.costOfGuarantee()) {
            return found;
        }
        Guarantee other = terms.guarantee() == Guarantee.ANY_MIX ? Guarantee.TOGETHER : Guarantee.ANY_MIX;
        return found.comparedWith(
                search(setting, terms.withGuarantee(other), () -> () -> false, options.threads(), Progress.NONE));
    }

    /** Finds envelopes within a time budget. No widening step starts after the interval's share of the time is spent. */
    public Envelopes envelopes(TimeBudget budget) {
        boolean limited = options.timeLimit().isPresent();
        Supplier<BooleanSupplier> late = () -> limited ? budget.next(scenario)::stopping : () -> false;
        return search(
                new Setting(input, scenario, options),
                terms,
                late,
                limited ? 1 : options.threads(),
                options.progress());
    }

    private Envelopes search(
            Setting setting, EnvelopeTerms chosen, Supplier<BooleanSupplier> late, int threads, Progress progress) {
        int count = input.horizon().count();
        IntervalSearch.Found[] found = new IntervalSearch.Found[count];
        List<Register> registers = setting.registers(chosen.sourceMarginV());
        List<CandidateLimits> candidates = chosen.guarantee() == Guarantee.ANY_MIX
                ? registers.stream().map(CandidateLimits::new).toList()
                : List.of();
        int runs = (count + RUN - 1) / RUN;
        AtomicInteger done = new AtomicInteger();
        try (Workers workers = new Workers(Math.min(threads, runs))) {
            workers.forEach(runs, (run, worker) -> {
                IntervalSearch search = new IntervalSearch(setting, chosen, registers, candidates);
                for (int t = run * RUN; t < Math.min(count, (run + 1) * RUN); t++) {
                    found[t] = search.find(t, late.get());
                    synchronized (done) {
                        progress.advanced(scenario, (double) done.incrementAndGet() / count);
                    }
                }
                if (search.timedOut) {
                    timedOut = true;
                }
            });
        }
        for (IntervalSearch.Found each : found) {
            Reading tightest = each.check().worstMix();
            Log.debug(() -> "envelopes at " + tightest.time() + ": in the worst corner, " + tightest.inWords());
        }
        List<HomeEnvelope> homes = IntStream.range(0, input.homes().size())
                .filter(h -> setting.register.controlled[h])
                .mapToObj(h -> new HomeEnvelope(
                        input.homes().get(h),
                        Series.of(Numbers.array(count, t -> found[t].export().limitKw[h])),
                        Series.of(Numbers.array(count, t -> found[t].imports().limitKw[h])),
                        Arrays.stream(found)
                                .map(each -> each.export().boundOf(h))
                                .toList(),
                        Arrays.stream(found)
                                .map(each -> each.imports().boundOf(h))
                                .toList()))
                .toList();
        return new Envelopes(
                input,
                scenario,
                options.grouping(),
                homes,
                Arrays.stream(found).map(IntervalSearch.Found::check).toList(),
                chosen,
                options.ledger(),
                Optional.empty());
    }

    /** Refuses a cap on loss. Envelopes leave each home to plan alone, so nothing could keep it. */
    public static void refuseCap(Scenario scenario) {
        if (scenario.maxLoss().isPresent()) {
            throw new IllegalArgumentException(
                    "operating envelopes cannot cap each home's loss, because the homes plan alone within them. Choose a scenario from C to G.");
        }
    }

    /**
     * Refuses a case with controls, for a use that must be safe whatever happens. Where a control rests depends on what the
     * homes did earlier, which such a use cannot know.
     */
    public static void refuseControls(Case input, String use) {
        if (input.network() instanceof CircuitNetwork network
                && network.circuit().hasControls()) {
            throw new IllegalArgumentException("the network has regulators or capacitor controls, such as "
                    + Text.quoted(Controller.of(network.circuit()).get(0).name()) + ", and " + use
                    + " cannot allow for their movement. To hold them still, set controls = false under [network].");
        }
    }
}
