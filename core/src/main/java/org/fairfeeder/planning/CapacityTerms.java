package org.fairfeeder.planning;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.fairfeeder.examples.Examples;
import org.fairfeeder.model.Battery;
import org.fairfeeder.text.Given;
import org.fairfeeder.text.Text;

/** How hosting capacity is studied. Immutable: start from {@link #USUAL}. A value out of range throws {@link IllegalArgumentException}. */
public final class CapacityTerms {
    /** The most shares of homes that a study tries. */
    public static final int MAX_SHARES = 100;
    /** The most placements at each share. */
    public static final int MAX_DRAWS = 1000;

    /** Ten shares and twenty draws, with 6 kW of PV for a home and no batteries or cars. A loss above 5% counts as too much. */
    public static final CapacityTerms USUAL = new CapacityTerms().withShares(10);

    private List<Double> shares = List.of();
    private int draws = 20;
    private long seed = Examples.DEFAULT_SEED;
    private double pvKw = Examples.PV_KW;
    private double batteryShare;
    private Battery battery = Examples.BATTERY;
    private double carShare;
    private double tolerableLoss = 0.05;

    private CapacityTerms() {}

    private CapacityTerms with(Consumer<CapacityTerms> change) {
        CapacityTerms copy = new CapacityTerms();
        copy.shares = shares;
        copy.draws = draws;
        copy.seed = seed;
        copy.pvKw = pvKw;
        copy.batteryShare = batteryShare;
        copy.battery = battery;
        copy.carShare = carShare;
        copy.tolerableLoss = tolerableLoss;
        change.accept(copy);
        return copy;
    }

    private static int count(String what, int value, int most) {
        if (value < 1 || value > most) {
            throw new IllegalArgumentException("the number of " + what + " is " + value + ". Give 1 to " + most + ".");
        }
        return value;
    }

    /** Tries this many evenly spaced shares of homes with PV. The last is all the homes. */
    public CapacityTerms withShares(int count) {
        return withShares(IntStream.rangeClosed(1, count("shares", count, MAX_SHARES))
                .mapToObj(k -> Text.significant((double) k / count, 6))
                .toList());
    }

    /** Tries these shares of homes with PV, each from 0 to 1. */
    public CapacityTerms withShares(List<Double> tried) {
        count("shares", tried.size(), MAX_SHARES);
        return with(copy -> copy.shares = tried.stream()
                .map(each -> Given.share("the share of homes with PV", each))
                .distinct()
                .sorted()
                .toList());
    }

    /** Sets the number of random placements. */
    public CapacityTerms withDraws(int count) {
        return with(copy -> copy.draws = count("draws", count, MAX_DRAWS));
    }

    /** Sets the seed of the placements. With the same seed, more draws include those of fewer. */
    public CapacityTerms withSeed(long chosen) {
        return with(copy -> copy.seed = chosen);
    }

    /** Sets the size of the PV, and of its inverter, for a home that has none in the case. */
    public CapacityTerms withPvKw(double kw) {
        return with(copy -> copy.pvKw = Given.size("the kW of added PV", kw));
    }

    /** Gives a battery to this share of the homes with PV, unless they have one. */
    public CapacityTerms withBatteries(double share, Battery added) {
        return with(copy -> {
            copy.batteryShare = Given.share("the share of homes with a battery", share);
            copy.battery = added;
        });
    }

    /** Gives a car to this share of the homes with PV, unless they have one. */
    public CapacityTerms withCars(double share) {
        return with(copy -> copy.carShare = Given.share("the share of homes with a car", share));
    }

    /** Sets the share of its solar that the feeder, or a home, may lose. */
    public CapacityTerms withTolerableLoss(double share) {
        return with(copy -> copy.tolerableLoss = Given.share("the tolerable loss", share));
    }

    /** The shares of homes with PV, the smallest first. */
    public List<Double> shares() {
        return shares;
    }

    /** The number of random placements. */
    public int draws() {
        return draws;
    }

    /** The seed of the placements. */
    public long seed() {
        return seed;
    }

    /** The size of added PV. */
    public double pvKw() {
        return pvKw;
    }

    /** The share of the homes with PV that get a battery. */
    public double batteryShare() {
        return batteryShare;
    }

    /** An added battery. */
    public Battery battery() {
        return battery;
    }

    /** The share of the homes with PV that get a car. */
    public double carShare() {
        return carShare;
    }

    /** The share of its solar that the feeder, or a home, may lose. */
    public double tolerableLoss() {
        return tolerableLoss;
    }
}
