package org.fairfeeder.cli;

import java.util.Collections;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.fairfeeder.internal.util.Text;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.GridCost;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.model.Network;
import org.fairfeeder.model.Price;
import org.fairfeeder.model.Source;
import org.fairfeeder.model.VoltVarCurve;

/** A case, for the terminal. */
final class CaseText {
    private CaseText() {}

    static String headline(Case shown) {
        Horizon horizon = shown.horizon();
        return Text.printable(shown.name()) + ": " + Text.count(shown.homes().size(), "home", "homes") + ", "
                + Text.count(horizon.count(), "interval", "intervals") + " of "
                + Text.plain(horizon.interval().toSeconds() / 60.0) + " min from " + horizon.start();
    }

    static String limits(Network network) {
        return Text.plain(network.minVoltageV()) + " to " + Text.plain(network.maxVoltageV()) + " V";
    }

    static String of(Case shown) {
        Network network = shown.network();
        Source source = network.source();
        List<Home> homes = shown.homes();
        int buses = network.buses().size();
        double hours = shown.horizon().intervalHours();
        GridCost cost = shown.gridCost();
        TextTable table = new TextTable("ll")
                .row(
                        "Network",
                        Text.count(buses, "bus", "buses") + ", "
                                + Text.count(network.lines().size(), "line", "lines") + " ("
                                + network.lines().stream()
                                        .filter(line -> Double.isFinite(line.maxA()))
                                        .count() + " rated), "
                                + Text.count(network.lines().size() - buses + 1L, "loop", "loops") + "; limits "
                                + limits(network))
                .row(
                        "Source",
                        "bus " + source.bus() + " at " + Text.plain(source.voltageV()) + " V"
                                + limit("import", source.maxImportKw(), "kW")
                                + limit("export", source.maxExportKw(), "kW")
                                + limit("reactive", source.maxReactiveKvar(), "kvar"))
                .row("Demand", total(homes, home -> hours * home.demandKw().sum()) + " kWh")
                .row(
                        "PV",
                        total(homes, home -> hours * home.pvKw().sum()) + " kWh available; "
                                + total(homes, Home::inverterKva) + " kVA at "
                                + count(homes, home -> home.inverterKva() > 0))
                .row(
                        "Batteries",
                        total(
                                        homes,
                                        home -> home.battery().usable()
                                                ? home.battery().capacityKwh()
                                                : 0) + " kWh at "
                                + count(homes, home -> home.battery().usable()))
                .row(
                        "Connections",
                        "import limits at " + count(homes, home -> Double.isFinite(home.maxImportKw()))
                                + ", export limits at " + count(homes, home -> Double.isFinite(home.maxExportKw())))
                .row(
                        "Tariff",
                        "import " + range(shown.tariff().importPrice()) + ", feed-in "
                                + range(shown.tariff().feedIn()) + " a kWh")
                .row(
                        "Grid cost",
                        Text.plain(cost.quadratic()) + " P^2 + " + Text.plain(cost.linear()) + " P + "
                                + Text.plain(cost.constant()) + " an hour")
                .row("Volt-Var", curve(shown.voltVar()));
        return headline(shown) + "\n\n" + table + "\n";
    }

    private static String limit(String what, double bound, String unit) {
        return Double.isFinite(bound) ? ", " + what + " up to " + Text.plain(bound) + " " + unit : "";
    }

    private static String total(List<Home> homes, ToDoubleFunction<Home> amount) {
        return Text.fixed(homes.stream().mapToDouble(amount).sum(), 1);
    }

    private static String count(List<Home> homes, Predicate<Home> test) {
        return Text.count(homes.stream().filter(test).count(), "home", "homes");
    }

    private static String range(Price price) {
        double least = Collections.min(price.steps().values());
        double most = Collections.max(price.steps().values());
        return Text.plain(least) + (most > least ? " to " + Text.plain(most) : "");
    }

    private static String curve(VoltVarCurve curve) {
        StringJoiner corners = new StringJoiner(", ").setEmptyValue("none");
        for (int i = 0; i < curve.voltageV().size(); i++) {
            corners.add(TextTable.percent(curve.reactiveFraction().get(i)) + " at "
                    + Text.plain(curve.voltageV().get(i)) + " V");
        }
        return corners.toString();
    }
}
