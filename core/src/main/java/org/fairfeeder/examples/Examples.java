package org.fairfeeder.examples;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fairfeeder.model.BalancedNetwork;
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
import org.fairfeeder.model.VoltWattCurve;
import org.fairfeeder.text.Given;
import org.fairfeeder.text.Text;

/**
 * Generated cases in the style of Gebbran et al., named {@code SHAPE-HOMES-PV}, such as {@code tree-50-high}.
 *
 * <p>The tree's shape at 5, 15, 25, 50 and 100 homes, the batteries, tariff, curve and grid cost are the paper's. The
 * paper gives no impedances or PV sizes, so those are chosen here. The profiles come from a seeded generator.
 *
 * <p>The shape is {@code tree}, {@code line} or {@code town}. A town is not from the paper. It is an unbalanced network with
 * a regulated substation, and with one distribution transformer for every 40 homes.
 */
public final class Examples {
    /** The seed of {@link #named(String)}. */
    public static final long DEFAULT_SEED = 1;

    /** The spring day on which an example starts unless another is chosen. */
    public static final LocalDate FIRST_DAY = LocalDate.of(2011, 11, 7);

    /** The size of the PV that a home is given, unless another is chosen. */
    public static final double PV_KW = 6;

    /** The paper's battery. */
    public static final Battery BATTERY = Battery.of(7.5, 3.75, 0.92, 3);

    private static final Pattern NAME = Pattern.compile("(tree|line|town)-([1-9][0-9]{0,8})-(low|medium|high)");
    private static final double NOMINAL_V = 230;

    /**
     * The voltage rise at the far end, as a share of the nominal voltage, if every inverter of a high-PV case exported
     * its rating. The figure is to first order.
     */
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
     * @param interval a whole number of minutes that divides a day
     * @param days from 1 to 366
     * @throws IllegalArgumentException with a message for the user, if an argument is out of range
     */
    public static Case named(String name, long seed, Duration interval, int days) {
        return named(name, seed, FIRST_DAY, interval, days);
    }

    /**
     * As {@link #named(String, long, Duration, int)}, from another day. The sun is that of Sydney on those days.
     *
     * @param firstDay in a year from 1971 to 9000
     */
    public static Case named(String name, long seed, LocalDate firstDay, Duration interval, int days) {
        if (firstDay.getYear() < 1971 || firstDay.getYear() > 9000) {
            throw new IllegalArgumentException("the first day is " + firstDay + ". Give a year from 1971 to 9000.");
        }
        Matcher parts = NAME.matcher(name);
        if (!parts.matches()) {
            throw new IllegalArgumentException(
                    "there is no example " + Text.quoted(name)
                            + ". Name one as tree, line or town, the number of homes, and low, medium or high, such as tree-50-high.");
        }
        int count = Integer.parseInt(parts.group(2));
        Street street = new Street(seed, firstDay, interval, days);
        Horizon horizon = street.horizon();
        if (count > CaseCheck.MAX_HOMES || (long) count * horizon.count() > CaseCheck.MAX_CELLS) {
            throw new IllegalArgumentException("the example is too large. Give at most " + CaseCheck.MAX_HOMES
                    + " homes, and at most " + CaseCheck.MAX_CELLS + " homes times intervals.");
        }
        String shape = parts.group(1);
        double pvShare = parts.group(3).equals("high") ? 1 : parts.group(3).equals("medium") ? 0.55 : 0.22;

        double[] highKva = new double[count];
        List<Home> homes = new ArrayList<>();
        for (int h = 0; h < count; h++) {
            Street.Roof roof = street.next();
            highKva[h] = roof.suitableKw();
            double kva = Math.round(10 * pvShare * roof.suitableKw()) / 10.0;
            Home home = Home.of("h" + (h + 1), "b" + (h + 1), roof.demandKw()).withPv(kva, roof.pvKw(kva));
            homes.add(shape.equals("town") ? inTown(home, h) : home.withBattery(BATTERY));
        }
        GridCost gridCost = new GridCost(count <= 25 ? 0.025 : 0.015 * Math.min(1, 100.0 / count), 0, 0);
        return new Case(
                name,
                shape.equals("town")
                        ? Town.network(count)
                        : network(shape.equals("tree") ? FeederShapes.tree(count) : FeederShapes.line(count), highKva),
                horizon,
                homes,
                tariff(),
                gridCost,
                VoltVarCurve.PAPER,
                VoltWattCurve.NONE);
    }

    /** In a town, each home is on one phase, and one home in four has a battery. */
    private static Home inTown(Home home, int index) {
        return (index % 4 == 0 ? home.withBattery(BATTERY) : home).withConnection(Town.connection(index));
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
        double ohm = Text.significant(FULL_RISE * 3 * NOMINAL_V * NOMINAL_V / (1000 * worstKw), 3);
        List<Line> lines = new ArrayList<>();
        for (int bus = 1; bus <= count; bus++) {
            lines.add(Line.of(parents[bus - 1] == 0 ? "source" : "b" + parents[bus - 1], "b" + bus, ohm, ohm));
        }
        return new BalancedNetwork(Source.of("source", NOMINAL_V), NOMINAL_V, 216, 253, lines);
    }

    /**
     * A battery like the paper's, of another size. It starts 40% full.
     *
     * @throws IllegalArgumentException with a message for the user, if a size is out of range
     */
    public static Battery battery(double kwh, double kw) {
        return Battery.of(
                Given.size("the kWh of an added battery", kwh),
                Given.size("the kW of an added battery", kw),
                BATTERY.efficiency(),
                kwh * 2 / 5);
    }

    /** The paper's time-of-use tariff, in dollars. */
    public static Tariff tariff() {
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
