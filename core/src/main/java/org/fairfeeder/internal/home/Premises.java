package org.fairfeeder.internal.home;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fairfeeder.internal.home.loads.Job;
import org.fairfeeder.internal.home.loads.Jobs;
import org.fairfeeder.internal.network.InverterCurve;
import org.fairfeeder.internal.prices.Prices;
import org.fairfeeder.internal.register.Register;
import org.fairfeeder.internal.util.Numbers;
import org.fairfeeder.model.Battery;
import org.fairfeeder.model.Home;

/** One home, seen as the devices behind its meter, together with its prices and its export limit. Immutable. */
public final class Premises {
    public final Home home;
    public final Solar solar;
    public final Storage storage;

    /** The jobs that need some energy. */
    public final List<Job> jobs;

    /** Whether the home plans its devices. If not, it follows its {@link Habits}. */
    public final boolean plans;

    /** Whether the home's horizon repeats. A battery that follows its habits then starts from a steady state. */
    final boolean repeats;

    /** Whether any device can change its power. */
    final boolean flexible;

    final Prices prices;
    final double maxExportKw;

    /** By interval, the demand less the available PV. It is negative in a PV surplus. */
    public final double[] idleKw;

    /** By interval, the reactive power that the demand absorbs. */
    public final double[] kvar;

    /**
     * A home whose horizon stands alone.
     *
     * @param finalKwh the battery must end with at least this charge, or with its initial charge if that is less
     */
    public Premises(Home home, InverterCurve curve, Prices prices, double maxExportKw, double finalKwh) {
        this(home, curve, prices, maxExportKw, finalKwh, home.controlled(), Optional.empty());
    }

    private Premises(
            Home home,
            InverterCurve curve,
            Prices prices,
            double maxExportKw,
            double finalKwh,
            boolean plans,
            Optional<List<Job>> running) {
        this.home = home;
        this.prices = prices;
        this.maxExportKw = maxExportKw;
        this.plans = plans;
        repeats = running.isEmpty();
        jobs = running.orElseGet(() -> Jobs.ofCase(home.flexibleLoads(), prices.horizon)).stream()
                .filter(Job::isDue)
                .toList();
        solar = new Solar(home.pvKw(), home.inverterKva(), curve);
        storage = new Storage(home.battery(), finalKwh);
        flexible = home.battery().usable() || !jobs.isEmpty();
        idleKw = Numbers.array(prices.intervals(), home::netDemandKw);
        kvar = Numbers.array(prices.intervals(), home::demandKvar);
    }

    /** The premises of each home in a register, over a horizon that stands alone. */
    public static List<Premises> of(List<Home> homes, Register register) {
        return IntStream.range(0, homes.size())
                .mapToObj(h ->
                        of(homes.get(h), register, h, homes.get(h).battery().initialKwh(), Optional.empty()))
                .toList();
    }

    /** The premises of a home that is running: its battery holds a known charge, and its loads have some jobs left. */
    public static Premises running(Home home, Register register, int h, double finalKwh, List<Job> jobs) {
        return of(home, register, h, finalKwh, Optional.of(jobs));
    }

    private static Premises of(Home home, Register register, int h, double finalKwh, Optional<List<Job>> running) {
        return new Premises(
                home,
                register.curves[h],
                register.homePrices[h],
                register.maxExportKw[h],
                finalKwh,
                register.controlled[h],
                running);
    }

    /** The same home, with an inverter that follows no curves. */
    Premises withoutCurves() {
        return new Premises(
                home, InverterCurve.NONE, prices, maxExportKw, storage.finalKwh(), plans, Optional.of(jobs));
    }

    /** The same home, with no PV and no battery. */
    Premises bare() {
        Home bare = home.withPv(0, new double[idleKw.length])
                .withBattery(Battery.NONE)
                .withHybrid(false);
        return new Premises(bare, InverterCurve.NONE, prices, maxExportKw, 0, false, Optional.of(jobs));
    }

    /**
     * The most that the battery may take in an interval.
     *
     * @param connectedShare the share of the interval for which the inverter is connected
     */
    public double chargeLimitKw(int t, double volts, double connectedShare) {
        Battery battery = home.battery();
        double pvKw = home.pvKw().get(t);
        if (home.hybrid()) {
            return Numbers.min(battery.chargeKw(), pvKw + (battery.gridCharging() ? solar.inputLimitKw(t, volts) : 0));
        }
        if (battery.gridCharging()) {
            return battery.chargeKw();
        }
        double producedKw = connectedShare * (pvKw - solar.forcedKw(t, volts));
        if (connectedShare > 0 && connectedShare < 1) {
            // The export limit cuts PV while the inverter is on, and only the rest is there to be stored.
            producedKw = Numbers.min(
                    producedKw, connectedShare * (home.demandKw().get(t) + maxExportKw) / (1 - connectedShare));
        }
        return Numbers.min(battery.chargeKw(), producedKw);
    }

    /** The most that the battery's rating and a hybrid inverter let it give. */
    public double dischargeLimitKw(double volts) {
        return home.hybrid()
                ? Numbers.min(home.battery().powerKw(), solar.outputLimitKw(volts))
                : home.battery().powerKw();
    }
}
