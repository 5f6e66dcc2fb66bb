package org.fairfeeder.internal.home;

/** Something behind a home's meter. Its power is positive when it draws. */
public interface Device {
    /** The power that it draws in an interval when nothing controls it. */
    double idleKw(int t);

    /** The reactive power that it absorbs in an interval, apart from any that an inverter's curve asks for. */
    default double kvar(int t) {
        return 0;
    }

    /** A device whose power the home chooses. */
    interface Controllable extends Device {
        /** Writes the power, above its idle power, that costs least in each interval. */
        void plan(HomeProblem problem, double[] kw);

        /** What it costs an hour to run at a power, apart from the bill. */
        double costPerHour(double kw);
    }
}
