package org.fairfeeder.examples;

import java.util.Random;

/** One generated household: a roof, and habits that give a morning and an evening peak. */
final class Household {
    /** The share of the panels' rating that survives heat, dirt and conversion. */
    private static final double PERFORMANCE = 0.86;

    /** The rating of the PV system that fits on the roof. */
    final double roofKw;

    private final Random habits;
    private final Random haze;
    private final double tilt;
    private final double bearing;

    Household(Random random) {
        roofKw = Math.min(15, 3 + 2.6 * StrictMath.exp(0.7 * random.nextGaussian()));
        tilt = Math.toRadians(15 + 15 * random.nextDouble());
        bearing = Math.toRadians(35 * random.nextGaussian());
        habits = new Random(random.nextLong());
        haze = new Random(random.nextLong());
    }

    double[] pvKw(Sky sky, double ratedKw) {
        double toEast = StrictMath.sin(tilt) * StrictMath.sin(bearing);
        double toNorth = StrictMath.sin(tilt) * StrictMath.cos(bearing);
        double toUp = StrictMath.cos(tilt);
        double[] kw = new double[sky.steps()];
        for (int step = 0; step < kw.length; step++) {
            double local = 1 - 0.06 * haze.nextDouble();
            kw[step] = ratedKw * Math.min(1, PERFORMANCE * local * sky.light(step, toEast, toNorth, toUp));
        }
        return kw;
    }

    double[] demandKw(int days) {
        double size = StrictMath.exp(0.35 * habits.nextGaussian());
        double wakeHour = 7.2 + 0.7 * habits.nextGaussian();
        double dinnerHour = 18.8 + 0.9 * habits.nextGaussian();
        double daytime = habits.nextDouble();
        double[] kw = new double[days * Sky.STEPS_A_DAY];
        for (int step = 0; step < kw.length; step++) {
            double hour = Sky.hour(step);
            double activity = 0.5 * bump(hour - wakeHour, 1.5)
                    + 0.3 * daytime * bump(hour - 13, 5)
                    + bump(hour - dinnerHour, 3.5);
            kw[step] += size * (0.22 + 0.7 * activity) * (0.8 + 0.4 * habits.nextDouble());
            // Kettles, ovens and dryers come on at random, more often while people are about.
            if (habits.nextDouble() < 0.004 + 0.04 * activity) {
                double applianceKw = 0.8 + 1.8 * habits.nextDouble();
                int end = Math.min(kw.length, step + 1 + habits.nextInt(9));
                for (int running = step; running < end; running++) {
                    kw[running] += applianceKw;
                }
            }
        }
        return kw;
    }

    /** A smooth hump of height 1. It falls to zero at {@code reachHours} on either side of its centre. */
    private static double bump(double offsetHours, double reachHours) {
        double inside = Math.max(0, 1 - offsetHours * offsetHours / (reachHours * reachHours));
        return inside * inside;
    }
}
