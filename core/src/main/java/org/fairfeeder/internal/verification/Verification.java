package org.fairfeeder.internal.verification;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.fairfeeder.internal.home.HomePlan;
import org.fairfeeder.internal.home.loads.Jobs;
import org.fairfeeder.internal.prices.Prices;
import org.fairfeeder.internal.register.Register;
import org.fairfeeder.internal.schedule.CollapseException;
import org.fairfeeder.internal.schedule.Dispatch;
import org.fairfeeder.internal.schedule.Ending;
import org.fairfeeder.internal.schedule.Outcome;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.model.Ledger;
import org.fairfeeder.model.LossTotals;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.result.CapResult;
import org.fairfeeder.result.ControlResult;
import org.fairfeeder.result.Curtailed;
import org.fairfeeder.result.Fairness;
import org.fairfeeder.result.HomeResult;
import org.fairfeeder.result.IntervalResult;
import org.fairfeeder.result.NoPowerFlowException;
import org.fairfeeder.result.Result;
import org.fairfeeder.result.Search;
import org.fairfeeder.result.Status;
import org.fairfeeder.result.Totals;

/** Checks what was found for one scenario of a case, and builds its result. */
public final class Verification {
    private final Case input;
    private final Scenario scenario;
    private final Register register;
    private final double[] billsAlone;
    private final Ledger earlier;

    /** The array {@code billsAlone} holds each home's bill in scenario A. */
    public Verification(Case input, Scenario scenario, Register register, double[] billsAlone, Ledger earlier) {
        this.earlier = earlier;
        this.input = input;
        this.scenario = scenario;
        this.register = register;
        this.billsAlone = billsAlone;
    }

    /** Verifies a search's outcome, together with the plans that the homes kept for it. */
    public Result ofPlanned(Outcome outcome, List<HomePlan> plans, Search search) {
        List<ControlResult> controls = Playback.controls(plans, register, outcome.dispatch());
        List<HomeResult> homes = accounts(plans, outcome.dispatch());
        for (int h = 0; h < homes.size(); h++) {
            Promises.checkEquipment(homes.get(h), plans.get(h), register.prices.hours);
        }
        if (outcome.paper().isEmpty()) {
            Promises.checkSharing(controlled(homes), scenario, register.intervals());
        }
        Status ifBroken = scenario.isCoordinated() ? Status.INFEASIBLE : Status.VIOLATIONS;
        return result(
                homes,
                outcome.dispatch(),
                controls,
                ifBroken,
                search,
                outcome.ending() == Ending.OUT_OF_REACH,
                outcome.maxLoss());
    }

    /**
     * Builds the result of what really happened in a simulation. The promises are not checked, because they apply to
     * plans.
     */
    public Result ofPlayed(Dispatch played, List<HomePlan> plans, Search search, OptionalDouble maxLoss) {
        List<ControlResult> controls = Playback.controls(plans, register, played);
        return result(accounts(plans, played), played, controls, Status.VIOLATIONS, search, false, maxLoss);
    }

    private List<HomeResult> controlled(List<HomeResult> homes) {
        return IntStream.range(0, homes.size())
                .filter(h -> register.controlled[h])
                .mapToObj(homes::get)
                .toList();
    }

    private List<HomeResult> accounts(List<HomePlan> plans, Dispatch dispatch) {
        return IntStream.range(0, plans.size())
                .mapToObj(h -> HomeAccounts.of(plans.get(h), h, register, dispatch, billsAlone[h]))
                .toList();
    }

    private Result result(
            List<HomeResult> homes,
            Dispatch dispatch,
            List<ControlResult> controls,
            Status ifBroken,
            Search search,
            boolean gaveUp,
            OptionalDouble maxLoss) {
        Replay replay = new Replay(register.grid, homes, dispatch.positions);
        NetworkAudit audit = new NetworkAudit(input, register, homes, replay, controls);
        Status status = audit.violations.isEmpty() ? Status.FEASIBLE : ifBroken;
        if (gaveUp && !audit.explanations.isEmpty()) {
            audit.explanations.set(0, audit.explanations.get(0) + " " + Explanation.GAVE_UP);
        }
        Totals totals = totals(homes, audit.intervals, register.prices);
        Fairness fairness =
                FairnessFigures.of(scenario.isCoordinated() ? controlled(homes) : homes, register.intervals());
        Map<String, LossTotals> losses = new LinkedHashMap<>();
        homes.forEach(home -> losses.put(home.home().name(), home.losses()));
        Ledger ledger = earlier.plus(input.horizon(), losses);
        Optional<CapResult> cap = scenario.maxLoss()
                .map(asked -> new CapCheck(controlled(homes), ledger, asked.measure(), register.prices)
                        .against(
                                asked.timesLeast() > 1 ? maxLoss : asked.share(),
                                ifBroken == Status.VIOLATIONS,
                                search.timedOut()));
        return new Result(
                input,
                scenario,
                status,
                totals,
                fairness,
                homes,
                audit.intervals,
                audit.violations,
                audit.explanations,
                audit.margins(),
                replay,
                search,
                controls,
                Explanation.ofHunting(controls, input.horizon()),
                Optional.empty(),
                cap,
                ledger);
    }

    /** Turns a failed power flow into an exception for the user, with the interval's time, demand and PV. */
    public static NoPowerFlowException explain(Case input, CollapseException collapse) {
        int t = collapse.interval;
        double demandKw = sum(input.homes(), home -> home.demandKw().get(t));
        double pvKw = sum(input.homes(), home -> home.pvKw().get(t));
        Horizon then = input.horizon().part(t, 1);
        double devicesKw = sum(
                input.homes(),
                home -> (home.battery().usable() ? home.battery().chargeKw() : 0)
                        + sum(Jobs.ofCase(home.flexibleLoads(), then), job -> job.maxKw[0]));
        return new NoPowerFlowException(input.horizon().time(t), demandKw, pvKw, devicesKw, collapse.failure);
    }

    private static Totals totals(List<HomeResult> homes, List<IntervalResult> intervals, Prices prices) {
        Curtailed curtailed = new Curtailed(
                sum(homes, home -> home.curtailed().inverterKwh()),
                sum(homes, home -> home.curtailed().exportLimitKwh()),
                sum(homes, home -> home.curtailed().negativePriceKwh()),
                sum(homes, home -> home.curtailed().ruleKwh()),
                sum(homes, home -> home.curtailed().disconnectedKwh()));
        return new Totals(
                sum(homes, HomeResult::bill),
                prices.hours * sum(intervals, interval -> prices.gridCost.perHour(interval.sourceKw())),
                sum(homes, HomeResult::wearCost),
                sum(homes, HomeResult::pvAvailableKwh),
                curtailed,
                prices.hours * sum(intervals, IntervalResult::lossesKw),
                intervals.stream()
                        .mapToDouble(IntervalResult::minVoltageV)
                        .min()
                        .orElseThrow(),
                intervals.stream()
                        .mapToDouble(IntervalResult::maxVoltageV)
                        .max()
                        .orElseThrow());
    }

    private static <T> double sum(List<T> items, ToDoubleFunction<T> value) {
        return items.stream().mapToDouble(value).sum();
    }
}
