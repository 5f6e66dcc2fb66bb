package org.fairfeeder.internal.home.battery;

import org.fairfeeder.internal.util.Numbers;
import org.fairfeeder.model.Battery;

/**
 * Minimises a sum of strictly convex, piecewise-quadratic costs of battery power, one for each interval.
 *
 * <p>Let ν be the value of a stored kWh, and η the one-way efficiency. At an interval's best power, the marginal cost
 * is ν·η when charging and ν/η when discharging. So the energy that the interval adds to the battery, Δ(ν), is a sum of
 * rising ramps. The best stored energy at the end of interval t is then S(t, ν) = clip(S(t − 1, ν) + Δ(t, ν)), where
 * clip applies the battery's limits.
 *
 * <p>The forward pass builds these functions, and notes the values of ν at which each is clipped. The backward pass
 * starts from ν = 0, because energy that is left over is worthless. In each interval it clamps ν between the noted
 * values.
 *
 * <p>Below ν = 0 the true problem is not convex, because it would pay to charge and discharge at the same time. There,
 * both directions are priced at ν·η, or at ν/η in an interval that the caller chose for discharging. This keeps Δ continuous, and gives each interval a single best power.
 */
public final class BatteryPlanner implements MarginalCost {
    private static final double LEAST_PIECE_KW = 1e-9;

    private final double hours;

    // Each interval's Δ, in the layout of a RisingFunction. A ramp is two breakpoints, which is four numbers. The ramps
    // of interval t start at index firstRamp[t].
    private final int[] firstRamp;
    private final double[] ramps;
    private final double[] rangeKwh;
    private final double[] leastKwh;
    // The least and the most that may be stored at the end of each interval.
    private final double[] floorKwh;
    private final double[] ceilingKwh;

    private final double[] emptyBelow;
    private final double[] fullAbove;
    private final double[] storedKwh;
    private final double[] valuePerKwh;
    private final RisingFunction stored = new RisingFunction();

    private Battery battery = Battery.NONE;
    private double finalKwh;
    private double recoveredKwh;
    private int started;
    private boolean discharging;
    private int filled;
    private double eta;
    private double perEta;

    /**
     * Makes room for costs of up to {@code maxPieces} pieces in each interval. There is room for two more ramps in each
     * interval, because a piece is split where the power or the price crosses zero.
     */
    public BatteryPlanner(int intervals, double hours, int maxPieces) {
        int maxRamps = (maxPieces + 2) * intervals;

        this.hours = hours;
        firstRamp = new int[intervals + 1];
        ramps = new double[4 * maxRamps];
        rangeKwh = new double[intervals];
        leastKwh = new double[intervals];
        floorKwh = new double[intervals];
        ceilingKwh = new double[intervals];
        emptyBelow = new double[intervals];
        fullAbove = new double[intervals];
        storedKwh = new double[intervals];
        valuePerKwh = new double[intervals];
    }

    /**
     * Starts a problem. The caller then calls {@link #interval} for each interval in turn, and {@link #piece} for each
     * piece of that interval's cost.
     */
    public void begin(Battery planned, double leastAtEndKwh) {
        finalKwh = leastAtEndKwh;
        battery = planned;
        recoveredKwh = planned.initialKwh();
        started = 0;
        filled = 0;
        eta = planned.efficiency();
        perEta = 1 / eta;
    }

    /**
     * Starts the next interval. Its range of power starts at {@code leastKw}, which is 0 or less, and must end at 0 or
     * more.
     *
     * @param recoveryKw a power in that range. A battery that starts outside its limits of charge returns to them at
     *     least this fast
     * @param forDischarging which direction is priced truly if stored energy has a negative value
     */
    public void interval(double leastKw, double recoveryKw, boolean forDischarging) {
        discharging = forDischarging;
        recoveredKwh = Numbers.clamp(
                recoveredKwh + hours * battery.storingKw(recoveryKw),
                Numbers.min(battery.minKwh(), recoveredKwh),
                Numbers.max(battery.capacityKwh(), recoveredKwh));
        floorKwh[started] = Numbers.min(battery.minKwh(), recoveredKwh);
        ceilingKwh[started] = Numbers.max(battery.capacityKwh(), recoveredKwh);
        firstRamp[started] = filled;
        rangeKwh[started] = 0;
        leastKwh[started++] = hours * leastKw * perEta;
    }

