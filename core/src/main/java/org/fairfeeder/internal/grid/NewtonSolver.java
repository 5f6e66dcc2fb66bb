package org.fairfeeder.internal.grid;

import java.util.Arrays;
import org.fairfeeder.internal.util.Numbers;

/**
 * Newton's method on Kirchhoff's current law, in rectangular coordinates.
 *
 * <p>With V = e + jf at a node, and S = P + jQ drawn on one phase at the voltage m = |V|, the mismatch is
 *
 * <pre>
 * F(V) = Σ y (V − V') + I,    I = conj(S / V) = ((P e + Q f) + j (P f − Q e)) / m²
 * </pre>
 *
 * The Jacobian is the admittance matrix plus ∂I/∂V on the diagonal, which includes dP/dm and dQ/dm. So the inverters'
 * curves are solved with the network and not around it. A full step can hop from one flat end of a curve to the other
 * for ever, so a step is halved until the mismatch falls.
 */
final class NewtonSolver {
    /** From kW over three phases to W on one. */
    static final double PHASE_W_PER_KW = 1000.0 / 3;

    private static final int MAX_STEPS = 40;
    private static final int MAX_HALVINGS = 8;

    /** Below this step, in volts, the mismatch may be rounding from lines of almost no impedance. */
    private static final double TRUSTED_STEP_V = 1e-4;

    private final BalancedGrid grid;
    private final double[] mismatch;
    private final double[] step;

    /** For each node: P, Q, dP/dm and dQ/dm, in kW and kvar. */
    private final double[] draw;

    /** The factors of the Jacobian before the last step. */
    final BlockLu jacobian;

    /** For each node: e and f. */
    final double[] volts;

    final double[] magnitudeV;

    NewtonSolver(BalancedGrid grid) {
        this.grid = grid;
        int nodes = grid.source + 1;
        jacobian = new BlockLu(grid.pattern);
        volts = new double[2 * nodes];
        mismatch = new double[2 * nodes];
        step = new double[2 * nodes];
        draw = new double[4 * nodes];
        magnitudeV = new double[nodes];
    }

    /** Solves for a share of the loads from a state, which it updates only on success. */
    boolean solve(Loads loads, double share, double[] state, double toleranceV) {
        System.arraycopy(state, 0, volts, 0, volts.length);
        updateMagnitudes();
        double error = linearise(loads, share);
        for (int steps = 0; steps < MAX_STEPS && jacobian.factor(); steps++) {
            System.arraycopy(mismatch, 0, step, 0, 2 * grid.source);
            jacobian.solve(step);
            double stepV = largest(step);
            if (!(stepV < Double.POSITIVE_INFINITY)) {
                return false;
            }
            double length = Numbers.min(1, 0.25 * grid.sourceVoltageV / stepV);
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

    /** The power of the homes on the source bus itself. */
    double drawAtSourceKw() {
        return draw[4 * grid.source];
    }

    double drawAtSourceKvar() {
        return draw[4 * grid.source + 1];
    }

    private static double largest(double[] values) {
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
        updateMagnitudes();
    }

    private void updateMagnitudes() {
        for (int i = 0; i < magnitudeV.length; i++) {
            magnitudeV[i] = Math.sqrt(volts[2 * i] * volts[2 * i] + volts[2 * i + 1] * volts[2 * i + 1]);
        }
    }

    /** Fills the mismatch and the Jacobian, and returns the mismatch's squared norm. */
    private double linearise(Loads loads, double share) {
        sumHomes(loads);
        sumLines();
        return addLoads(share * PHASE_W_PER_KW);
    }

    private void sumHomes(Loads loads) {
        Arrays.fill(draw, 0);
        InverterCurve curve = loads.curve;
        for (int h = 0; h < grid.homeNode.length; h++) {
            int node = grid.homeNode[h];
            double m = magnitudeV[node];
            int segment = curve.segment(m);
            double curtailedKw = loads.curtailedKw[h];
            double forcedKw = loads.forcedKw(h, m);
            if (forcedKw > curtailedKw) {
                curtailedKw = forcedKw;
                draw[4 * node + 2] += loads.forcedKwPerV(h, m);
            }
            draw[4 * node] += loads.netKw[h] + curtailedKw;
            draw[4 * node + 1] += loads.demandKvar[h] - loads.kva[h] * curve.reactive(segment, m);
            draw[4 * node + 3] -= loads.kva[h] * curve.reactivePerV(segment);
        }
    }

    private void sumLines() {
        Arrays.fill(mismatch, 0);
        for (int line = 0; line < grid.lineFrom.length; line++) {
            int from = 2 * grid.lineFrom[line];
            int to = 2 * grid.lineTo[line];
            double de = volts[from] - volts[to];
            double df = volts[from + 1] - volts[to + 1];
            double real = grid.conductance[line] * de - grid.susceptance[line] * df;
            double imaginary = grid.susceptance[line] * de + grid.conductance[line] * df;
            mismatch[from] += real;
            mismatch[from + 1] += imaginary;
            mismatch[to] -= real;
            mismatch[to + 1] -= imaginary;
        }
    }

    private double addLoads(double wattsPerKw) {
        double[] j = jacobian.values;
        System.arraycopy(grid.admittance, 0, j, 0, j.length);
        double error = 0;
        for (int node = 0; node < grid.source; node++) {
            double e = volts[2 * node];
            double f = volts[2 * node + 1];
            double perM = 1 / magnitudeV[node];
            double scale = wattsPerKw * perM * perM;
            double p = draw[4 * node] * scale;
            double q = draw[4 * node + 1] * scale;
            // The derivatives of P/m² and Q/m² by m, over m, since ∂m/∂e = e/m and ∂m/∂f = f/m.
            double dp = (draw[4 * node + 2] * scale - 2 * p * perM) * perM;
            double dq = (draw[4 * node + 3] * scale - 2 * q * perM) * perM;
            double dReal = dp * e + dq * f;
            double dImaginary = dp * f - dq * e;
            j[4 * node] += p + dReal * e;
            j[4 * node + 1] += q + dReal * f;
            j[4 * node + 2] += -q + dImaginary * e;
            j[4 * node + 3] += p + dImaginary * f;
            double real = mismatch[2 * node] + p * e + q * f;
            double imaginary = mismatch[2 * node + 1] + p * f - q * e;
            mismatch[2 * node] = real;
            mismatch[2 * node + 1] = imaginary;
            error += real * real + imaginary * imaginary;
        }
        return error;
    }
}
