package org.fairfeeder.internal.network;

import java.util.Arrays;
import org.fairfeeder.internal.util.Numbers;

/**
 * A power flow in which inverters disconnect at a sustained over-voltage. Scratch space for one thread.
 *
 * <p>Such an inverter trips, waits and reconnects many times in an interval. It stays on for the share u of the time that
 * holds its mean voltage at the limit. So u is 1 below the limit, and 0 if the voltage is above the limit even without it.
 *
 * <p>That step is too sharp for Newton's method. Each solve therefore gives u a slope about its last value, and the solves are
 * repeated until u stops moving. Inverters at the same voltage then get the same share.
 */
public final class Disconnection {
    /** The rise in voltage that would turn an inverter from on to off in one solve. It halves from the first to the last. */
    private static final double FIRST_WIDTH_V = 8;

    private static final double LAST_WIDTH_V = 0.5;
    /** After a failure, the width doubles up to this. */
    private static final double MOST_WIDTH_V = 32;

    private static final double TOLERANCE_V = 0.005;
    private static final int MOST_SOLVES = 80;

    /** The PV that each inverter would deliver if nothing were curtailed. The caller fills it. */
    public final double[] sentPvKw;

    /** After a solve, the share of the interval for which each inverter is connected. */
    public final double[] connectedShare;

    private final Loads loads;
    private final double[] disconnectV;
    private double widthV;

    public Disconnection(Loads loads, double[] disconnectV) {
        this.loads = loads;
        this.disconnectV = disconnectV;
        sentPvKw = new double[disconnectV.length];
        connectedShare = new double[disconnectV.length];
    }

    /** Solves exactly, with the controls acting. They act first with every inverter on, because they are the quicker. */
    public boolean solve(PowerFlow flow, FlowState state) {
        Arrays.fill(connectedShare, 1);
        int[] start = state.positions();
        boolean solved = flow.solveWithControls(loads, state);
        widthV = FIRST_WIDTH_V;
        if (!solved && Arrays.stream(disconnectV).anyMatch(Double::isFinite)) {
            // The network cannot carry all the PV at any voltage. So the inverters start off, and connect as far as
            // they can.
            Arrays.setAll(connectedShare, h -> Double.isFinite(disconnectV[h]) ? 0 : 1);
            solved = step(flow, state.moveTo(start));
        }
        double errorV = solved ? errorV(flow.homeVoltageV()) : 0;
        for (int solves = 0; solved && errorV > TOLERANCE_V && solves < MOST_SOLVES; solves++) {
            solved = step(flow, state);
            errorV = errorV(flow.homeVoltageV());
        }
        return solved;
    }

    private boolean step(PowerFlow flow, FlowState state) {
        int[] start = state.positions();
        boolean solved = flow.control(this::draw, state);
        // An inverter that turns off also stops absorbing reactive power. On a steep slope, that can fold the equations
        // back on themselves.
        while (!solved && widthV < MOST_WIDTH_V) {
            widthV *= 2;
            solved = flow.control(this::draw, state.moveTo(start));
        }
        double[] voltageV = flow.homeVoltageV();
        Arrays.setAll(connectedShare, h -> Numbers.clamp(unclampedShare(h, voltageV[h]), 0, 1));
        widthV = Math.max(LAST_WIDTH_V, widthV / 2);
        return solved;
    }

    /** How far from its limit an inverter is that could move towards it. */
    private double errorV(double[] voltageV) {
        double largest = 0;
        for (int h = 0; h < voltageV.length; h++) {
            double overV = voltageV[h] - disconnectV[h];
            if (loads.kva[h] > 0 && (overV > 0 ? connectedShare[h] > 0 : connectedShare[h] < 1)) {
                largest = Numbers.max(largest, Math.abs(overV));
            }
        }
        return largest;
    }

    private double unclampedShare(int home, double volts) {
        return loads.kva[home] > 0 ? connectedShare[home] - (volts - disconnectV[home]) / widthV : 1;
    }

    private void draw(int home, double volts, double[] into, int at) {
        loads.draw(home, volts, into, at);
        double share = unclampedShare(home, volts);
        if (share < 1) {
            double off = Numbers.min(1, 1 - share);
            double offPerV = share > 0 ? 1 / widthV : 0;
            double deliveredKw = Numbers.max(0, sentPvKw[home] - (into[at] - loads.netKw[home]));
            double absorbedKvar = into[at + 1] - loads.demandKvar[home];
            into[at] += off * deliveredKw;
            into[at + 1] -= off * absorbedKvar;
            into[at + 2] = (1 - off) * into[at + 2] + offPerV * deliveredKw;
            into[at + 3] = (1 - off) * into[at + 3] - offPerV * absorbedKvar;
        }
    }
}