    @Override
    public void piece(double fromKw, double toKw, double fromPrice, double pricePerKw) {
        double kw = fromKw;
        double price = fromPrice;
        if (kw < 0) {
            // Discharging less also saves wear, which lowers the marginal cost.
            price -= battery.wearPerKwh();
            double endKw = Numbers.min(toKw, 0);
            double endPrice = price + pricePerKw * (endKw - fromKw);
            if (price < 0 && !discharging) {
                double splitKw = endPrice <= 0 ? endKw : kw - price / pricePerKw;
                double splitPrice = Numbers.min(endPrice, 0);
                ramp(price * perEta, splitPrice * perEta, (splitKw - kw) * perEta);
                kw = splitKw;
                price = splitPrice;
            }
            ramp(price * eta, endPrice * eta, (endKw - kw) * perEta);
            kw = endKw;
            price = endPrice + battery.wearPerKwh();
        }
        double lastPrice = fromPrice + pricePerKw * (toKw - fromKw);
        if (discharging && toKw > kw && price < 0) {
            double splitKw = lastPrice <= 0 ? toKw : kw - price / pricePerKw;
            ramp(price * eta, Numbers.min(lastPrice, 0) * eta, (splitKw - kw) * eta);
            kw = splitKw;
            price = 0;
        }
        if (toKw > kw) {
            ramp(price * perEta, lastPrice * perEta, (toKw - kw) * eta);
        }
    }

    private void ramp(double from, double to, double storingKw) {
        if (storingKw > LEAST_PIECE_KW) {
            double top = to > from ? to : Math.nextUp(from);
            double slope = hours * storingKw / (top - from);
            rangeKwh[started - 1] += hours * storingKw;
            ramps[filled] = from;
            ramps[filled + 1] = slope;
            ramps[filled + 2] = top;
            ramps[filled + 3] = -slope;
            filled += 4;
        }
    }

    /** Writes each interval's best power, positive when charging. */
    public void solve(double[] batteryKw) {
        firstRamp[started] = filled;
        forward();
        backward();
        // Rounding in the ramps must not carry the battery past its limits.
        double energy = battery.initialKwh();
        for (int t = 0; t < started; t++) {
            double change = Numbers.clamp(storedKwh[t], floorKwh[t] - energy, ceilingKwh[t] - energy);
            energy += change;
            batteryKw[t] = Math.abs(change) < 1e-12 ? 0 : change * (change > 0 ? perEta : eta) / hours;
        }
    }

    /** The value of a stored kWh in an interval of the last solution. */
    public double valuePerKwh(int t) {
        return valuePerKwh[t];
    }

    /** The least that could be stored at the end of an interval of the last problem. */
    public double floorKwh(int t) {
        return t == started - 1 ? Numbers.max(finalKwh, floorKwh[t]) : floorKwh[t];
    }

    /** The most that could be stored at the end of an interval of the last problem. */
    public double ceilingKwh(int t) {
        return ceilingKwh[t];
    }

    private void forward() {
        stored.reset(battery.initialKwh());
        for (int t = 0; t < started; t++) {
            stored.add(leastKwh[t], rangeKwh[t], ramps, firstRamp[t], firstRamp[t + 1]);
            emptyBelow[t] = stored.clipBelow(floorKwh(t));
            fullAbove[t] = stored.clipAbove(ceilingKwh[t]);
        }
    }

    private void backward() {
        double value = 0;
        for (int t = started - 1; t >= 0; t--) {
            value = Numbers.clamp(value, emptyBelow[t], fullAbove[t]);
            valuePerKwh[t] = value;
            double kwh = leastKwh[t];
            for (int r = firstRamp[t]; r < firstRamp[t + 1] && value > ramps[r]; r += 4) {
                kwh += ramps[r + 1] * (Numbers.min(value, ramps[r + 2]) - ramps[r]);
            }
            storedKwh[t] = kwh;
        }
    }
}
