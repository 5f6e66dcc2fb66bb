package org.fairfeeder.internal.verification;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.fairfeeder.result.Fairness;
import org.fairfeeder.result.HomeResult;
import org.fairfeeder.result.Result;
import org.fairfeeder.result.Totals;

/** Adds to a result what is measured against another scenario. */
public final class Baselines {
    private Baselines() {}

    /** The same result, with its cost of fairness. */
    public static Result withCostOfFairness(Result result, double cost) {
        return with(result, result.homes(), OptionalDouble.of(cost), result.today());
    }

    /** The same result, measured against the result of the scenario {@code today}. */
    public static Result withToday(Result result, Result today) {
        List<HomeResult> homes = new ArrayList<>();
        for (HomeResult home : result.homes()) {
            double change = home.bill() - today.homes().get(homes.size()).bill();
            homes.add(new HomeResult(
                    home.home(),
                    home.group(),
                    home.schedule(),
                    home.pvAvailableKwh(),
                    home.importedKwh(),
                    home.exportedKwh(),
                    home.curtailed(),
                    home.bill(),
                    home.billChange(),
                    home.wearCost(),
                    home.startKwh(),
                    OptionalDouble.of(change),
                    home.benefit()));
        }
        return with(result, homes, result.fairness().costOfFairness(), Optional.of(today.totals()));
    }

    private static Result with(
            Result result, List<HomeResult> homes, OptionalDouble costOfFairness, Optional<Totals> today) {
        Fairness old = result.fairness();
        Optional<HomeResult> worstOff = old.worstOff()
                .flatMap(worst -> homes.stream()
                        .filter(home -> home.home().name().equals(worst.home().name()))
                        .findFirst());
        Fairness fairness = new Fairness(
                costOfFairness,
                old.coefficientOfVariation(),
                old.jainCurtailed(),
                old.jainShare(),
                old.jainExported(),
                worstOff);
        return new Result(
                result.input(),
                result.scenario(),
                result.status(),
                result.totals(),
                fairness,
                homes,
                result.intervals(),
                result.violations(),
                result.explanations(),
                result.margins(),
                result.busVoltages(),
                result.search(),
                result.controls(),
                result.findings(),
                today,
                result.cap(),
                result.ledger());
    }
}
