package org.fairfeeder.internal.home;

import java.util.List;
import java.util.stream.IntStream;
import org.fairfeeder.internal.network.InverterCurve;
import org.fairfeeder.internal.prices.Prices;
import org.fairfeeder.internal.register.Register;
import org.fairfeeder.model.Home;

/** One home, seen as the devices behind its meter, together with its prices and its export limit. Immutable. */
public final class Premises {
    public final Home home;
    public final Solar solar;
    public final Storage storage;
    final Demand demand;

    /** The devices that the home plans, in the order in which it plans them. */
    final List<Device.Controllable> controllable;

    /** Whether any device can change its power. */
    final boolean flexible;

    final Prices prices;
    final double maxExportKw;

    /** By interval, the power at the meter when nothing is controlled or curtailed. It is negative in a PV surplus. */
    public final double[] idleKw;

    /** By interval, the reactive power that the devices absorb, apart from the inverter's. */
    public final double[] kvar;

    public Premises(Home home, InverterCurve curve, Prices prices, double maxExportKw, double finalKwh) {
        this.home = home;
        this.prices = prices;
        this.maxExportKw = maxExportKw;
        demand = new Demand(home);
        solar = new Solar(home.pvKw(), home.inverterKva(), curve);
        storage = new Storage(home.battery(), finalKwh);
        controllable = List.of(storage);
        flexible = home.battery().usable();
        idleKw = new double[prices.intervals()];
        kvar = new double[idleKw.length];
        for (Device device : List.of(demand, solar, storage)) {
            for (int t = 0; t < idleKw.length; t++) {
                idleKw[t] += device.idleKw(t);
                kvar[t] += device.kvar(t);
            }
        }
    }

    /** Returns the premises of each home in a register. Each battery must end with at least its initial charge. */
    public static List<Premises> of(List<Home> homes, Register register) {
        return of(homes, register, homes);
    }

    /**
     * Returns the premises of each home in a register. Each battery must end with at least the smaller of two charges:
     * its initial charge in {@code homes}, and its initial charge in {@code targets}.
     */
    public static List<Premises> of(List<Home> homes, Register register, List<Home> targets) {
        return IntStream.range(0, homes.size())
                .mapToObj(h -> new Premises(
                        homes.get(h),
                        register.curves[h],
                        register.homePrices[h],
                        register.maxExportKw[h],
                        targets.get(h).battery().initialKwh()))
                .toList();
    }
}
