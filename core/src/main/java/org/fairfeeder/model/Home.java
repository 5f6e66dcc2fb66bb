package org.fairfeeder.model;

import java.util.Optional;

/**
 * One home. Each power is its total over all phases, and the mean over an interval.
 *
 * @param name unique within the case
 * @param bus where it connects
 * @param connection to which of the bus's nodes
 * @param demandKw what it uses, 0 or more
 * @param powerFactor of its demand, lagging; above 0 and at most 1
 * @param reactiveKvar what its demand absorbs, where that is given in place of a power factor
 * @param inverterKva the rating of its PV inverter, 0 or more
 * @param pvKw the PV power available, 0 or more
 * @param curves its inverter's own curves, in place of the case's
 * @param battery its battery, or {@link Battery#NONE}
 * @param maxImportKw its connection's import limit, 0 or more
 * @param maxExportKw its connection's export limit, 0 or more
 */
public record Home(
        String name,
        String bus,
        Connection connection,
        Series demandKw,
        double powerFactor,
        Optional<Series> reactiveKvar,
        double inverterKva,
        Series pvKw,
        Optional<Curves> curves,
        Battery battery,
        double maxImportKw,
        double maxExportKw) {
    /** A home on all the phases of its bus, with demand at unity power factor, and no PV, battery or connection limits. */
    public static Home of(String name, String bus, double... demandKw) {
        double none = Double.POSITIVE_INFINITY;
        Series noPv = Series.of(new double[demandKw.length]);
        return new Home(
                name,
                bus,
                Connection.ALL_PHASES,
                Series.of(demandKw),
                1,
                Optional.empty(),
                0,
                noPv,
                Optional.empty(),
                Battery.NONE,
                none,
                none);
    }

    /** This home with another name, on another bus. */
    public Home withNames(String ofHome, String ofBus) {
        return new Home(
                ofHome,
                ofBus,
                connection,
                demandKw,
                powerFactor,
                reactiveKvar,
                inverterKva,
                pvKw,
                curves,
                battery,
                maxImportKw,
                maxExportKw);
    }

    /** This home on other nodes of its bus. */
    public Home withConnection(Connection other) {
        return new Home(
                name,
                bus,
                other,
                demandKw,
                powerFactor,
                reactiveKvar,
                inverterKva,
                pvKw,
                curves,
                battery,
                maxImportKw,
                maxExportKw);
    }

    /** This home with another demand. */
    public Home withDemand(double... kw) {
        return new Home(
                name,
                bus,
                connection,
                Series.of(kw),
                powerFactor,
                reactiveKvar,
                inverterKva,
                pvKw,
                curves,
                battery,
                maxImportKw,
                maxExportKw);
    }

    /** This home with its demand at a lagging power factor. */
    public Home withPowerFactor(double lagging) {
        return new Home(
                name,
                bus,
                connection,
                demandKw,
                lagging,
                reactiveKvar,
                inverterKva,
                pvKw,
                curves,
                battery,
                maxImportKw,
                maxExportKw);
    }

    /** This home with the reactive power that its demand absorbs in each interval. */
    public Home withDemandKvar(double... kvar) {
        return new Home(
                name,
                bus,
                connection,
                demandKw,
                powerFactor,
                Optional.of(Series.of(kvar)),
                inverterKva,
                pvKw,
                curves,
                battery,
                maxImportKw,
                maxExportKw);
    }

    /** This home with a PV system. */
    public Home withPv(double kva, double... availableKw) {
        return new Home(
                name,
                bus,
                connection,
                demandKw,
                powerFactor,
                reactiveKvar,
                kva,
                Series.of(availableKw),
                curves,
                battery,
                maxImportKw,
                maxExportKw);
    }

    /** This home with inverter curves of its own. */
    public Home withCurves(Curves own) {
        return new Home(
                name,
                bus,
                connection,
                demandKw,
                powerFactor,
                reactiveKvar,
                inverterKva,
                pvKw,
                Optional.of(own),
                battery,
                maxImportKw,
                maxExportKw);
    }

    /** This home with a battery. */
    public Home withBattery(Battery added) {
        return new Home(
                name,
                bus,
                connection,
                demandKw,
                powerFactor,
                reactiveKvar,
                inverterKva,
                pvKw,
                curves,
                added,
                maxImportKw,
                maxExportKw);
    }

    /** This home with limits on its connection. */
    public Home withLimitsKw(double importKw, double exportKw) {
        return new Home(
                name,
                bus,
                connection,
                demandKw,
                powerFactor,
                reactiveKvar,
                inverterKva,
                pvKw,
                curves,
                battery,
                importKw,
                exportKw);
    }

    /** The reactive power that its demand absorbs in an interval. */
    public double demandKvar(int interval) {
        return reactiveKvar.isPresent()
                ? reactiveKvar.get().get(interval)
                : demandKw.get(interval) * Math.sqrt(1 - powerFactor * powerFactor) / powerFactor;
    }
}
