package org.fairfeeder.testing;

import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.fairfeeder.model.Battery;
import org.fairfeeder.model.FlexibleLoad;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.model.Series;
import org.fairfeeder.model.Tariff;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;

/**
 * The least cost of one home over one day, as an integer program in ojAlgo. It shares no code with the home step. The inverter
 * has no curves. Windows must be daily, and start and end with an interval.
 */
public final class HomeProgram {
    private static final double BIG_KW = 30;

    private record Choice(Variable binary, List<Variable> some, List<Variable> others) {}

    private final ExpressionsBasedModel model = newModel();
    private final Home home;
    private final Battery battery;
    private final double hours;
    private final Series importPrice;
    private final Series feedIn;

    /** Whether wasting energy could pay, so that every interval needs its choices. */
    private final boolean paidToConsume;

    private final List<Expression> needs = new ArrayList<>();
    private final List<Choice> choices = new ArrayList<>();
    private Variable stored;
    private double recoveredKwh;

    private HomeProgram(Home home, Tariff tariff, Horizon day) {

        this.home = home;
        battery = home.battery();
        hours = day.intervalHours();
        importPrice = tariff.importPrice().over(day);
        feedIn = tariff.feedIn().over(day);
        paidToConsume = Arrays.stream(importPrice.toArray()).anyMatch(price -> price < 0);
        home.flexibleLoads().forEach(load -> needs.add(model.addExpression().level(load.energyKwh())));
        stored = model.addVariable().level(battery.initialKwh());
        recoveredKwh = battery.initialKwh();
        for (int t = 0; t < day.count(); t++) {
            addInterval(t, day.time(t).local().toLocalTime(), t == day.count() - 1);
        }
    }

    /** The least bill and wear. */
    public static double leastCost(Home home, Tariff tariff, Horizon day) {
        return new HomeProgram(home, tariff, day).least(Double.POSITIVE_INFINITY);
    }

    /** Branch and bound, depth first. ojAlgo solves each relaxation. Its own search loses optima of these programs. */
    private double least(double known) {
        Optimisation.Result relaxed = model.copy().minimise();
        if (!relaxed.getState().isFeasible() || relaxed.getValue() > known - 1e-7) {
            return known;
        }
        Choice worst = choices.stream()
                .max(Comparator.comparingDouble(choice -> bothKw(choice, relaxed)))
                .orElse(null);
        if (worst == null || bothKw(worst, relaxed) < 1e-7) {
            return relaxed.getValue();
        }
        double least = known;
        int first = sumKw(worst.some, relaxed) > sumKw(worst.others, relaxed) ? 1 : 0;
        for (int value : new int[] {first, 1 - first}) {
            worst.binary.level(value);
            least = least(least);
        }
        worst.binary.lower(0).upper(1);
        return least;
    }

    private double bothKw(Choice choice, Optimisation.Result powers) {
        return Math.min(sumKw(choice.some, powers), sumKw(choice.others, powers));
    }

    private double sumKw(List<Variable> some, Optimisation.Result powers) {
        return some.stream()
                .mapToDouble(kw -> powers.doubleValue(model.indexOf(kw)))
                .sum();
    }

    /** The presolvers are off, because they call some of these programs infeasible when they are not. */
    private static ExpressionsBasedModel newModel() {
        Optimisation.Environment environment = Optimisation.newEnvironment();
        environment.clearPresolvers();
        return environment.newModel();
    }

    private Variable upTo(double most) {
        return model.addVariable().lower(0).upper(Math.min(BIG_KW, most));
    }

