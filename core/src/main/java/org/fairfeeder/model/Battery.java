package org.fairfeeder.model;

import java.util.OptionalDouble;

/**
 * A home battery, at unity power factor. It has its own inverter unless its home is {@link Home#hybrid}.
 *
 * @param capacityKwh the most it stores, 0 or more
 * @param powerKw the most it discharges, at its terminals, 0 or more. It is also the default of {@link #chargeKw}
 * @param efficiency the one-way efficiency, above 0 and at most 1
 * @param initialKwh the energy stored at the start, which is also the least that the battery may end with; from 0 to the
 *     capacity. A battery that starts below its reserve first recovers to it
 * @param minKwh the reserve it never discharges below, from 0 to the capacity
 * @param wearPerKwh what each kWh that it discharges costs in wear, 0 or more
 * @param additions holds every further field. Do not use it directly: use the {@code with} methods and the accessors
 */
public record Battery(
        double capacityKwh,
        double powerKw,
        double efficiency,
        double initialKwh,
        double minKwh,
        double wearPerKwh,
        Additions additions) {
    record Additions(OptionalDouble chargeKw, boolean gridCharging, boolean exports) {
        static final Additions NONE = new Additions(OptionalDouble.empty(), true, true);
    }

    /** No battery. */
    public static final Battery NONE = new Battery(0, 0, 1, 0, 0);

    /** A battery that charges as fast as it discharges, and may charge from the grid and export to it. */
    public Battery(
            double capacityKwh,
            double powerKw,
            double efficiency,
            double initialKwh,
            double minKwh,
            double wearPerKwh) {
        this(capacityKwh, powerKw, efficiency, initialKwh, minKwh, wearPerKwh, Additions.NONE);
    }

    /** A battery whose wear costs nothing. */
    public Battery(double capacityKwh, double powerKw, double efficiency, double initialKwh, double minKwh) {
        this(capacityKwh, powerKw, efficiency, initialKwh, minKwh, 0);
    }

    /** A battery with no reserve. */
    public static Battery of(double capacityKwh, double powerKw, double efficiency, double initialKwh) {
        return new Battery(capacityKwh, powerKw, efficiency, initialKwh, 0);
    }

    /** This battery with a cost of wear. */
    public Battery withWearPerKwh(double cost) {
        return new Battery(capacityKwh, powerKw, efficiency, initialKwh, minKwh, cost, additions);
    }

    /** This battery, starting with another charge. */
    public Battery withInitialKwh(double kwh) {
        return new Battery(capacityKwh, powerKw, efficiency, kwh, minKwh, wearPerKwh, additions);
    }

    /** This battery with its own limit on charging, at its terminals. */
    public Battery withChargeKw(double kw) {
        OptionalDouble own = kw == powerKw ? OptionalDouble.empty() : OptionalDouble.of(kw);
        return with(new Additions(own, gridCharging(), exports()));
    }

    /** This battery with or without {@link #gridCharging}. */
    public Battery withGridCharging(boolean allowed) {
        return with(new Additions(additions.chargeKw(), allowed, exports()));
    }

    /** This battery with or without {@link #exports}. */
    public Battery withExports(boolean allowed) {
        return with(new Additions(additions.chargeKw(), gridCharging(), allowed));
    }

    private Battery with(Additions others) {
        return new Battery(capacityKwh, powerKw, efficiency, initialKwh, minKwh, wearPerKwh, others);
    }

    /** The most that it charges, at its terminals. */
    public double chargeKw() {
        return additions.chargeKw().orElse(powerKw);
    }

    /** Whether it may take more than the PV produces. */
    public boolean gridCharging() {
        return additions.gridCharging();
    }

    /** Whether it may give more than the home's demand and flexible loads use. */
    public boolean exports() {
        return additions.exports();
    }

    /** The cost of wear per hour, at a terminal power that is positive when charging. */
    public double wearPerHour(double chargeKw) {
        return chargeKw < 0 ? -chargeKw * wearPerKwh : 0;
    }

    /** Whether it can shift any energy. */
    public boolean usable() {
        return (powerKw > 0 || chargeKw() > 0) && capacityKwh > minKwh;
    }

    /** How fast the stored energy grows, in kWh an hour, at a terminal power that is positive when charging. */
    public double storingKw(double chargeKw) {
        return chargeKw > 0 ? chargeKw * efficiency : chargeKw / efficiency;
    }
}
