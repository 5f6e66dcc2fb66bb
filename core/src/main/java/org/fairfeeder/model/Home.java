package org.fairfeeder.model;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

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
 * @param tariff its own prices, in place of the case's
 * @param additions holds every further field. Do not use it directly: use the {@code with} methods and the accessors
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
        double maxExportKw,
        Optional<Tariff> tariff,
        Additions additions) {
    record Additions(boolean hybrid, boolean controlled, List<FlexibleLoad> flexibleLoads) {
        static final Additions NONE = new Additions(false, true, List.of());
    }

    /** A controlled home with no flexible loads, whose battery has its own inverter. */
    public Home(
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
            double maxExportKw,
            Optional<Tariff> tariff) {
        this(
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
                maxImportKw,
                maxExportKw,
                tariff,
                Additions.NONE);
    }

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
                none,
                Optional.empty());
    }

    /** This home with another name, on another bus. */
    public Home withNames(String ofHome, String ofBus) {
        return with(draft -> {
            draft.name = ofHome;
            draft.bus = ofBus;
        });
    }

    /** This home on other nodes of its bus. */
    public Home withConnection(Connection other) {
        return with(draft -> draft.connection = other);
    }

    /** This home with another demand. */
    public Home withDemand(double... kw) {
        return with(draft -> draft.demandKw = Series.of(kw));
    }

    /** This home with its demand at a lagging power factor. */
    public Home withPowerFactor(double lagging) {
        return with(draft -> draft.powerFactor = lagging);
    }

    /** This home with the reactive power that its demand absorbs in each interval. */
    public Home withDemandKvar(double... kvar) {
        return with(draft -> draft.reactiveKvar = Optional.of(Series.of(kvar)));
    }

    /** This home with a PV system. */
    public Home withPv(double kva, double... availableKw) {
        return with(draft -> {
            draft.inverterKva = kva;
            draft.pvKw = Series.of(availableKw);
        });
    }

    /** This home with inverter curves of its own. */
    public Home withCurves(Curves own) {
        return with(draft -> draft.curves = Optional.of(own));
    }

    /** This home with a battery. */
    public Home withBattery(Battery added) {
        return with(draft -> draft.battery = added);
    }

    /** This home with limits on its connection. */
    public Home withLimitsKw(double importKw, double exportKw) {
        return with(draft -> {
            draft.maxImportKw = importKw;
            draft.maxExportKw = exportKw;
        });
    }

    /** This home with prices of its own. */
    public Home withTariff(Tariff own) {
        return with(draft -> draft.tariff = Optional.of(own));
    }

    /** This home with a hybrid inverter, or with separate inverters for its PV and its battery. */
    public Home withHybrid(boolean shared) {
        return with(draft -> draft.hybrid = shared);
    }

    /** This home with or without {@link #controlled}. */
    public Home withControlled(boolean takesOrders) {
        return with(draft -> draft.controlled = takesOrders);
    }

    /** This home with these flexible loads, in place of any that it has. */
    public Home withFlexibleLoads(List<FlexibleLoad> loads) {
        return with(draft -> draft.flexibleLoads = List.copyOf(loads));
    }

    /**
     * Whether its PV and its battery share one inverter. The PV produced, less the battery's power, then stays within the
     * inverter's rating and curves. PV beyond the rating can be stored.
     */
    public boolean hybrid() {
        return additions.hybrid();
    }

    /** Whether it takes orders and limits. If not, it behaves in every scenario as it does in the scenario {@code today}. */
    public boolean controlled() {
        return additions.controlled();
    }

    /** Its flexible loads. Their power is not part of {@link #demandKw}. */
    public List<FlexibleLoad> flexibleLoads() {
        return additions.flexibleLoads();
    }

    /**
     * The home's demand minus its available PV in an interval. The result is negative when the home has a PV surplus.
     */
    public double netDemandKw(int interval) {
        return demandKw.get(interval) - pvKw.get(interval);
    }

    /** The home's demand minus its available PV in an interval, with the PV limited to the inverter's rating. */
    public double netDemandAfterClippingKw(int interval) {
        return demandKw.get(interval) - Math.min(pvKw.get(interval), inverterKva);
    }

    /** The reactive power that its demand absorbs in an interval. */
    public double demandKvar(int interval) {
        return reactiveKvar.isPresent()
                ? reactiveKvar.get().get(interval)
                : demandKw.get(interval) * Math.sqrt(1 - powerFactor * powerFactor) / powerFactor;
    }

    /** This home over some of its intervals. */
    public Home part(int first, int count) {
        return with(draft -> {
            draft.demandKw = demandKw.part(first, count);
            draft.pvKw = pvKw.part(first, count);
            draft.reactiveKvar = reactiveKvar.map(kvar -> kvar.part(first, count));
            draft.tariff = tariff.map(own -> own.part(first, count));
        });
    }

    /** This home on {@link Network#placeholder}. */
    public Home unconnected() {
        return withNames(name, "home").withConnection(Connection.ALL_PHASES);
    }

    /**
     * Returns what a network operator has on file about this home. The copy has no battery and no flexible loads. Its profiles are all zero.
     */
    public Home registered(int intervals) {
        return with(draft -> {
            draft.demandKw = Series.of(new double[intervals]);
            draft.pvKw = draft.demandKw;
            draft.reactiveKvar = Optional.empty();
            draft.powerFactor = 1;
            draft.battery = Battery.NONE;
            draft.flexibleLoads = List.of();
        });
    }

    private Home with(Consumer<Draft> change) {
        Draft to = new Draft();
        change.accept(to);
        return new Home(
                to.name,
                to.bus,
                to.connection,
                to.demandKw,
                to.powerFactor,
                to.reactiveKvar,
                to.inverterKva,
                to.pvKw,
                to.curves,
                to.battery,
                to.maxImportKw,
                to.maxExportKw,
                to.tariff,
                new Additions(to.hybrid, to.controlled, to.flexibleLoads));
    }

    /** A mutable copy of this home's components. */
    private final class Draft {
        String name = name();
        String bus = bus();
        Connection connection = connection();
        Series demandKw = demandKw();
        double powerFactor = powerFactor();
        Optional<Series> reactiveKvar = reactiveKvar();
        double inverterKva = inverterKva();
        Series pvKw = pvKw();
        Optional<Curves> curves = curves();
        Battery battery = battery();
        double maxImportKw = maxImportKw();
        double maxExportKw = maxExportKw();
        Optional<Tariff> tariff = tariff();
        boolean hybrid = hybrid();
        boolean controlled = controlled();
        List<FlexibleLoad> flexibleLoads = flexibleLoads();
    }
}
