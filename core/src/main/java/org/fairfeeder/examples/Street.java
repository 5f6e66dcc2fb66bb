package org.fairfeeder.examples;

import java.time.Duration;
import java.time.LocalDate;
import java.util.Random;
import org.fairfeeder.model.Horizon;

/**
 * A seeded generator of households that share the same sun and cloud. The place is Sydney, and times are solar time.
 * None of the output is measured data.
 */
public final class Street {
    /** One household's profiles, as means over each interval, to the watt. */
    public static final class Roof {
        private final Street street;
        private final Household household;

        private Roof(Street street, Household household) {
            this.street = street;
            this.household = household;
        }

        /** The rating of the PV system that fits on this roof, from 3 to 15 kW. */
        public double suitableKw() {
            return household.roofKw;
        }

        /** A base load, morning and evening peaks, and appliances that come on at random. */
        public double[] demandKw() {
            return street.average(household.demandKw(street.days));
        }

        /** The power that panels of this rating would give on this roof. */
        public double[] pvKw(double ratedKw) {
            return street.average(household.pvKw(street.sky, ratedKw));
        }
    }

    private final Horizon horizon;
    private final int days;
    private final Random seeds;
    private final Sky sky;

    /**
     * A street over whole days. The interval only changes how the same days are averaged.
     *
     * @param interval a whole number of minutes that divides a day
     * @param days from 1 to 366
     * @throws IllegalArgumentException with a message for the user, if an argument is out of range
     */
    public Street(long seed, LocalDate firstDay, Duration interval, int days) {
        horizon = horizon(firstDay, interval, days);
        this.days = days;
        seeds = new Random(seed);
        sky = new Sky(firstDay, days, new Random(seeds.nextLong()));
    }

    /** Returns the intervals of some whole days. The arguments have the same allowed ranges as in the constructor. */
    public static Horizon horizon(LocalDate firstDay, Duration interval, int days) {
        long minutes = interval.toMinutes();
        if (minutes <= 0 || 1440 % minutes != 0 || !interval.equals(Duration.ofMinutes(minutes))) {
            throw new IllegalArgumentException(
                    "the interval is " + minutes + " minutes. Give a whole number that divides a day.");
        }
        if (days < 1 || days > 366) {
            throw new IllegalArgumentException("the number of days is " + days + ". Give 1 to 366.");
        }
        return new Horizon(firstDay.atStartOfDay(), interval, (int) (days * 1440L / minutes));
    }

    public Horizon horizon() {
        return horizon;
    }

    /** Returns the next household. Each request for one of its profiles gives a new random sample. */
    public Roof next() {
        return new Roof(this, new Household(new Random(seeds.nextLong())));
    }

    private double[] average(double[] fine) {
        double[] means = new double[horizon.count()];
        int minutes = (int) horizon.interval().toMinutes();
        int stride = minutes % Sky.STEP_MINUTES == 0 ? Sky.STEP_MINUTES : 1;
        int samples = minutes / stride;
        for (int t = 0; t < means.length; t++) {
            double sum = 0;
            for (int minute = t * minutes; minute < (t + 1) * minutes; minute += stride) {
                sum += fine[minute / Sky.STEP_MINUTES];
            }
            means[t] = Math.round(1000 * sum / samples) / 1000.0;
        }
        return means;
    }
}
