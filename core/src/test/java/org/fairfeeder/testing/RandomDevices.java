package org.fairfeeder.testing;

import java.time.LocalTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.fairfeeder.model.Battery;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.FlexibleLoad;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.Price;
import org.fairfeeder.model.Tariff;

/** Gives seeded homes every kind of device and tariff. Windows open and close on even hours. */
public final class RandomDevices {
    private RandomDevices() {}

    /** A home that may be hybrid, have limits on its battery, start below its reserve, and have flexible loads. */
    public static Home equip(Random random, Home plain) {
        Battery battery = plain.battery();
        if (battery.usable()) {
            battery = battery.withChargeKw(battery.powerKw() * (random.nextBoolean() ? 1 : 0.4 + random.nextDouble()))
                    .withGridCharging(random.nextInt(3) > 0)
                    .withExports(random.nextInt(3) > 0)
                    .withInitialKwh(random.nextInt(5) == 0 ? 0.3 * battery.minKwh() : battery.initialKwh());
        }
        List<FlexibleLoad> loads = new ArrayList<>();
        if (random.nextBoolean()) {
            loads.add(FlexibleLoad.daily(
                    "car",
                    hour(16 + 2 * random.nextInt(3)),
                    hour(6 + 2 * random.nextInt(2)),
                    2 + 10 * random.nextDouble(),
                    3.6));
        }
        if (random.nextBoolean()) {
            loads.add(FlexibleLoad.daily(
                    "heater",
                    hour(2 * random.nextInt(6)),
                    hour(14 + 2 * random.nextInt(4)),
                    1 + 5 * random.nextDouble(),
                    2.4));
        }
        boolean hybrid = battery.usable() && plain.inverterKva() > 0 && random.nextBoolean();
        Home home = plain.withBattery(battery)
                .withHybrid(hybrid)
                .withFlexibleLoads(loads)
                .withLimitsKw(plain.maxImportKw() + (loads.isEmpty() ? 0 : 5), plain.maxExportKw());
        return hybrid ? home.withPv(0.7 * home.inverterKva(), home.pvKw().toArray()) : home;
    }

    private static LocalTime hour(int hour) {
        return LocalTime.of(hour, 0);
    }

    /** One of four kinds: convex, feed-in above the night price, a negative price at noon, or spot prices. */
    public static Tariff tariff(Random random, int kind) {
        Map<LocalTime, Double> imports = new HashMap<>();
        Map<LocalTime, Double> feedIn = new HashMap<>();
        for (int at = 0; at < 24; at += 2) {
            double usual = (at < 6 ? 0.07 : at >= 16 && at < 20 ? 0.4 : 0.25) + 0.02 * random.nextDouble();
            boolean noon = at >= 10 && at < 16;
            double spot = (noon ? -0.03 : 0.15) + 0.1 * random.nextGaussian();
            imports.put(hour(at), kind == 2 && noon ? -0.08 * random.nextDouble() : kind == 3 ? spot : usual);
            feedIn.put(
                    hour(at),
                    switch (kind) {
                        case 0 -> at == 12 ? -0.02 : 0.06;
                        case 1 -> 0.15;
                        case 2 -> noon && random.nextBoolean() ? -0.1 : 0.05;
                        default -> spot + 0.06 * random.nextGaussian();
                    });
        }
        return new Tariff(Price.timeOfUse(imports), Price.timeOfUse(feedIn));
    }

    /** A street on which homes of every kind are mixed, and some are not controlled. */
    public static Case street(long seed, boolean convex) {
        Case plain = seed % 3 == 0 ? RandomCircuits.feasible(seed) : RandomCases.feasible(seed);
        Random random = new Random(seed * 31 + 7);
        List<Home> homes = new ArrayList<>();
        for (Home each : plain.homes()) {
            Home home = equip(random, each).withControlled(homes.isEmpty() || random.nextInt(4) > 0);
            home = random.nextInt(4) == 0 ? home.withCurves(RandomCircuits.curves(random)) : home;
            homes.add(
                    convex
                            ? home.withHybrid(home.hybrid() && !home.controlled())
                            : home.withTariff(tariff(random, random.nextInt(4))));
        }
        return plain.withHomes(homes);
    }

    /** Gives every second home a car and a water heater. */
    public static Case withCarsAndHeaters(Case plain) {
        List<FlexibleLoad> loads = List.of(
                FlexibleLoad.daily("car", hour(18), hour(7), 10, 7),
                FlexibleLoad.daily("heater", hour(0), hour(0), 6, 3.6));
        return plain.withHomes(IntStream.range(0, plain.homes().size())
                .mapToObj(h -> plain.homes().get(h).withFlexibleLoads(h % 2 == 0 ? loads : List.of()))
                .toList());
    }
}