    private void addInterval(int t, LocalTime time, boolean last) {
        double pvKw = home.pvKw().get(t);
        double kva = home.inverterKva();
        double mostPvKw = home.hybrid() ? pvKw : Math.min(pvKw, kva);
        Variable charge = upTo(battery.chargeKw());
        Variable discharge = upTo(battery.powerKw()).weight(hours * battery.wearPerKwh());
        Variable imported = upTo(home.maxImportKw()).weight(hours * importPrice.get(t));
        Variable exported = upTo(home.maxExportKw()).weight(-hours * feedIn.get(t));
        Variable givenUp = upTo(mostPvKw);
        Variable clipped = upTo(home.hybrid() ? Math.max(0, pvKw - kva) : 0);
        Expression meter = model.addExpression()
                .level(home.demandKw().get(t) - mostPvKw)
                .set(imported, 1)
                .set(exported, -1)
                .set(givenUp, -1)
                .set(clipped, -1)
                .set(charge, -1)
                .set(discharge, 1);
        Expression used = model.addExpression()
                .upper(battery.exports() ? BIG_KW : home.demandKw().get(t))
                .set(discharge, 1);
        for (int i = 0; i < needs.size(); i++) {
            FlexibleLoad load = home.flexibleLoads().get(i);
            FlexibleLoad.Daily window = (FlexibleLoad.Daily) load.window();
            boolean opened = !time.isBefore(window.from());
            boolean closed = !time.isBefore(window.to());
            if (window.to().isAfter(window.from()) ? opened && !closed : opened || !closed) {
                Variable drawn = upTo(load.maxKw());
                needs.get(i).set(drawn, hours);
                meter.set(drawn, -1);
                used.set(drawn, -1);
            }
        }
        model.addExpression()
                .upper(mostPvKw)
                .set(givenUp, 1)
                .set(clipped, 1)
                .set(charge, battery.gridCharging() ? 0 : 1);
        if (home.hybrid()) {
            model.addExpression()
                    .lower(pvKw - kva)
                    .upper(pvKw + kva)
                    .set(givenUp, 1)
                    .set(clipped, 1)
                    .set(charge, 1)
                    .set(discharge, -1);
        }
        if (importPrice.get(t) < Math.max(0, feedIn.get(t))) {
            // A home that imports gives up no PV, except what its inverter cannot deliver.
            either(List.of(imported), List.of(exported, givenUp));
            if (home.hybrid() && pvKw > kva) {
                Variable beyond = upTo(battery.chargeKw());
                model.addExpression()
                        .upper(pvKw - kva)
                        .set(clipped, 1)
                        .set(charge, 1)
                        .set(beyond, -1);
                either(List.of(beyond), List.of(clipped));
            }
        }
        if (paidToConsume) {
            either(List.of(discharge), List.of(charge, givenUp, clipped));
        }
        store(t, charge, discharge, last);
    }

    /** A battery below its reserve recovers at half its rate, as far as its source and the import limit allow. */
    private void store(int t, Variable charge, Variable discharge, boolean last) {
        double pvKw = home.pvKw().get(t);
        double sourceKw = battery.gridCharging()
                ? (home.hybrid() ? pvKw + home.inverterKva() : BIG_KW)
                : home.hybrid() ? pvKw : Math.min(pvKw, home.inverterKva());
        recoveredKwh += hours
                * battery.efficiency()
                * Math.min(
                        Math.min(battery.chargeKw() / 2, sourceKw),
                        home.maxImportKw() - home.demandKw().get(t));
        if (recoveredKwh < battery.minKwh()) {
            discharge.upper(0);
        }
        Variable after = model.addVariable()
                .lower(Math.max(Math.min(battery.minKwh(), recoveredKwh), last ? battery.initialKwh() : 0))
                .upper(battery.capacityKwh());
        model.addExpression()
                .level(0)
                .set(after, 1)
                .set(stored, -1)
                .set(charge, -hours * battery.efficiency())
                .set(discharge, hours / battery.efficiency());
        stored = after;
    }

    /** The powers of at most one of two lists are above zero. */
    private void either(List<Variable> some, List<Variable> others) {
        Variable choice = model.addVariable().lower(0).upper(1);
        choices.add(new Choice(choice, some, others));
        some.forEach(kw -> model.addExpression()
                .upper(0)
                .set(kw, 1)
                .set(choice, kw.getUpperLimit().negate()));
        others.forEach(
                kw -> model.addExpression().upper(kw.getUpperLimit()).set(kw, 1).set(choice, kw.getUpperLimit()));
    }
}
