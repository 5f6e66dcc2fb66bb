package org.fairfeeder.internal.network;

import org.fairfeeder.internal.network.sparse.BlockLu;
import org.fairfeeder.internal.network.sparse.BlockPattern;
import org.fairfeeder.internal.util.Numbers;

/**
 * Newton's method on Kirchhoff's current law, in rectangular coordinates.
 *
 * <p>The Jacobian is the admittance matrix plus the derivatives of the loads' currents, which include dP/dV and dQ/dV.
 * So the inverters' curves are solved with the network and not around it. A full step can hop from one flat end of a
 * curve to the other for ever, so a step is halved until the mismatch falls.
 */
abstract class Newton {
    private static final int MAX_STEPS = 40;
    private static final int MAX_HALVINGS = 8;
    private static final double SMALLEST_LOAD_STEP = 1.0 / 256;

    /** Below this step, in volts, the mismatch may be rounding from lines of almost no impedance. */
    private static final double TRUSTED_STEP_V = 1e-4;

    /** The factors of the Jacobian before the last step. */
    final BlockLu jacobian;

    /** Two numbers for each node of the pattern, and two more for the reference, which never moves. */
    final double[] volts;

    /** The current that leaves each node, laid out likewise. */
    final double[] mismatch;

    private final double[] step;
    private final double longestStepV;

    Newton(BlockPattern pattern, double highestV) {
        jacobian = new BlockLu(pattern);
        volts = new double[2 * pattern.size + 2];
        mismatch = new double[volts.length];
        step = new double[volts.length];
        longestStepV = 0.25 * highestV;
    }

    /** Brings what follows from {@link #volts} up to date. */
    abstract void moved();

    /** Fills the mismatch and the Jacobian for a share of the loads, and returns the mismatch's squared norm. */
    abstract double linearise(Draws loads, double share);

    /** Solves for a share of the loads from a state, which it updates only on success. */
    final boolean solve(Draws loads, double share, double[] state, double toleranceV) {
        System.arraycopy(state, 0, volts, 0, volts.length);
        moved();
        double error = linearise(loads, share);
        for (int steps = 0; steps < MAX_STEPS && jacobian.factor(); steps++) {
            System.arraycopy(mismatch, 0, step, 0, step.length - 2);
            jacobian.solve(step);
            double stepV = sizeV(step);
            if (!(stepV < Double.POSITIVE_INFINITY)) {
                return false;
            }
            double length = Numbers.min(1, longestStepV / stepV);
            move(-length);
            if (stepV <= toleranceV) {
                System.arraycopy(volts, 0, state, 0, volts.length);
                return true;
            }
            double before = error;
            error = linearise(loads, share);
            for (int i = 0; i < MAX_HALVINGS && stepV > TRUSTED_STEP_V && !(error < before * (1 - 0.1 * length)); i++) {
                length /= 2;
                move(length);
                error = linearise(loads, share);
            }
        }
        return false;
    }

    /** Raises the load in steps from a state with none, which it moves to near the solution, and says whether it got there. */
    final boolean approach(Draws loads, double[] state) {
        double share = 0;
        for (double rise = 0.25; share < 1 && rise >= SMALLEST_LOAD_STEP; ) {
            if (solve(loads, Math.min(1, share + rise), state, 1e-3)) {
                share += rise;
            } else {
                rise /= 2;
            }
        }
        return share >= 1;
    }

    /** The size of a step, by which convergence is judged. */
    double sizeV(double[] values) {
        double largest = 0;
        for (double value : values) {
            largest = Math.max(largest, Math.abs(value));
        }
        return largest;
    }

    private void move(double length) {
        for (int i = 0; i < volts.length; i++) {
            volts[i] += length * step[i];
        }
        moved();
    }
}
