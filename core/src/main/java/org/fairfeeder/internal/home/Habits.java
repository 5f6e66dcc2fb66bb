package org.fairfeeder.internal.home;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.fairfeeder.internal.home.loads.Job;
import org.fairfeeder.internal.util.Numbers;
import org.fairfeeder.model.Home;

/**
 * What a home does when nothing plans it. Each flexible load starts when its window opens. The battery follows
 * self-consumption: it stores any surplus, and covers any deficit.
 */
public final class Habits {
    private static final double STEADY_KWH = 1e-9;

    private Habits() {}

    /** Fills a plan, at the voltages that it expects. */
    public static void follow(HomePlan plan) {
        if (plan.solves++ == 0) {
            startLoads(plan);
        }
        Headroom room = plan.headroom;
        if (room == null) {
            return;
        }
        Premises home = plan.premises;
        double[] wantedKw = Numbers.array(
                plan.batteryKw.length,
                t -> Numbers.clamp(
                        wantedKw(plan, t, room.voltageV[t], room.connectedShare[t]),
                        -room.dischargeKw[t],
                        room.chargeKw[t]));
        if (home.repeats) {
            // The final charge is the first charge plus a constant, clamped between two others. So the steady state is
            // where a
            // battery ends that starts full, or else where one ends that starts empty.
            plan.startKwh = run(plan, wantedKw, home.home.battery().capacityKwh());
            if (run(plan, wantedKw, plan.startKwh) < plan.startKwh - STEADY_KWH) {
                plan.startKwh = run(plan, wantedKw, home.home.battery().minKwh());
            }
        }
        run(plan, wantedKw, plan.startKwh);
    }

    /** The battery power that brings the meter nearest to zero, before the battery's own limits. */
    public static double wantedKw(HomePlan plan, int t, double volts, double connectedShare) {
        Premises home = plan.premises;
        double usedKw = home.home.demandKw().get(t) + plan.flexibleKw[t];
        double pvKw = home.home.pvKw().get(t);
        return home.home.hybrid()
                ? pvKw - Numbers.min(usedKw, home.solar.outputLimitKw(volts))
                : connectedShare * (pvKw - home.solar.forcedKw(t, volts)) - usedKw;
    }

    /** Runs the battery from a charge, and returns its final charge. */
    private static double run(HomePlan plan, double[] wantedKw, double firstKwh) {
        Storage storage = plan.premises.storage;
        double hours = plan.premises.prices.hours;
        double kwh = firstKwh;
        for (int t = 0; t < wantedKw.length; t++) {
            plan.batteryKw[t] = storage.possibleKw(kwh, wantedKw[t], hours);
            kwh += hours * storage.battery().storingKw(plan.batteryKw[t]);
        }
        return kwh;
    }

    /** Loads slow down to keep the connection's import limit. They exceed it only for energy that would otherwise be missing. */
    private static void startLoads(HomePlan plan) {
        Home home = plan.premises.home;
        Arrays.fill(plan.flexibleKw, 0);
        // The load with the least slack in its window is served first.
        List<Job> jobs = plan.premises.jobs;
        int[] order = IntStream.range(0, jobs.size())
                .boxed()
                .sorted(Comparator.comparingDouble(
                        j -> Arrays.stream(jobs.get(j).maxKw).sum() / jobs.get(j).energyKwh))
                .mapToInt(j -> j)
                .toArray();
        for (int j : order) {
            Job job = jobs.get(j);
            double[] kw = plan.jobKw[j];
            Arrays.fill(kw, 0);
            double leftKw = job.energyKwh / plan.premises.prices.hours;
            for (double limitKw : new double[] {home.maxImportKw(), Double.POSITIVE_INFINITY}) {
                for (int i = 0; i < kw.length; i++) {
                    int t = job.intervals[i];
                    double roomKw = limitKw - home.netDemandAfterClippingKw(t) - plan.flexibleKw[t];
                    double moreKw = Numbers.max(0, Numbers.min(leftKw, Numbers.min(job.maxKw[i] - kw[i], roomKw)));
                    kw[i] += moreKw;
                    plan.flexibleKw[t] += moreKw;
                    leftKw -= moreKw;
                }
            }
        }
    }

    /** What a home's habits give at some voltages, if its inverter stays connected. */
    public static HomePlan at(Premises home, IntToDoubleFunction volts) {
        HomePlan plan = new HomePlan(home);
        plan.expect(volts, t -> 1);
        follow(plan);
        return plan;
    }
}
