package org.fairfeeder.examples;

import java.time.LocalDate;
import java.util.Random;

/** The sun's position and the cloud over one street in Sydney, every five minutes, in solar time. */
final class Sky {
    static final int STEP_MINUTES = 5;
    static final int STEPS_A_DAY = 1440 / STEP_MINUTES;

    private static final double LATITUDE = Math.toRadians(-33.9);

    // The direction of the sun, as a unit vector.
    private final double[] east;
    private final double[] north;
    private final double[] up;

    /** Direct sunlight in kW/m², after the air and the cloud. */
    private final double[] beam;

    /** Scattered light on a roof in kW/m². */
    private final double[] diffuse;

    Sky(LocalDate firstDay, int days, Random random) {
        int steps = days * STEPS_A_DAY;
        east = new double[steps];
        north = new double[steps];
        up = new double[steps];
        beam = new double[steps];
        diffuse = new double[steps];
        double weather = 0;
        double cloudiness = 0;
        for (int step = 0; step < steps; step++) {
            int day = step / STEPS_A_DAY;
            if (step % STEPS_A_DAY == 0) {
                // The first day is always sunny, because that is when a feeder is under stress.
                cloudiness = day == 0 ? -1.2 : -0.7 + 0.9 * random.nextGaussian();
            }
            double declination =
                    Math.toRadians(23.45) * StrictMath.sin(2 * Math.PI * (284 + firstDay.getDayOfYear() + day) / 365);
            double hourAngle = Math.toRadians(15 * (hour(step) - 12));
            double alongEquator = StrictMath.cos(declination) * StrictMath.cos(hourAngle);
            east[step] = -StrictMath.cos(declination) * StrictMath.sin(hourAngle);
            north[step] =
                    StrictMath.sin(declination) * StrictMath.cos(LATITUDE) - alongEquator * StrictMath.sin(LATITUDE);
            up[step] = StrictMath.sin(declination) * StrictMath.sin(LATITUDE) + alongEquator * StrictMath.cos(LATITUDE);
            weather = 0.9 * weather + 0.436 * random.nextGaussian();
            if (up[step] > 0.01) {
                double clear = 1.353 * StrictMath.pow(0.7, StrictMath.pow(1 / up[step], 0.678));
                double cloud = Math.max(0, Math.min(0.9, 0.5 * (weather + cloudiness)));
                beam[step] = clear * (1 - cloud);
                diffuse[step] = clear * up[step] * (0.1 + 0.15 * cloud);
            }
        }
    }

    /** The hour of the day in the middle of a step. */
    static double hour(int step) {
        return (step % STEPS_A_DAY + 0.5) * STEP_MINUTES / 60;
    }

    int steps() {
        return up.length;
    }

    /** The light in kW/m² on a panel that faces along a unit vector. */
    double light(int step, double toEast, double toNorth, double toUp) {
        return diffuse[step] + beam[step] * Math.max(0, east[step] * toEast + north[step] * toNorth + up[step] * toUp);
    }
}
