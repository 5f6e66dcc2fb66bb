package org.fairfeeder.internal.home;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.fairfeeder.internal.util.Numbers;

/** The schedule of each device that a home controls. Only the home's net power is sent to the coordinator. */
public final class HomePlan {
    public final Premises premises;

    /** Each device's power minus its idle power, by controllable device and then by interval. */
    final double[][] kw;

    /** A plan in which every device is idle. */
    public HomePlan(Premises premises) {
        this.premises = premises;
        kw = new double[premises.controllable.size()][premises.idleKw.length];
    }

    /**
     * Returns the plan that comes nearest to a given net power. It is needed for a schedule that has arrived through a
     * message broker, because the messages carry only net power.
     */
    public static HomePlan following(Premises premises, IntToDoubleFunction netKw) {
        HomePlan plan = new HomePlan(premises);
        double mostKw = premises.storage.battery().powerKw();
        Arrays.setAll(
                plan.batteryKw(), t -> Numbers.clamp(netKw.applyAsDouble(t) - premises.idleKw[t], -mostKw, mostKw));
        return plan;
    }

    /** The battery's power by interval, positive when charging. This is the plan's own array, and not a copy. */
    public double[] batteryKw() {
        return kw[premises.controllable.indexOf(premises.storage)];
    }

    /** The power at the meter before curtailment. It is positive when the home imports. */
    public double netKw(int t) {
        double netKw = premises.idleKw[t];
        for (double[] device : kw) {
            netKw += device[t];
        }
        return netKw;
    }

    /** The cost of running the devices over the whole horizon. It does not include the electricity bill. */
    public double wearCost() {
        double perHour = 0;
        for (int d = 0; d < kw.length; d++) {
            Device.Controllable device = premises.controllable.get(d);
            for (double power : kw[d]) {
                perHour += device.costPerHour(power);
            }
        }
        return premises.prices.hours * perHour;
    }

    void copyFrom(HomePlan other) {
        Arrays.setAll(kw, d -> other.kw[d].clone());
    }
}
