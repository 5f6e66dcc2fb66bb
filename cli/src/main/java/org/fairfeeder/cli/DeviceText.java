package org.fairfeeder.cli;

import java.util.List;
import java.util.StringJoiner;
import java.util.function.Predicate;
import org.fairfeeder.model.Battery;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.Curves;
import org.fairfeeder.model.FlexibleLoad;
import org.fairfeeder.model.Home;
import org.fairfeeder.text.Text;

/** Adds to the description of a case a row for each kind of device or behaviour that some of its homes have. */
final class DeviceText {
    private DeviceText() {}

    static void addRows(Case shown, TextTable table) {
        List<Home> homes = shown.homes();
        StringJoiner batteries = new StringJoiner("; ");
        addRule(batteries, homes, "own charging limit", battery -> battery.chargeKw() != battery.powerKw());
        addRule(batteries, homes, "no grid charging", battery -> !battery.gridCharging());
        addRule(batteries, homes, "no export", battery -> !battery.exports());
        addRule(batteries, homes, "start below the reserve", battery -> battery.initialKwh() < battery.minKwh());
        if (batteries.length() > 0) {
            table.row("Battery rules", batteries.toString());
        }
        if (homes.stream().anyMatch(Home::hybrid)) {
            table.row("Hybrid inverters", "at " + CaseText.count(homes, Home::hybrid));
        }
        if (homes.stream().anyMatch(home -> !home.flexibleLoads().isEmpty())) {
            table.row("Flexible loads", loads(homes));
        }
        boolean uncontrolled = !homes.stream().allMatch(Home::controlled);
        if (uncontrolled) {
            table.row(
                    "Not controlled", CaseText.count(homes, home -> !home.controlled()) + ", as in the scenario today");
        }
        if (uncontrolled || shown.disconnectV().isPresent()) {
            table.row("Disconnection", "at " + disconnectV(shown) + " V, for inverters that are not controlled");
        }
    }

    private static void addRule(StringJoiner rules, List<Home> homes, String rule, Predicate<Battery> test) {
        Predicate<Home> applies = home -> home.battery().usable() && test.test(home.battery());
        if (homes.stream().anyMatch(applies)) {
            rules.add(rule + " at " + CaseText.count(homes, applies));
        }
    }

    private static String loads(List<Home> homes) {
        StringJoiner kinds = new StringJoiner(", and ");
        for (boolean daily : new boolean[] {true, false}) {
            List<FlexibleLoad> loads = homes.stream()
                    .flatMap(home -> home.flexibleLoads().stream())
                    .filter(load -> (load.window() instanceof FlexibleLoad.Daily) == daily)
                    .toList();
            double kwh = loads.stream().mapToDouble(FlexibleLoad::energyKwh).sum();
            if (!loads.isEmpty()) {
                kinds.add(Text.fixed(kwh, 1)
                        + (daily ? " kWh a day in " : " kWh in ")
                        + loads.size()
                        + (daily ? " daily " : " dated ")
                        + (loads.size() == 1 ? "window" : "windows"));
            }
        }
        return kinds + ", at "
                + CaseText.count(homes, home -> !home.flexibleLoads().isEmpty());
    }

    /** The stated voltage, or else the default of each of the homes' curves. */
    private static String disconnectV(Case shown) {
        double nominalV = shown.network().nominalVoltageV();
        return String.join(
                " or ",
                shown.homes().stream()
                        .map(home -> home.curves().map(Curves::voltVar).orElse(shown.voltVar()))
                        .distinct()
                        .map(curve -> shown.disconnectV().orElseGet(() -> Curves.disconnectV(curve, nominalV)))
                        .sorted()
                        .map(volts -> Text.plain(Text.significant(volts, 5)))
                        .distinct()
                        .toList());
    }
}
