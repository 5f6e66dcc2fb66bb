package org.fairfeeder.cli;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.fairfeeder.circuit.Bus;
import org.fairfeeder.circuit.Supply;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.CircuitNetwork;
import org.fairfeeder.model.GridCost;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.model.Network;
import org.fairfeeder.model.Price;
import org.fairfeeder.model.Tariff;
import org.fairfeeder.text.Text;

/** Formats a case as text for the terminal. */
final class CaseText {
    private CaseText() {}

    static String headline(Case shown) {
        return Text.printable(shown.name()) + ": " + Text.count(shown.homes().size(), "home", "homes") + ", "
                + intervals(shown.horizon());
    }

    static String intervals(Horizon horizon) {
        return Text.count(horizon.count(), "interval", "intervals") + " of "
                + Text.minutes(horizon.interval().toSeconds()) + " min from " + horizon.start();
    }

    static String limits(Network network) {
        return Text.plain(network.minVoltageV()) + " to " + Text.plain(network.maxVoltageV()) + " V";
    }

    static String of(Case shown) {
        Network network = shown.network();
        List<Home> homes = shown.homes();
        double hours = shown.horizon().intervalHours();
        GridCost cost = shown.gridCost();
        TextTable table = new TextTable("ll")
                .row("Network", NetworkText.parts(network) + "; limits " + limits(network))
                .row(
                        "Source",
                        source(shown)
                                + limit("import", network.maxImportKw(), "kW")
                                + limit("export", network.maxExportKw(), "kW")
                                + limit("reactive", network.maxReactiveKvar(), "kvar"))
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
                        "import " + range(shown, Tariff::importPrice) + ", feed-in " + range(shown, Tariff::feedIn)
                                + " a kWh")
                .row(
                        "Grid cost",
                        Text.plain(cost.quadratic()) + " P^2 + " + Text.plain(cost.linear()) + " P + "
                                + Text.plain(cost.constant()) + " an hour")
                .row(
                        "Volt-Var",
                        curve(shown.voltVar().voltageV(), shown.voltVar().reactiveFraction())
                                + (shown.voltVar().followsPv() ? "; none without PV output" : ""))
                .row(
                        "Volt-Watt",
                        curve(shown.voltWatt().voltageV(), shown.voltWatt().activeFraction()));
        if (homes.stream().anyMatch(home -> home.curves().isPresent())) {
            table.row("Own curves", "at " + count(homes, home -> home.curves().isPresent()));
        }
        DeviceText.addRows(shown, table);
        CircuitNetwork wired = network.asCircuit();
        if (!wired.circuit().balanced()) {
            table.row("Phases", NetworkText.phases(wired, homes));
        }
        if (!wired.levels().isEmpty()) {
            table.row(
                    "Other levels",
                    wired.levels().stream()
                            .map(level -> Text.plain(level.nominalVoltageV()) + " V, limits "
                                    + Text.plain(level.minVoltageV()) + " to " + Text.plain(level.maxVoltageV()) + " V")
                            .collect(Collectors.joining("; ")));
        }
        Set<String> unlimited = wired.circuit().buses().stream()
                .filter(bus -> bus.baseV() > 0 && !wired.limitsVoltageAt(bus.baseV()))
                .map(Bus::name)
                .collect(Collectors.toSet());
        if (homes.stream().anyMatch(home -> unlimited.contains(home.bus()))) {
            table.row(
                    "No limits",
                    "on the voltage at " + count(homes, home -> unlimited.contains(home.bus())) + " at other levels");
        }
        if (wired.circuit().hasControls()) {
            table.row(
                    "Controls",
                    Text.count(wired.circuit().regulators().size(), "regulator", "regulators") + ", "
                            + Text.count(
                                    wired.circuit().capacitorControls().size(),
                                    "capacitor control",
                                    "capacitor controls"));
        }
        return headline(shown) + "\n\n" + table + "\n";
    }

    /** The source, or the range of the first supply whose voltage changes with time. */
    private static String source(Case shown) {
        if (shown.sourceVoltages().isEmpty()) {
            return NetworkText.source(shown.network());
        }
        List<Supply> supplies = shown.network().asCircuit().circuit().supplies();
        Supply first = supplies.stream()
                .filter(each -> each.name().equals(shown.sourceVoltages().get(0).supply()))
                .findFirst()
                .orElseThrow();
        DoubleSummaryStatistics volts = shown.sourceVoltages().stream()
                .filter(each -> each.supply().equals(first.name()))
                .flatMapToDouble(each -> Arrays.stream(each.voltageV().toArray()))
                .summaryStatistics();
        return "bus " + Text.printable(first.ports().bus()) + " at " + Text.fixed(volts.getMin(), 1) + " to "
                + Text.fixed(volts.getMax(), 1) + " V by interval"
                + (supplies.size() > 1 ? ", and " + (supplies.size() - 1) + " more" : "");
    }

    private static String limit(String what, double bound, String unit) {
        return Double.isFinite(bound) ? ", " + what + " up to " + Text.plain(bound) + " " + unit : "";
    }

    private static String total(List<Home> homes, ToDoubleFunction<Home> amount) {
        return Text.fixed(homes.stream().mapToDouble(amount).sum(), 1);
    }

    static String count(List<Home> homes, Predicate<Home> test) {
        return Text.count(homes.stream().filter(test).count(), "home", "homes");
    }

    private static String range(Case shown, Function<Tariff, Price> side) {
        DoubleSummaryStatistics prices = shown.homes().stream()
                .map(home -> home.tariff().orElse(shown.tariff()))
                .distinct()
                .flatMapToDouble(tariff ->
                        Arrays.stream(side.apply(tariff).over(shown.horizon()).toArray()))
                .summaryStatistics();
        double least = Math.round(1e6 * prices.getMin()) / 1e6;
        double most = Math.round(1e6 * prices.getMax()) / 1e6;
        return Text.plain(least) + (most > least ? " to " + Text.plain(most) : "");
    }

    private static String curve(List<Double> voltageV, List<Double> fractions) {
        StringJoiner corners = new StringJoiner(", ").setEmptyValue("none");
        for (int i = 0; i < voltageV.size(); i++) {
            corners.add(Text.percent(fractions.get(i)) + " at " + Text.plain(voltageV.get(i)) + " V");
        }
        return corners.toString();
    }
}
