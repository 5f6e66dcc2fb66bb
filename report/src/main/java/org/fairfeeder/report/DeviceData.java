package org.fairfeeder.report;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.fairfeeder.model.Battery;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.FlexibleLoad;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.Price;
import org.fairfeeder.model.Series;
import org.fairfeeder.model.Tariff;
import org.fairfeeder.result.HomeResult;

/** The data of the homes' inverters, battery rules, flexible loads and prices. */
final class DeviceData {
    private DeviceData() {}

    /** What a home has beyond PV and an ordinary battery. It is empty for most homes, which keeps a town's page small. */
    static Optional<Data> of(Home home) {
        Battery battery = home.battery();
        boolean ordinary = home.controlled()
                && !home.hybrid()
                && battery.chargeKw() == battery.powerKw()
                && battery.gridCharging()
                && battery.exports()
                && home.flexibleLoads().isEmpty();
        return ordinary
                ? Optional.empty()
                : Optional.of(new Data()
                        .put("uncontrolled", !home.controlled())
                        .put("hybrid", home.hybrid())
                        .put("chargeKw", battery.chargeKw())
                        .put("dischargeKw", battery.powerKw())
                        .put("noGridCharging", !battery.gridCharging())
                        .put("noExport", !battery.exports())
                        .put("loads", loads(home)));
    }

    /** A home's loads by name, in the order of its schedule. Each name has one or more windows. */
    private static List<Data> loads(Home home) {
        Map<String, List<Data>> windows = new LinkedHashMap<>();
        for (FlexibleLoad load : home.flexibleLoads()) {
            Data window = new Data().put("kwh", load.energyKwh()).put("maxKw", load.maxKw());
            if (load.window() instanceof FlexibleLoad.Daily daily) {
                window.put("daily", true)
                        .put("from", daily.from().toString())
                        .put("to", daily.to().toString());
            } else if (load.window() instanceof FlexibleLoad.Once once) {
                window.put("from", once.from().toString()).put("to", once.to().toString());
            }
            windows.computeIfAbsent(load.name(), name -> new ArrayList<>()).add(window);
        }
        return windows.entrySet().stream()
                .map(load -> new Data().put("name", load.getKey()).put("windows", load.getValue()))
                .toList();
    }

    /** The power of each load of each home in turn. */
    static Object loadsKw(List<HomeResult> homes, int[] steps) {
        List<Series> loads = homes.stream()
                .flatMap(home -> home.schedule().loadsKw().values().stream())
                .toList();
        return ScenarioData.cells(loads, steps, Function.identity());
    }

    /** A row for each price that some of the homes have, and the rows of each home's two prices. */
    static Data prices(Case input, List<Home> homes, int[] steps) {
        List<Price> prices = new ArrayList<>();
        IdentityHashMap<Price, Integer> rows = new IdentityHashMap<>();
        Function<Function<Tariff, Price>, int[]> rowsOf = which -> homes.stream()
                .map(home -> which.apply(home.tariff().orElse(input.tariff())))
                .mapToInt(price -> rows.computeIfAbsent(price, unused -> {
                    prices.add(price);
                    return prices.size() - 1;
                }))
                .toArray();
        return new Data()
                .put("importRow", rowsOf.apply(Tariff::importPrice))
                .put("feedInRow", rowsOf.apply(Tariff::feedIn))
                .put("rows", ScenarioData.cells(prices, steps, price -> price.over(input.horizon())));
    }
}
