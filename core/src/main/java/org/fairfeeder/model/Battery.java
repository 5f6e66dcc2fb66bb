package org.fairfeeder.model;

/**
 * A home battery with its own inverter, at unity power factor.
 *
 * @param capacityKwh the most it stores, 0 or more
 * @param powerKw the most it charges or discharges, at its terminals, 0 or more
 * @param efficiency the one-way efficiency, above 0 and at most 1
 * @param initialKwh the energy stored at the start, which is also the least that the battery may end with; from
 *     {@code minKwh} to the capacity
 * @param minKwh the reserve it never goes below, 0 or more
 * @param wearPerKwh what each kWh that it discharges costs in wear, 0 or more
 */
public record Battery(
        double capacityKwh, double powerKw, double efficiency, double initialKwh, double minKwh, double wearPerKwh) {
    /** No battery. */
    public static final Battery NONE = new Battery(0, 0, 1, 0, 0);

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
        return new Battery(capacityKwh, powerKw, efficiency, initialKwh, minKwh, cost);
    }

    /** This battery, starting with another charge. */
    public Battery withInitialKwh(double kwh) {
        return new Battery(capacityKwh, powerKw, efficiency, kwh, minKwh, wearPerKwh);
    }

    /** The cost of wear per hour, at a terminal power that is positive when charging. */
    public double wearPerHour(double chargeKw) {
        return chargeKw < 0 ? -chargeKw * wearPerKwh : 0;
    }

    /** Whether it can shift any energy. */
    public boolean usable() {
        return powerKw > 0 && capacityKwh > minKwh;
    }

    /** How fast the stored energy grows, in kWh an hour, at a terminal power that is positive when charging. */
    public double storingKw(double chargeKw) {
        return chargeKw > 0 ? chargeKw * efficiency : chargeKw / efficiency;
    }
}
