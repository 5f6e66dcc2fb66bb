package org.fairfeeder.internal.verification;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.fairfeeder.internal.clock.Deadline;
import org.fairfeeder.internal.home.HomePlan;
import org.fairfeeder.internal.prices.Prices;
import org.fairfeeder.internal.register.Register;
import org.fairfeeder.internal.schedule.CollapseException;
import org.fairfeeder.internal.schedule.Dispatch;
import org.fairfeeder.internal.schedule.Ending;
import org.fairfeeder.internal.schedule.Outcome;
import org.fairfeeder.model.Case;
import org.fairfeeder.options.Options;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.result.Curtailed;
import org.fairfeeder.result.Fairness;
import org.fairfeeder.result.HomeResult;
import org.fairfeeder.result.IntervalResult;
import org.fairfeeder.result.NoPowerFlowException;
import org.fairfeeder.result.Result;
import org.fairfeeder.result.Search;
import org.fairfeeder.result.Status;
import org.fairfeeder.result.Totals;

/** Builds the result of a method's outcome. */
public final class Verification {
    private Verification() {}

    /**
     * Verifies an outcome and works out its figures.
     *
     * @param billsAlone each home's bill in scenario A
     */
    public static Result of(
            Case input,
            Scenario scenario,
            Options options,
            Register register,
            Outcome outcome,
            List<HomePlan> plans,
            double[] billsAlone,
            Deadline deadline) {
        List<HomeResult> homes = accounts(plans, register, outcome.dispatch(), billsAlone);
        Promises.checkEquipment(homes, register.intervals());
        if (outcome.paper().isEmpty()) {
            Promises.checkSharing(homes, scenario, register.intervals());
        }
        Search search = new Search(
                options.grouping(),
                outcome.ending().converged(),
                outcome.ending().timedOut(),
                outcome.iterations(),
                deadline.elapsed(),
                outcome.paper());
        return result(
                input,
                scenario,
                register,
                homes,
                scenario.isCoordinated() ? Status.INFEASIBLE : Status.VIOLATIONS,
                search,
                outcome.ending() == Ending.OUT_OF_REACH);
    }

    /** Builds the result of what really happened in a simulation. No promise applies to it. */
    public static Result ofPlayed(
            Case input,
            List<HomePlan> plans,
            Scenario scenario,
            Register register,
            Dispatch dispatch,
            double[] billsAlone,
            Search search) {
        return result(
                input,
                scenario,
                register,
                accounts(plans, register, dispatch, billsAlone),
                Status.VIOLATIONS,
                search,
                false);
    }

    private static List<HomeResult> accounts(
            List<HomePlan> plans, Register register, Dispatch dispatch, double[] billsAlone) {
        List<HomeResult> accounts = new ArrayList<>();
        for (int h = 0; h < billsAlone.length; h++) {
            accounts.add(HomeAccounts.of(plans.get(h), h, register, dispatch, billsAlone[h]));
        }
        return accounts;
    }

    private static Result result(
            Case input,
            Scenario scenario,
            Register register,
            List<HomeResult> homes,
            Status ifBroken,
            Search search,
            boolean gaveUp) {
        NetworkAudit audit = new NetworkAudit(input, register, homes);
        Status status = audit.violations.isEmpty() ? Status.FEASIBLE : ifBroken;
        if (gaveUp && !audit.explanations.isEmpty()) {
            audit.explanations.set(0, audit.explanations.get(0) + " " + Explanation.GAVE_UP);
        }
        Totals totals = totals(homes, audit.intervals, register.prices);
        Fairness fairness = FairnessFigures.of(homes, audit.intervals);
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
                new Replay(register.grid, homes),
                search);
    }

    /** Puts a failed power flow into the terms of its case. */
    public static NoPowerFlowException explain(Case input, CollapseException collapse) {
        int t = collapse.interval;
        return new NoPowerFlowException(
                input.horizon().time(t),
                input.homes().stream()
                        .mapToDouble(home -> home.demandKw().get(t))
                        .sum(),
                input.homes().stream().mapToDouble(home -> home.pvKw().get(t)).sum(),
                collapse.failure);
    }

    /** The same result, with its cost of fairness. */
    public static Result withCostOfFairness(Result result, double cost) {
        Fairness old = result.fairness();
        Fairness fairness = new Fairness(
                OptionalDouble.of(cost),
                old.coefficientOfVariation(),
                old.jainCurtailed(),
                old.jainShare(),
                old.jainExported(),
                old.worstOff());
        return new Result(
                result.input(),
                result.scenario(),
                result.status(),
                result.totals(),
                fairness,
                result.homes(),
                result.intervals(),
                result.violations(),
                result.explanations(),
                result.margins(),
                result.busVoltages(),
                result.search());
    }

    private static Totals totals(List<HomeResult> homes, List<IntervalResult> intervals, Prices prices) {
        double bills = 0;
        double availableKwh = 0;
        double inverterKwh = 0;
        double limitKwh = 0;
        double priceKwh = 0;
        double wearCost = 0;
        double ruleKwh = 0;
        for (HomeResult home : homes) {
            bills += home.bill();
            availableKwh += home.pvAvailableKwh();
            inverterKwh += home.curtailed().inverterKwh();
            limitKwh += home.curtailed().exportLimitKwh();
            priceKwh += home.curtailed().negativePriceKwh();
            wearCost += home.wearCost();
            ruleKwh += home.curtailed().ruleKwh();
        }
        double gridCost = 0;
        double lossesKwh = 0;
        double lowestV = Double.POSITIVE_INFINITY;
        double highestV = 0;
        for (IntervalResult interval : intervals) {
            gridCost += prices.hours * prices.gridCost.perHour(interval.sourceKw());
            lossesKwh += prices.hours * interval.lossesKw();
            lowestV = Math.min(lowestV, interval.minVoltageV());
            highestV = Math.max(highestV, interval.maxVoltageV());
        }
        return new Totals(
                bills,
                gridCost,
                wearCost,
                availableKwh,
                new Curtailed(inverterKwh, limitKwh, priceKwh, ruleKwh),
                lossesKwh,
                lowestV,
                highestV);
    }
}
