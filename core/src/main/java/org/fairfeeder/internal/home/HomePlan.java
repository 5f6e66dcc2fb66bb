package org.fairfeeder.internal.home;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.fairfeeder.internal.home.loads.Job;
import org.fairfeeder.internal.util.Numbers;
import org.fairfeeder.model.Battery;
import org.jspecify.annotations.Nullable;

/** The schedule of each device of a home. Only the home's net power is sent to the coordinator. */
public final class HomePlan {
    public final Premises premises;

    /** By interval, positive when charging. */
    final double[] batteryKw;

    /** By job, and then by the job's own intervals. */
    final double[][] jobKw;

    /** By interval, the sum over the jobs. */
    final double[] flexibleKw;

    double startKwh;

    /** Present if the battery's power depends on the voltage. */
    final @Nullable Headroom headroom;

    /** Present once the home has chosen between importing and exporting, under a tariff that needs this choice. */
    @Nullable
    Directions directions;

    /** For how many intervals the battery may still be below its reserve. It does not discharge in them. */
    int recovering;

    /** How often the devices have been planned. */
    int solves;

    /** A plan in which the battery is idle, and each flexible load runs evenly through its window. */
    public HomePlan(Premises premises) {
        this.premises = premises;
        Battery battery = premises.home.battery();
        startKwh = battery.initialKwh();
        batteryKw = new double[premises.idleKw.length];
        flexibleKw = new double[batteryKw.length];
        jobKw = new double[premises.jobs.size()][];
        for (int j = 0; j < jobKw.length; j++) {
            Job job = premises.jobs.get(j);
            double mostKwh = premises.prices.hours * Arrays.stream(job.maxKw).sum();
            jobKw[j] = Arrays.stream(job.maxKw)
                    .map(kw -> mostKwh > 0 ? kw * job.energyKwh / mostKwh : 0)
                    .toArray();
        }
        sumJobs();
        boolean followsVoltage = premises.home.hybrid() || !battery.gridCharging() || !premises.plans;
        headroom = battery.usable() && followsVoltage ? new Headroom(premises) : null;
    }

    /**
     * This plan's flexible loads, with the battery power that comes nearest to a given net power. It is needed for a schedule
     * that has arrived through a message broker, because the messages carry only net power.
     */
    public HomePlan following(IntToDoubleFunction netKw) {
        HomePlan plan = copy();
        Battery battery = premises.home.battery();
        Arrays.setAll(
                plan.batteryKw,
                t -> Numbers.clamp(
                        netKw.applyAsDouble(t) - premises.idleKw[t] - flexibleKw[t],
                        -battery.powerKw(),
                        battery.chargeKw()));
        return plan;
    }

    /** The battery's power by interval, positive when charging. This is the plan's own array, and not a copy. */
    public double[] batteryKw() {
        return batteryKw;
    }

    /** What the battery holds at the start. */
    public double startKwh() {
        return startKwh;
    }

    /** Sets what the battery holds at the start. */
    public void startWith(double kwh) {
        startKwh = kwh;
    }

    /** What the flexible loads draw together. */
    public double flexibleKw(int t) {
        return flexibleKw[t];
    }

    /** What one job draws in each of its own intervals. */
    public double[] jobKw(int job) {
        return jobKw[job].clone();
    }

    /** Runs the flexible loads in one interval as a plan for the rest of their jobs does in its first interval. */
    public void runLoads(int t, HomePlan order) {
        flexibleKw[t] = 0;
        for (int j = 0; j < jobKw.length; j++) {
            Job job = premises.jobs.get(j);
            double leftKw = job.mayTouch(t, 1) ? order.drawnKw(job, 0) : 0;
            for (int i = 0; job.mayTouch(t, 1) && i < job.intervals.length; i++) {
                if (job.intervals[i] == t) {
                    jobKw[j][i] = Numbers.min(leftKw, job.maxKw[i]);
                    leftKw -= jobKw[j][i];
                    flexibleKw[t] += jobKw[j][i];
                }
            }
        }
    }

    /** What a job draws in an interval. It is 0 if this plan does not have the job. */
    public double drawnKw(Job job, int t) {
        double kw = 0;
        for (int j = 0; j < jobKw.length; j++) {
            Job own = premises.jobs.get(j);
            for (int i = 0; own.isSameAs(job) && i < own.intervals.length; i++) {
                kw += own.intervals[i] == t ? jobKw[j][i] : 0;
            }
        }
        return kw;
    }

    /** What is left of the jobs in a later part of the horizon. A home that follows its habits has no choice in them. */
    public List<Job> jobsLeft(int first, int count) {
        List<Job> left = new ArrayList<>();
        for (int j = 0; j < jobKw.length; j++) {
            Job job = premises.jobs.get(j);
            if (job.mayTouch(first, count)) {
                left.add((premises.plans ? job : job.pinnedTo(jobKw[j])).part(first, count, deliveredKwh(j, first)));
            }
        }
        return left;
    }

