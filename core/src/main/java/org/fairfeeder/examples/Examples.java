package org.fairfeeder.examples;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fairfeeder.internal.util.Text;
import org.fairfeeder.model.Battery;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.CaseCheck;
import org.fairfeeder.model.GridCost;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.model.Line;
import org.fairfeeder.model.Network;
import org.fairfeeder.model.Price;
import org.fairfeeder.model.Source;
import org.fairfeeder.model.Tariff;
import org.fairfeeder.model.VoltVarCurve;

/**
 * Generated cases in the style of Gebbran et al., named {@code SHAPE-HOMES-PV}, such as {@code tree-50-high}.
 *
 * <p>The tree's shape at 5, 15, 25, 50 and 100 homes, the batteries, tariff, curve and grid cost are the paper's. It
 * gives no impedances or PV sizes, so those are chosen here, and the profiles come from a seeded generator.
 */
public final class Examples {
    /** The seed of {@link #named(String)}. */
    public static final long DEFAULT_SEED = 1;

    private static final Pattern NAME = Pattern.compile("(tree|line)-([1-9][0-9]{0,8})-(low|medium|high)");
    private static final LocalDateTime START = LocalDateTime.of(2011, 11, 7, 0, 0);
    private static final Battery BATTERY = Battery.of(7.5, 3.75, 0.92, 3);
    private static final double NOMINAL_V = 230;

    /** With every high-PV inverter exporting its rating, the far end would rise by this share, to first order. */
    private static final double FULL_RISE = 0.42;

    private Examples() {}

    /** The names of the paper's thirty feeders. Any other number of homes works too. */
    public static List<String> names() {
        List<String> names = new ArrayList<>();
        for (String shape : List.of("tree", "line")) {
            for (int homes : FeederShapes.PAPER_SIZES) {
                for (String pv : List.of("low", "medium", "high")) {
                    names.add(shape + "-" + homes + "-" + pv);
                }
            }
        }
        return List.copyOf(names);
    }

    /** One spring day in half hours. */
    public static Case named(String name) {
        return named(name, DEFAULT_SEED, Duration.ofMinutes(30), 1);
    }

    /**
     * A case with a choice of seed and horizon. The interval only changes how the same days are averaged.
     *
     * @param interval a multiple of 5 minutes that divides a day
     * @param days from 1 to 366
     * @throws IllegalArgumentException with a message for the user, if an argument is out of range
     */
    public static Case named(String name, long seed, Duration interval, int days) {
        Matcher parts = NAME.matcher(name);
        if (!parts.matches()) {
            throw new IllegalArgumentException(
                    "there is no example " + Text.quoted(name)
                            + ". Name one as tree or line, the number of homes, and low, medium or high, such as tree-50-high.");
        }
        int count = Integer.parseInt(parts.group(2));
        Horizon horizon = horizon(count, interval, days);
        int[] parents = parts.group(1).equals("tree") ? FeederShapes.tree(count) : FeederShapes.line(count);
        double pvShare = parts.group(3).equals("high") ? 1 : parts.group(3).equals("medium") ? 0.55 : 0.22;

        Random seeds = new Random(seed);
        Sky sky = new Sky(START.toLocalDate(), days, new Random(seeds.nextLong()));
        double[] highKva = new double[count];
        List<Home> homes = new ArrayList<>();
        for (int h = 0; h < count; h++) {
            Household household = new Household(new Random(seeds.nextLong()));
            highKva[h] = household.roofKw;
            double kva = Math.round(10 * pvShare * household.roofKw) / 10.0;
            homes.add(Home.of("h" + (h + 1), "b" + (h + 1), average(household.demandKw(days), horizon))
                    .withPv(kva, average(household.pvKw(sky, kva), horizon))
                    .withBattery(BATTERY));
        }
        GridCost gridCost = new GridCost(count <= 25 ? 0.025 : 0.015 * Math.min(1, 100.0 / count), 0, 0);
        return new Case(name, network(parents, highKva), horizon, homes, tariff(), gridCost, VoltVarCurve.PAPER);
    }

    private static Horizon horizon(int homes, Duration interval, int days) {
        long minutes = interval.toMinutes();
        if (minutes <= 0
                || minutes % Sky.STEP_MINUTES != 0
                || 1440 % minutes != 0
                || !interval.equals(Duration.ofMinutes(minutes))) {
            throw new IllegalArgumentException(
                    "the interval is " + minutes + " minutes. Give a multiple of 5 that divides a day.");
        }
        if (days < 1 || days > 366) {
            throw new IllegalArgumentException("the number of days is " + days + ". Give 1 to 366.");
        }
        int count = (int) (days * 1440L / minutes);
        if (homes > CaseCheck.MAX_HOMES || (long) homes * count > CaseCheck.MAX_CELLS) {
            throw new IllegalArgumentException("the example is too large. Give at most " + CaseCheck.MAX_HOMES
                    + " homes, and at most " + CaseCheck.MAX_CELLS + " homes times intervals.");
        }
        return new Horizon(START, interval, count);
    }

    /** Means over each interval, to the watt. */
    private static double[] average(double[] fine, Horizon horizon) {
        double[] means = new double[horizon.count()];
        int steps = fine.length / means.length;
        for (int t = 0; t < means.length; t++) {
            double sum = 0;
            for (int step = 0; step < steps; step++) {
                sum += fine[t * steps + step];
            }
            means[t] = Math.round(1000 * sum / steps) / 1000.0;
        }
        return means;
    }

    /** Every span has the same resistance and reactance, sized for {@link #FULL_RISE}. */
    private static Network network(int[] parents, double[] highKva) {
        int count = parents.length;
        double[] beyondKw = new double[count + 1];
        for (int bus = count; bus >= 1; bus--) {
            beyondKw[bus] += highKva[bus - 1];
            beyondKw[parents[bus - 1]] += beyondKw[bus];
        }
        double[] pathKw = new double[count + 1];
        double worstKw = 0;
        for (int bus = 1; bus <= count; bus++) {
            pathKw[bus] = pathKw[parents[bus - 1]] + beyondKw[bus];
            worstKw = Math.max(worstKw, pathKw[bus]);
        }
        double ohm = BigDecimal.valueOf(FULL_RISE * 3 * NOMINAL_V * NOMINAL_V / (1000 * worstKw))
                .round(new MathContext(3))
                .doubleValue();
        List<Line> lines = new ArrayList<>();
        for (int bus = 1; bus <= count; bus++) {
            lines.add(Line.of(parents[bus - 1] == 0 ? "source" : "b" + parents[bus - 1], "b" + bus, ohm, ohm));
        }
        return new Network(Source.of("source", NOMINAL_V), NOMINAL_V, 216, 253, lines);
    }

    private static Tariff tariff() {
        Price timeOfUse = Price.timeOfUse(Map.of(
                LocalTime.MIDNIGHT,
                0.12,
                LocalTime.of(7, 30),
                0.22,
                LocalTime.of(14, 0),
                0.52,
                LocalTime.of(20, 0),
                0.22,
                LocalTime.of(23, 0),
                0.12));
        return new Tariff(timeOfUse, Price.flat(0.10));
    }
}
