package org.fairfeeder.testing;

import java.time.Duration;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.fairfeeder.model.BalancedNetwork;
import org.fairfeeder.model.Battery;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.GridCost;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.model.Line;
import org.fairfeeder.model.Price;
import org.fairfeeder.model.Source;
import org.fairfeeder.model.Tariff;
import org.fairfeeder.model.VoltVarCurve;
import org.fairfeeder.model.VoltWattCurve;

/** Seeded cases that mix every feature of the model. */
public final class RandomCases {
    public static final LocalDateTime START = LocalDateTime.of(2024, 11, 7, 0, 0);

    private static final double NONE = Double.POSITIVE_INFINITY;
    private static final List<VoltVarCurve> CURVES = List.of(
            VoltVarCurve.PAPER,
            new VoltVarCurve(List.of(207.0, 220.0, 240.0, 258.0), List.of(0.44, 0.0, 0.0, -0.6)),
            new VoltVarCurve(List.of(207.0, 230.0, 230.0, 253.0), List.of(0.25, 0.0, 0.0, -0.25)),
            new VoltVarCurve(List.of(211.6, 225.4, 234.6, 248.4), List.of(0.44, 0.0, 0.0, -0.44)));

    private RandomCases() {}

    /** A network of several feeders, some with loops and closed switches, and no ratings. */
    public static BalancedNetwork network(Random random, int buses, double ohm) {
        List<Line> lines = new ArrayList<>();
        for (int bus = 1; bus <= buses; bus++) {
            int parent = random.nextInt(4) == 0 ? random.nextInt(bus) : bus - 1;
            double r = ohm * (0.3 + random.nextDouble());
            Line line = Line.of("b" + parent, "b" + bus, r, r * (0.2 + random.nextDouble()));
            lines.add(random.nextBoolean() ? line : Line.of(line.to(), line.from(), line.rOhm(), line.xOhm()));
        }
        for (int loops = random.nextInt(3); loops > 0; loops--) {
            int from = random.nextInt(buses);
            lines.add(Line.of("b" + from, "b" + (from + 1 + random.nextInt(buses - from)), 5 * ohm, 2 * ohm));
        }
        return new BalancedNetwork(Source.of("b0", 230 + 12 * random.nextDouble()), 230, 216, 253, lines);
    }

    /**
     * A sunny case that always has a schedule: with idle batteries and all export curtailed, no limit is broken. Its
     * import limits sit just above what that needs, so they bind.
     */
    public static Case feasible(long seed) {
        Random random = new Random(seed * 7919);
        int buses = 3 + random.nextInt(18);
        int count = 2 + random.nextInt(22);
        int intervals = random.nextBoolean() ? 24 : 48;
        Horizon horizon = new Horizon(START, Duration.ofMinutes(1440 / intervals), intervals);
        List<Home> homes = new ArrayList<>();
        for (int h = 0; h < count; h++) {
            homes.add(
                    home(random, "h" + h, "b" + (random.nextInt(15) == 0 ? 0 : 1 + random.nextInt(buses)), intervals));
        }
        BalancedNetwork network = network(random, buses, (10 + 25 * random.nextDouble()) / (count * buses));
        network = limited(random, network, homes, intervals);
        double peak = 0.3 + 0.3 * random.nextDouble();
        Price imports =
                Price.timeOfUse(Map.of(LocalTime.of(7, 0), 0.22, LocalTime.of(16, 0), peak, LocalTime.of(22, 0), 0.12));
        Price feedIn = random.nextInt(4) == 0
                ? Price.timeOfUse(Map.of(LocalTime.of(9, 0), 0.0, LocalTime.of(16, 0), 0.12))
                : Price.flat(0.12 * random.nextDouble());
        GridCost gridCost = new GridCost(
                random.nextBoolean() ? 0.02 * random.nextDouble() : 0,
                random.nextBoolean() ? 0.05 : 0,
                random.nextInt(2));
        return new Case(
                "random-" + seed,
                network,
                horizon,
                homes,
                new Tariff(imports, feedIn),
                gridCost,
                CURVES.get(random.nextInt(CURVES.size())),
                VoltWattCurve.NONE);
    }

    /** A case whose homes are on three tariffs, one with a negative feed-in price at noon, and whose batteries wear. */
    public static Case withMixedPrices(Case input) {
        Random random = new Random(input.name().hashCode());
        Tariff premium = Tariff.flat(0.45, 0.4);
        Tariff spot = new Tariff(
                Price.flat(0.3), Price.timeOfUse(Map.of(LocalTime.of(11, 0), -0.05, LocalTime.of(14, 0), 0.15)));
        return input.withHomes(input.homes().stream()
                .map(home -> home.withBattery(home.battery().withWearPerKwh(0.1 * random.nextInt(3))))
                .map(home -> random.nextInt(3) == 0 ? home : home.withTariff(random.nextBoolean() ? premium : spot))
                .toList());
    }

