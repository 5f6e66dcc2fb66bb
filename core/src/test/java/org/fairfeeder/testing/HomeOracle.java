package org.fairfeeder.testing;

import org.fairfeeder.internal.prices.Prices;
import org.fairfeeder.model.Battery;
import org.fairfeeder.model.Home;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;

/** One home's problem as a general program in ojAlgo, with separate variables for charging and discharging. */
public final class HomeOracle {
    private final ExpressionsBasedModel model = new ExpressionsBasedModel();

    private final Home home;
    private final Prices prices;
    private final Variable[] charge;
    private final Variable[] discharge;

    /** Starts with the battery's limits. */
    public HomeOracle(Home home, Prices prices) {
        this.home = home;
        this.prices = prices;
        Battery battery = home.battery();
        int intervals = prices.intervals();
        charge = new Variable[intervals];
        discharge = new Variable[intervals];
        for (int t = 0; t < intervals; t++) {
            charge[t] = model.addVariable().lower(0).upper(battery.powerKw());
            discharge[t] = model.addVariable().lower(0).upper(battery.powerKw()).weight(battery.wearPerKwh());
            Expression gained = model.addExpression()
                    .lower(t == intervals - 1 ? 0 : battery.minKwh() - battery.initialKwh())
                    .upper(battery.capacityKwh() - battery.initialKwh());
            for (int k = 0; k <= t; k++) {
                gained.set(charge[k], prices.hours * battery.efficiency());
                gained.set(discharge[k], -prices.hours / battery.efficiency());
            }
        }
    }

    public void forbidDischarge(int t) {
        discharge[t].upper(0);
    }

    /** Adds an interval's bill, with curtailment between two bounds. Returns the curtailment. */
    public Variable addBill(int t, double leastCurtailedKw, double mostCurtailedKw, double maxExportKw) {
        Variable imported = model.addVariable()
                .lower(0)
                .upper(Math.min(1e3, home.maxImportKw()))
                .weight(prices.importPrice[t]);
        Variable exported =
                model.addVariable().lower(0).upper(Math.min(1e3, maxExportKw)).weight(-prices.feedIn[t]);
        Variable curtailed = model.addVariable().lower(leastCurtailedKw).upper(mostCurtailedKw);
        model.addExpression()
                .level(home.demandKw().get(t) - home.pvKw().get(t))
                .set(imported, 1)
                .set(exported, -1)
                .set(curtailed, -1)
                .set(charge[t], -1)
                .set(discharge[t], 1);
        return curtailed;
    }

    /** Adds a price on the battery's power. */
    public void addBatteryPrice(int t, double price) {
        charge[t].weight(price);
        discharge[t].weight(home.battery().wearPerKwh() - price);
    }

    /** Adds ½ penalty (battery power − target)², less its constant, which makes the program quadratic. */
    public void addBatteryPull(int t, double targetKw, double penalty) {
        addBatteryPrice(t, -penalty * targetKw);
        model.addExpression()
                .weight(penalty / 2)
                .set(charge[t], charge[t], 1)
                .set(discharge[t], discharge[t], 1)
                .set(charge[t], discharge[t], -2);
    }

    /** The least cost an hour, summed over the intervals. */
    public double minimum() {
        Optimisation.Result result = model.minimise();
        if (!result.getState().isOptimal()) {
            throw new IllegalStateException("ojAlgo ended with " + result.getState());
        }
        return result.getValue();
    }
}
