package org.fairfeeder.examples;

import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairfeeder.model.FlexibleLoad;
import org.fairfeeder.model.Home;
import org.fairfeeder.text.Given;
import org.fairfeeder.text.Text;

/**
 * How many homes of a generated or imported case have a car, have a hybrid inverter, and take orders. Immutable. A share
 * outside 0 to 1 throws {@link IllegalArgumentException}.
 */
public final class Uptake {
    /** No cars and no hybrid inverters, with every home controlled. It changes nothing. */
    public static final Uptake NONE = new Uptake(0, 0, 1);

    /** A single-phase wall box at 32 A and 230 V. */
    private static final double CHARGER_KW = 7.4;

    /** About 40 km a day, with the losses of charging. */
    private static final double MEDIAN_CAR_KWH = 8;

    private final double carShare;
    private final double hybridShare;
    private final double controlledShare;

    private Uptake(double carShare, double hybridShare, double controlledShare) {
        this.carShare = carShare;
        this.hybridShare = hybridShare;
        this.controlledShare = controlledShare;
    }

    /** Gives a car, which charges every night, to this share of all homes. */
    public Uptake withCars(double share) {
        return new Uptake(share("homes with a car", share), hybridShare, controlledShare);
    }

    /** Gives a hybrid inverter to this share of the homes that have both PV and a battery. */
    public Uptake withHybrids(double share) {
        return new Uptake(carShare, share("hybrid inverters", share), controlledShare);
    }

    /** Leaves this share of all homes controlled. Homes with a battery come first, and then those with PV or a car. */
    public Uptake withControlled(double share) {
        return new Uptake(carShare, hybridShare, share("controlled homes", share));
    }

    private static double share(String what, double value) {
        return Given.share("the share of " + what, value);
    }

    /**
     * Returns the homes with these shares. With the same seed, a larger share includes the homes of a smaller one, and
     * each home keeps its car.
     *
     * @param notes receives sentences that say what was changed
     */
    public List<Home> applyTo(List<Home> given, long seed, Consumer<String> notes) {
        List<Home> homes = new ArrayList<>(given);
        SplittableRandom seeds = new SplittableRandom(seed);
        Random forCars = new Random(seeds.nextLong());
        Random forHybrids = new Random(seeds.nextLong());
        Random forControl = new Random(seeds.nextLong());
        if (carShare > 0) {
            notes.accept(addCars(homes, forCars));
        }
        if (hybridShare > 0) {
            notes.accept(addHybrids(homes, forHybrids));
        }
        if (controlledShare < 1) {
            notes.accept(limitControl(homes, forControl));
        }
        return List.copyOf(homes);
    }

    private String addCars(List<Home> homes, Random random) {
        List<Integer> chosen = first(shuffled(homes, random), carShare);
        for (int h : chosen) {
            Stream<FlexibleLoad> loads = Stream.concat(homes.get(h).flexibleLoads().stream(), Stream.of(car(random)));
            homes.set(h, homes.get(h).withFlexibleLoads(loads.toList()));
        }
        return Text.count(chosen.size(), "home gets", "homes get") + " a generated car, in flexible.csv. A typical one"
                + " arrives at 18:00, leaves at 07:00 and needs " + Text.plain(MEDIAN_CAR_KWH) + " kWh a day, at up to "
                + Text.plain(CHARGER_KW) + " kW.";
    }

    /** The shortest window is 7 hours, which is long enough for the largest energy. */
    private static FlexibleLoad car(Random random) {
        LocalTime arrives = quarterHour(18 + 1.25 * random.nextGaussian(), 15, 22);
        LocalTime leaves = quarterHour(7 + 0.75 * random.nextGaussian(), 5, 9);
        double kwh = Math.max(2, Math.min(30, MEDIAN_CAR_KWH * StrictMath.exp(0.5 * random.nextGaussian())));
        return FlexibleLoad.daily("car", arrives, leaves, Math.round(10 * kwh) / 10.0, CHARGER_KW);
    }

    private static LocalTime quarterHour(double hour, double earliest, double latest) {
        return LocalTime.MIDNIGHT.plusMinutes(15 * Math.round(4 * Math.max(earliest, Math.min(latest, hour))));
    }

    private String addHybrids(List<Home> homes, Random random) {
        List<Integer> able = shuffled(homes, random).stream()
                .filter(h ->
                        homes.get(h).inverterKva() > 0 && homes.get(h).battery().usable())
                .toList();
        List<Integer> chosen = first(able, hybridShare);
        chosen.forEach(h -> homes.set(h, homes.get(h).withHybrid(true)));
        return able.isEmpty()
                ? "No home has both PV and a battery, so none gets a hybrid inverter."
                : "Of " + Text.count(able.size(), "home", "homes") + " with PV and a battery, "
                        + Text.count(chosen.size(), "gets", "get") + " a hybrid inverter, with the rating of the PV's.";
    }

    private String limitControl(List<Home> homes, Random random) {
        List<Integer> order = shuffled(homes, random);
        order.sort(Comparator.comparingInt(h -> placeInQueue(homes.get(h))));
        int kept = first(order, controlledShare).size();
        order.subList(kept, order.size()).forEach(h -> homes.set(h, homes.get(h).withControlled(false)));
        return "Of " + Text.count(homes.size(), "home", "homes") + ", " + Text.count(kept, "is", "are")
                + " controlled, those with a battery first. Any others behave as in the scenario today.";
    }

    private static int placeInQueue(Home home) {
        if (home.battery().usable()) {
            return 0;
        }
        return home.inverterKva() > 0 || !home.flexibleLoads().isEmpty() ? 1 : 2;
    }

    private static List<Integer> shuffled(List<Home> homes, Random random) {
        List<Integer> order =
                new ArrayList<>(IntStream.range(0, homes.size()).boxed().toList());
        Collections.shuffle(order, random);
        return order;
    }

    private static List<Integer> first(List<Integer> order, double share) {
        return order.subList(0, (int) Math.round(share * order.size()));
    }
}