    /**
     * Four hours, of night, dawn, noon and evening, in which every feature is mixed: balanced or not, any curve, stated
     * reactive power, tariffs and wear.
     */
    public static Case mixed(long seed) {
        Random random = new Random(seed * 104_729);
        Case day = withMixedPrices(seed % 2 == 0 ? feasible(seed) : RandomCircuits.feasible(seed));
        int[] hours = {2, 7, 12, 19};
        List<Home> homes = new ArrayList<>();
        for (Home home : day.homes().subList(0, Math.min(10, day.homes().size()))) {
            double[] demandKw = new double[hours.length];
            double[] pvKw = new double[hours.length];
            for (int t = 0; t < hours.length; t++) {
                int at = hours[t] * day.horizon().count() / 24;
                demandKw[t] = home.demandKw().get(at);
                pvKw[t] = home.pvKw().get(at) * (t == 1 ? random.nextDouble() : 1.5);
            }
            Home own = home.withDemand(demandKw).withPv(1.5 * home.inverterKva(), pvKw);
            if (random.nextInt(5) == 0) {
                double kvarPerKw = random.nextDouble() - 0.5;
                own = own.withPowerFactor(1)
                        .withDemandKvar(Arrays.stream(demandKw)
                                .map(kw -> kw * kvarPerKw)
                                .toArray());
            }
            homes.add(random.nextInt(3) == 0 ? own.withCurves(RandomCircuits.curves(random)) : own);
        }
        return new Case(
                day.name(),
                day.network(),
                new Horizon(START.plusHours(9), Duration.ofHours(1), hours.length),
                homes,
                day.tariff(),
                day.gridCost(),
                day.voltVar(),
                day.voltWatt());
    }

    /** A home with any mix of PV, battery, export limit and power factor. */
    public static Home home(Random random, String name, String bus, int intervals) {
        double panelsKw = random.nextInt(5) == 0 ? 0 : 3 + 9 * random.nextDouble();
        double[] demandKw = new double[intervals];
        double[] pvKw = new double[intervals];
        for (int t = 0; t < intervals; t++) {
            double hour = 24.0 * t / intervals;
            demandKw[t] = (hour > 17 && hour < 22 ? 2 : 0.8) * random.nextDouble();
            pvKw[t] = panelsKw * Math.max(0, Math.sin(Math.PI * (hour - 6) / 12)) * (0.7 + 0.3 * random.nextDouble());
        }
        Home home = Home.of(name, bus, demandKw).withPv(panelsKw * (0.8 + 0.4 * random.nextDouble()), pvKw);
        if (random.nextInt(4) > 0) {
            double capacityKwh = 3 + 12 * random.nextDouble();
            double minKwh = random.nextBoolean() ? 0 : 0.2 * capacityKwh;
            double initialKwh =
                    random.nextInt(5) == 0 ? capacityKwh : minKwh + random.nextDouble() * (capacityKwh - minKwh);
            double efficiency = random.nextInt(6) == 0 ? 1 : 0.85 + 0.12 * random.nextDouble();
            home = home.withBattery(
                    new Battery(capacityKwh, 1 + 4 * random.nextDouble(), efficiency, initialKwh, minKwh));
        }
        return home.withLimitsKw(
                        random.nextInt(4) == 0 ? 2.1 : NONE, random.nextInt(4) == 0 ? 1.5 * random.nextInt(4) : NONE)
                .withPowerFactor(random.nextBoolean() ? 1 : 0.9);
    }

    /** Sets the lowest voltage, and now and then ratings, from what the homes need with no export and no batteries. */
    private static BalancedNetwork limited(Random random, BalancedNetwork network, List<Home> homes, int intervals) {
        ReferenceFlow flow = new ReferenceFlow(network, homes);
        double lowestV = Double.POSITIVE_INFINITY;
        double importKw = 0;
        double[] amps = new double[network.lines().size()];
        for (int t = 0; t < intervals; t++) {
            double[] kw = new double[homes.size()];
            double[] kvar = new double[homes.size()];
            for (int h = 0; h < kw.length; h++) {
                kw[h] = Math.max(
                        0, homes.get(h).demandKw().get(t) - homes.get(h).pvKw().get(t));
                kvar[h] = homes.get(h).demandKvar(t);
            }
            flow.solve(kw, kvar);
            importKw = Math.max(importKw, flow.sourceKw());
            for (String bus : network.buses()) {
                lowestV = Math.min(lowestV, flow.volts(bus));
            }
            for (int line = 0; line < amps.length; line++) {
                amps[line] = Math.max(amps[line], flow.amps(network.lines().get(line)));
            }
        }
        // Volt-Var adds reactive current, for which the ratings leave room.
        double reactiveAmps =
                0.35 * homes.stream().mapToDouble(Home::inverterKva).sum();
        List<Line> lines = new ArrayList<>(network.lines());
        for (int line = 0; line < amps.length; line++) {
            if (random.nextInt(8) == 0) {
                lines.set(line, lines.get(line).withMaxA(1 + amps[line] + reactiveAmps));
            }
        }
        Source source = network.source()
                .withLimitsKw(
                        random.nextInt(3) == 0 ? 1.1 * importKw + 1 : NONE,
                        random.nextInt(3) == 0 ? homes.size() * random.nextInt(3) : NONE);
        return new BalancedNetwork(source, 230, Math.min(228, lowestV) - 4, 253, lines);
    }
}
