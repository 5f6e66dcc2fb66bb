package org.fairfeeder.internal.home;

/** Something behind a home's meter. Its power is positive when it draws. */
public interface Device {
    /** The device's idle power: what it draws in an interval when nothing controls it. */
    double idleKw(int t);

    /** The reactive power that the device absorbs in an interval, without any that an inverter's curve asks for. */
    default double kvar(int t) {
        return 0;
    }

    /** A device whose power the home chooses. */
    interface Controllable extends Device {
        /**
         * Writes the device's cheapest schedule into {@code kw}. Each value is the power in one interval, minus the
         * idle power.
         */
        void plan(HomeProblem problem, double[] kw);

        /**
         * The cost per hour of running the device at a power, such as battery wear. It does not include the electricity
         * bill.
         */
        double costPerHour(double kw);
    }
}
