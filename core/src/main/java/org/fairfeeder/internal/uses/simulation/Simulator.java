package org.fairfeeder.internal.uses.simulation;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.fairfeeder.internal.clock.Deadline;
import org.fairfeeder.internal.clock.TimeBudget;
import org.fairfeeder.internal.home.Premises;
import org.fairfeeder.internal.network.Grid;
import org.fairfeeder.internal.register.Register;
import org.fairfeeder.internal.schedule.CollapseException;
import org.fairfeeder.internal.uses.envelopes.EnvelopeSearch;
import org.fairfeeder.internal.uses.solve.MethodCheck;
import org.fairfeeder.internal.uses.solve.Uncoordinated;
import org.fairfeeder.internal.util.Log;
import org.fairfeeder.internal.util.Numbers;
import org.fairfeeder.internal.util.Workers;
import org.fairfeeder.internal.verification.Verification;
import org.fairfeeder.model.Battery;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.ClockTime;
import org.fairfeeder.model.Home;
import org.fairfeeder.operation.EnvelopeTerms;
import org.fairfeeder.operation.Operation;
import org.fairfeeder.operation.Simulation;
import org.fairfeeder.options.Options;
import org.fairfeeder.options.Progress;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.result.Result;
import org.fairfeeder.result.Search;

/**
 * Simulates a rolling horizon. It plans from the forecast and the batteries' actual charges, plays one interval, and
 * then moves to the next.
 */
public final class Simulator {
    @FunctionalInterface
    private interface Controller {
        Orders next(int now, Register window, List<Premises> outlooks);
    }

    private final Case actual;
    private final Case forecast;
    private final Scenario scenario;
    private final Options options;
    private final Workers workers;
    private final Register register;

    /** The register that plans are made on. It has the forecast's source voltages. */
    private final Register foreseen;

    private Simulator(Case whole, Case forecast, Scenario scenario, Options options, Workers workers) {
        actual = whole.part(
                whole.horizon().indexOf(forecast.horizon().start()).orElseThrow(),
                forecast.horizon().count());
        options.ledger().check(actual);
        this.forecast = forecast;
        this.scenario = scenario;
        this.options = options;
        this.workers = workers;
        register = new Register(actual, Grid.of(actual), scenario, options.grouping());
        foreseen = forecast.sourceVoltages().equals(actual.sourceVoltages())
                ? register
                : new Register(actual, Grid.of(forecast), scenario, options.grouping());
    }

    public static Operation run(Case actual, Scenario scenario, Simulation simulation, Options options) {
        if (!scenario.isCoordinated()) {
            throw new IllegalArgumentException("a simulation needs a rule. Choose a scenario from C to H.");
        }
        MethodCheck.require(actual, scenario, options.method());
        if (simulation.onEnvelopes()) {
            EnvelopeSearch.refuseControls(actual, "operating envelopes");
            EnvelopeSearch.refuseCap(scenario);
        }
        try (Workers workers = new Workers(options.threads())) {
            Simulator simulator =
                    new Simulator(actual, simulation.forecast().applyTo(actual), scenario, options, workers);
            TimeBudget budget = new TimeBudget(
                    options.withProgress(Progress.NONE),
                    simulator.register.intervals() * (simulation.onEnvelopes() ? 2 : 1));
            Operation onPlans = simulator.operate(simulation.withEnvelopes(false), budget, Optional.empty());
            return simulation.onEnvelopes() ? simulator.operate(simulation, budget, Optional.of(onPlans)) : onPlans;
        }
    }

