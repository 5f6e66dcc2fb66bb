package org.fairfeeder.model;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.fairfeeder.text.Text;

/** Finds what is wrong with a home's battery and flexible loads. */
final class DeviceCheck {
    private DeviceCheck() {}

    static void battery(FieldCheck check, Home home) {
        Battery battery = home.battery();
        boolean sized = check.notNegative("battery_kwh", battery.capacityKwh());
        check.notNegative("battery_kw", battery.powerKw());
        if (Double.compare(battery.chargeKw(), battery.powerKw()) != 0) {
            check.notNegative("charge_kw", battery.chargeKw());
        }
        check.fraction("efficiency", battery.efficiency());
        check.notNegative("wear_per_kwh", battery.wearPerKwh());
        boolean reserved = check.notNegative("min_kwh", battery.minKwh());
        String capacity = "above its capacity of " + Text.plain(battery.capacityKwh()) + " kWh";
        if (check.notNegative("initial_kwh", battery.initialKwh())
                && sized
                && battery.initialKwh() > battery.capacityKwh()) {
            check.fault(
                    "initial_kwh",
                    "the battery starts with " + Text.plain(battery.initialKwh()) + " kWh, " + capacity,
                    "Lower initial_kwh or raise battery_kwh");
        } else if (reserved && sized && battery.minKwh() > battery.capacityKwh()) {
            check.fault(
                    "min_kwh",
                    "the battery's reserve of " + Text.plain(battery.minKwh()) + " kWh is " + capacity,
                    "Lower min_kwh or raise battery_kwh");
        }
        if (home.hybrid() && battery.usable() && home.inverterKva() == 0) {
            check.fault(
                    "hybrid",
                    "the battery is behind a hybrid inverter of 0 kVA",
                    "Give inverter_kva, or set hybrid to false");
        }
    }

    static void flexibleLoads(FieldCheck check, List<FlexibleLoad> loads) {
        if (loads.size() > CaseCheck.MAX_FLEXIBLE_LOADS) {
            check.fault(
                    "home",
                    "the home has " + loads.size() + " flexible loads",
                    "Give at most " + CaseCheck.MAX_FLEXIBLE_LOADS + ". A window with no date stands for every day");
            return;
        }
        Set<List<Object>> seen = new HashSet<>();
        for (FlexibleLoad load : loads) {
            flexibleLoad(check, load);
            Object from = load.window() instanceof FlexibleLoad.Once once
                    ? once.from()
                    : ((FlexibleLoad.Daily) load.window()).from();
            if (!seen.add(List.of(load.name(), from))) {
                check.fault(
                        "name",
                        "the load " + Text.quoted(load.name()) + " from " + from + " is listed twice",
                        "Remove one, or give each its own name");
            }
        }
    }

    static void flexibleLoad(FieldCheck check, FlexibleLoad load) {
        if (load.name().isBlank()) {
            check.fault("name", "a flexible load has no name", "Give it one, such as car");
        }
        boolean needs = check.notNegative("energy_kwh", load.energyKwh());
        boolean draws = check.positive("max_kw", load.maxKw());
        double hours = load.window().length().toSeconds() / 3600.0;
        String window = "the window of " + Text.quoted(load.name());
        if (hours <= 0) {
            check.fault("to", window + " does not close after it opens", "Give a later time for to");
        } else if (needs && draws && load.energyKwh() > load.maxKw() * hours * (1 + 1e-9)) {
            check.fault(
                    "energy_kwh",
                    window + " is too short: " + Text.plain(Text.significant(hours, 4)) + " h at "
                            + Text.plain(load.maxKw()) + " kW give "
                            + Text.plain(Text.significant(load.maxKw() * hours, 6)) + " kWh, and it needs "
                            + Text.plain(load.energyKwh()) + " kWh",
                    "Widen the window, raise max_kw or lower energy_kwh");
        }
    }

    /** A window that opens once must be on the same kind of clock as the case. */
    static void clocks(FieldCheck check, List<FlexibleLoad> loads, Horizon horizon) {
        boolean zoned = horizon.start().zone().isPresent();
        for (FlexibleLoad load : loads) {
            if (load.window() instanceof FlexibleLoad.Once once
                    && (once.from().zone().isPresent() != zoned
                            || once.to().zone().isPresent() != zoned)) {
                check.fault(
                        "from",
                        "only one of the case and the window of " + Text.quoted(load.name()) + " has a time zone",
                        "Give both a time zone, or neither");
            }
        }
    }
}
