package org.fairfeeder.internal.network;

import java.util.Arrays;

/**
 * The equations of a balanced network, on one phase.
 *
 * <p>With V = e + jf at a node, and S = P + jQ drawn on one phase at the voltage m = |V|, the mismatch is
 *
 * <pre>
 * F(V) = Σ y (V − V') + I,    I = conj(S / V) = ((P e + Q f) + j (P f − Q e)) / m²
 * </pre>
 */
final class BalancedNewton extends Newton {
    /** From kW over three phases to W on one. */
    static final double PHASE_W_PER_KW = 1000.0 / 3;

    private final BalancedGrid grid;

    /** For each node: P, Q, dP/dm and dQ/dm, in kW and kvar. */
    private final double[] draw;

    final double[] magnitudeV;

    BalancedNewton(BalancedGrid grid) {
        super(grid.pattern, grid.sourceVoltageV);
        this.grid = grid;
        draw = new double[4 * (grid.source + 1)];
        magnitudeV = new double[grid.source + 1];
    }

    /** The power of the homes on the source bus itself. */
    double drawAtSourceKw() {
        return draw[4 * grid.source];
    }

    double drawAtSourceKvar() {
        return draw[4 * grid.source + 1];
    }

    @Override
    void moved() {
        for (int i = 0; i < magnitudeV.length; i++) {
            magnitudeV[i] = Math.sqrt(volts[2 * i] * volts[2 * i] + volts[2 * i + 1] * volts[2 * i + 1]);
        }
    }

    @Override
    double linearise(Draws loads, double share) {
        Arrays.fill(draw, 0);
        for (int h = 0; h < grid.homeNode.length; h++) {
            loads.add(h, magnitudeV[grid.homeNode[h]], draw, 4 * grid.homeNode[h]);
        }
        sumLines();
        return addLoads(share * PHASE_W_PER_KW);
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