    private Operation operate(Simulation simulation, TimeBudget budget, Optional<Operation> onPlans) {
        Deadline deadline = Deadline.of(scenario, options);
        PlanControl plans = new PlanControl(forecast.horizon(), foreseen, scenario, options, budget, workers);
        Optional<EnvelopeSearch> envelopes = simulation.onEnvelopes()
                ? Optional.of(new EnvelopeSearch(forecast, scenario, EnvelopeTerms.USUAL, options))
                : Optional.empty();

        Map<String, Double> measuredKwh = simulation.measuredKwh();
        List<Home> started = actual.homes().stream()
                .map(home -> charged(
                        home,
                        measuredKwh.getOrDefault(home.name(), home.battery().initialKwh())))
                .toList();
        Optional<PlayedLosses> losses = scenario.maxLoss()
                .map(unused -> new PlayedLosses(
                        withinLimits(started), register, options.ledger().before(actual)));
        Controller controller = envelopes
                .<Controller>map(each -> new EnvelopeControl(each.envelopes(budget))::next)
                .orElse((now, window, homes) -> plans.next(now, window, homes, losses, simulation.coldStarts()));
        Plant plant = new Plant(started, measuredKwh.keySet(), register);
        long reach =
                Math.max(1, simulation.lookAhead().dividedBy(actual.horizon().interval()));
        int unverified = 0;
        for (int t = 0; t < register.intervals(); t++) {
            ClockTime now = actual.horizon().time(t);
            Log.debug(() -> "simulating " + now);
            Orders orders = orders(controller, t, (int) Math.min(reach, register.intervals() - t), plant);
            unverified += orders.verified() ? 0 : 1;
            if (!plant.play(t, orders)) {
                throw Verification.explain(actual, new CollapseException(t, plant.playback.flow.failure()));
            }
            if (losses.isPresent()) {
                losses.get().add(t, plant);
            }
            deadline.progress((t + 1.0) / register.intervals());
        }
        boolean timedOut = envelopes.map(each -> each.timedOut).orElse(plans.timedOut);
        Search search = new Search(options.grouping(), true, timedOut, List.of(), deadline.elapsed(), Optional.empty());
        try {
            Result played = new Verification(actual, scenario, register, billsAlone(started), options.ledger())
                    .ofPlayed(plant.played, plant.plans, search, plans.maxLoss);
            double overKwh = plant.overImportLimitKwh;
            OptionalDouble warm = mean(plans.warm);
            OptionalDouble cold = mean(plans.cold);
            return new Operation(
                    simulation, played, onPlans, forecastErrorKw(), overKwh, unverified, plans.iterations, warm, cold);
        } catch (CollapseException collapse) {
            throw Verification.explain(actual, collapse);
        }
    }

    /**
     * Returns each home's bill in scenario A over the whole period. The batteries start from the same charges as in the
     * simulation, clamped to their limits.
     */
    private double[] billsAlone(List<Home> started) {
        Register alone = new Register(actual, register.grid, Scenario.A, options.grouping());
        return Uncoordinated.billsAlone(withinLimits(started), alone, workers);
    }

    private static List<Home> withinLimits(List<Home> started) {
        List<Home> within = new ArrayList<>();
        for (Home home : started) {
            Battery battery = home.battery();
            within.add(charged(home, Numbers.clamp(battery.initialKwh(), battery.minKwh(), battery.capacityKwh())));
        }
        return within;
    }

    private static Home charged(Home home, double kwh) {
        return home.withBattery(home.battery().withInitialKwh(kwh));
    }

    private Orders orders(Controller controller, int now, int count, Plant plant) {

        Register window = new Register(foreseen, now, count, plant.positionsBefore(now));
        List<Premises> outlooks = new ArrayList<>();
        for (int h = 0; h < register.homes(); h++) {
            Home home = forecast.homes().get(h);
            Home outlook = charged(home.part(now, count), plant.storedKwh[h]);
            outlooks.add(Premises.running(
                    outlook,
                    window,
                    h,
                    home.battery().initialKwh(),
                    plant.plans.get(h).jobsLeft(now, count)));
        }
        try {
            return controller.next(now, window, outlooks);
        } catch (CollapseException collapse) {
            throw Verification.explain(forecast, collapse);
        }
    }

    private static OptionalDouble mean(DoubleSummaryStatistics values) {
        return values.getCount() == 0 ? OptionalDouble.empty() : OptionalDouble.of(values.getAverage());
    }

    private double forecastErrorKw() {
        double sum = 0;
        for (int h = 0; h < register.homes(); h++) {
            for (int t = 0; t < register.intervals(); t++) {
                sum += Math.abs(actual.homes().get(h).netDemandKw(t)
                        - forecast.homes().get(h).netDemandKw(t));
            }
        }
        return sum / register.homes() / register.intervals();
    }
}
