package org.fairfeeder.model;

/**
 * One home. Each power is its total over all phases, and the mean over an interval.
 *
 * @param name unique within the case
 * @param bus where it connects
 * @param demandKw what it uses, 0 or more
 * @param powerFactor of its demand, lagging; above 0 and at most 1
 * @param inverterKva the rating of its PV inverter, 0 or more
 * @param pvKw the PV power available, 0 or more
 * @param battery its battery, or {@link Battery#NONE}
 * @param maxImportKw its connection's import limit, 0 or more
 * @param maxExportKw its connection's export limit, 0 or more
 */
public record Home(
        String name,
        String bus,
        Series demandKw,
        double powerFactor,
        double inverterKva,
        Series pvKw,
        Battery battery,
        double maxImportKw,
        double maxExportKw) {

    /** A home with demand at unity power factor, and no PV, battery or connection limits. */
    public static Home of(String name, String bus, double... demandKw) {
        double none = Double.POSITIVE_INFINITY;
        Series noPv = Series.of(new double[demandKw.length]);
        return new Home(name, bus, Series.of(demandKw), 1, 0, noPv, Battery.NONE, none, none);
    }

    /** This home with another demand. */
    public Home withDemand(double... kw) {
        return new Home(name, bus, Series.of(kw), powerFactor, inverterKva, pvKw, battery, maxImportKw, maxExportKw);
    }

    /** This home with a PV system. */
    public Home withPv(double kva, double... availableKw) {
        return new Home(
                name, bus, demandKw, powerFactor, kva, Series.of(availableKw), battery, maxImportKw, maxExportKw);
    }

    /** This home with a battery. */
    public Home withBattery(Battery added) {
        return new Home(name, bus, demandKw, powerFactor, inverterKva, pvKw, added, maxImportKw, maxExportKw);
    }

    /** This home with limits on its connection. */
    public Home withLimitsKw(double importKw, double exportKw) {
        return new Home(name, bus, demandKw, powerFactor, inverterKva, pvKw, battery, importKw, exportKw);
    }

    /** This home with its demand at a lagging power factor. */
    public Home withPowerFactor(double lagging) {
        return new Home(name, bus, demandKw, lagging, inverterKva, pvKw, battery, maxImportKw, maxExportKw);
    }

    /** The reactive power that its demand absorbs in an interval. */
    public double demandKvar(int interval) {
        return demandKw.get(interval) * Math.sqrt(1 - powerFactor * powerFactor) / powerFactor;
    }
}