    /** What a job draws before an interval. */
    private double deliveredKwh(int job, int t) {
        int[] intervals = premises.jobs.get(job).intervals;
        double kw = 0;
        for (int i = 0; i < intervals.length; i++) {
            kw += intervals[i] < t ? jobKw[job][i] : 0;
        }
        return premises.prices.hours * kw;
    }

    /** The power at the meter before curtailment. It is positive when the home imports. */
    public double netKw(int t) {
        return premises.idleKw[t] + flexibleKw[t] + batteryKw[t];
    }

    /** Whether whatever the home exports can be curtailed. Export that only the battery causes cannot. */
    boolean hasSurplus(int t) {
        double idleKw = premises.idleKw[t];
        return premises.plans && idleKw < 0 && (idleKw + flexibleKw[t] < 0 || batteryKw[t] > -1e-9);
    }

    /** The power that is offered to the inverter. A hybrid's battery takes from it or adds to it. */
    public double offeredKw(int t) {
        return premises.home.pvKw().get(t) - (premises.home.hybrid() ? batteryKw[t] : 0);
    }

    /** The PV that the inverter would deliver if nothing were curtailed. */
    public double sentPvKw(int t) {
        return Numbers.clamp(offeredKw(t), 0, premises.home.pvKw().get(t));
    }

    /** The power that keeps the inverter awake, if its reactive power needs any. It includes a hybrid's discharge. */
    public double sourceKw(int t) {
        return Numbers.max(premises.home.pvKw().get(t), offeredKw(t));
    }

    /** The PV that the inverter must give up at a voltage. */
    public double forcedKw(int t, double volts) {
        return premises.solar.curve().forcedKw(premises.solar.kva(), offeredKw(t), volts);
    }

    /** The extra output that the inverter would need to give its full reactive power, after some PV is lost. */
    public double shortfallKw(int t, double lostKw) {
        return premises.solar.curve().shortfallKw(premises.solar.kva(), sourceKw(t) - lostKw);
    }

    /** The reactive power that the inverter injects while it is connected, after some PV is lost. */
    public double injectedKvar(int t, double lostKw, double volts) {
        return premises.solar.curve().injectedKvar(premises.solar.kva(), shortfallKw(t, lostKw), volts);
    }

    /** The PV that is lost by disconnection, given what is lost while the inverter is connected. */
    public double disconnectedKw(int t, double lostKw, double connectedShare) {
        return (1 - connectedShare) * Numbers.max(0, sentPvKw(t) - lostKw);
    }

    /** The power at the meter, if the home loses only what its inverter forces and what an export limit takes. */
    public double gridKw(int t, double volts, double exportLimitKw) {
        return netKw(t) + Numbers.max(forcedKw(t, volts), -netKw(t) - exportLimitKw);
    }

    /** Tells the home what to expect in each interval, before it plans. */
    public void expect(IntToDoubleFunction volts, IntToDoubleFunction connectedShare) {
        if (headroom != null) {
            headroom.expect(volts, connectedShare);
        }
    }

    /** Whether the battery's power does not fit the inverter at these voltages. If so, the next plan will allow for them. */
    public boolean objects(IntToDoubleFunction volts, IntToDoubleFunction connectedShare) {
        return headroom != null && headroom.objects(batteryKw, volts, connectedShare);
    }

    double chargeLimitKw(int t) {
        return headroom == null ? premises.home.battery().chargeKw() : headroom.chargeKw[t];
    }

    double dischargeLimitKw(int t) {
        return headroom == null ? premises.home.battery().powerKw() : headroom.dischargeKw[t];
    }

    /** The cost of the battery's wear over the whole horizon. */
    public double wearCost() {
        double perHour = 0;
        for (double kw : batteryKw) {
            perHour += premises.home.battery().wearPerHour(kw);
        }
        return premises.prices.hours * perHour;
    }

    void sumJobs() {
        Arrays.fill(flexibleKw, 0);
        for (int j = 0; j < jobKw.length; j++) {
            int[] intervals = premises.jobs.get(j).intervals;
            for (int i = 0; i < intervals.length; i++) {
                flexibleKw[intervals[i]] += jobKw[j][i];
            }
        }
    }

    /** A plan with the same powers. */
    public HomePlan copy() {
        HomePlan copy = new HomePlan(premises);
        copy.copyFrom(this);
        return copy;
    }

    /** Takes the powers of another plan of the same home. */
    public void copyFrom(HomePlan other) {
        startKwh = other.startKwh;
        System.arraycopy(other.batteryKw, 0, batteryKw, 0, batteryKw.length);
        System.arraycopy(other.flexibleKw, 0, flexibleKw, 0, flexibleKw.length);
        for (int j = 0; j < jobKw.length; j++) {
            System.arraycopy(other.jobKw[j], 0, jobKw[j], 0, jobKw[j].length);
        }
    }
}
