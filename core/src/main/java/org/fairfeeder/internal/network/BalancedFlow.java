package org.fairfeeder.internal.network;

import java.util.Arrays;
import org.fairfeeder.result.LimitKind;
import org.jspecify.annotations.Nullable;

/**
 * The quantities of a solved {@link BalancedGrid}, and their gradients.
 *
 * <p>For a quantity φ(V) under F(V, S) = 0, one transposed solve Jᵀ w = ∂φ/∂V gives dφ/dS = −wᵀ ∂F/∂S for every home.
 */
final class BalancedFlow implements PowerFlow {

    private final BalancedGrid grid;
    private final Limit[] limits;
    private final int[] element;
    private final BalancedNewton newton;
    private final double[] volts;
    private final double[] homeVoltageV;
    private final double[] adjoint;
    private double sourceKw;
    private double sourceKvar;

    BalancedFlow(BalancedGrid grid) {
        this.grid = grid;
        limits = grid.limits().toArray(new Limit[0]);
        element = grid.limitTable.element;
        newton = new BalancedNewton(grid);
        volts = newton.volts;
        homeVoltageV = new double[grid.homeCount()];
        adjoint = new double[volts.length];
    }

    @Override
    public boolean solveNear(Loads loads, double[] state, double toleranceV) {
        if (!newton.solve(loads, 1, state, toleranceV)) {
            return false;
        }
        for (int h = 0; h < homeVoltageV.length; h++) {
            homeVoltageV[h] = newton.magnitudeV[grid.homeNode[h]];
        }
        sourceKw = newton.drawAtSourceKw();
        sourceKvar = newton.drawAtSourceKvar();
        for (int line : grid.sourceLines) {
            sourceKw += kwPerAmp(line) * realAmps(line);
            sourceKvar -= kwPerAmp(line) * imaginaryAmps(line);
        }
        return true;
    }

    @Override
    public boolean approach(Loads loads, double[] state) {
        System.arraycopy(grid.noLoadState(), 0, state, 0, state.length);
        return newton.approach(loads, state);
    }

    @Override
    public double[] homeVoltageV() {
        return homeVoltageV;
    }

    @Override
    public double sourceKw() {
        return sourceKw;
    }

    @Override
    public double sourceKvar() {
        return sourceKvar;
    }

    @Override
    public double value(int limit) {
        return switch (limits[limit].kind()) {
            case MAX_VOLTAGE, MIN_VOLTAGE -> newton.magnitudeV[element[limit]];
            case LINE_CURRENT -> amps(element[limit]);
            default -> sourceValue(limits[limit].kind());
        };
    }

    @Override
    public double excess(int limit) {
        return limits[limit].excess(value(limit));
    }

    @Override
    public int tightest(int family) {
        int first = grid.limitTable.familyStart[family];
        int end = grid.limitTable.familyStart[family + 1];
        LimitKind kind = limits[first].kind();
        // The voltage limits of a family share one bound, so the voltage alone ranks them.
        double sign = kind == LimitKind.MAX_VOLTAGE ? 1 : kind == LimitKind.MIN_VOLTAGE ? -1 : 0;
        int tightest = first;
        double largest = Double.NEGATIVE_INFINITY;
        for (int limit = first; limit < end; limit++) {
            double rank = sign == 0 ? excess(limit) : sign * newton.magnitudeV[element[limit]];
            if (rank > largest) {
                largest = rank;
                tightest = limit;
            }
        }
        return tightest;
    }

    @Override
    public void excessGradient(int limit, double[] perKw, double @Nullable [] perKvar) {
        LimitKind kind = limits[limit].kind();
        double weight = 1 / limits[limit].tolerance();
        int at = element[limit];
        Arrays.fill(adjoint, 0);
        if (kind == LimitKind.MAX_VOLTAGE || kind == LimitKind.MIN_VOLTAGE) {
            seedVoltage(at, kind == LimitKind.MAX_VOLTAGE ? weight : -weight);
            propagate(0, 0, perKw, perKvar);
        } else if (kind == LimitKind.LINE_CURRENT) {
            double perAmp = weight / Math.max(amps(at), 1e-9);
            seedCurrent(at, perAmp * realAmps(at), perAmp * imaginaryAmps(at));
            propagate(0, 0, perKw, perKvar);
        } else if (kind == LimitKind.SOURCE_REACTIVE) {
            sourceGradient(0, Math.copySign(weight, sourceKvar), perKw, perKvar);
        } else {
            sourceGradient(kind == LimitKind.SOURCE_IMPORT ? weight : -weight, 0, perKw, perKvar);
        }
    }

    @Override
    public void sourceKwGradient(double[] perKw, double @Nullable [] perKvar) {
        Arrays.fill(adjoint, 0);
        sourceGradient(1, 0, perKw, perKvar);
    }

    @Override
    public void voltageGradient(double[] homeWeights, double[] perKw) {
        Arrays.fill(adjoint, 0);
        for (int h = 0; h < grid.homeNode.length; h++) {
            if (homeWeights[h] != 0) {
                seedVoltage(grid.homeNode[h], homeWeights[h]);
            }
        }
        propagate(0, 0, perKw, null);
    }

    private void sourceGradient(double kwWeight, double kvarWeight, double[] perKw, double @Nullable [] perKvar) {
        for (int line : grid.sourceLines) {
            seedCurrent(line, kwWeight * kwPerAmp(line), -kvarWeight * kwPerAmp(line));
        }
        propagate(kwWeight, kvarWeight, perKw, perKvar);
    }

    private void seedVoltage(int node, double weight) {
        double perV = weight / newton.magnitudeV[node];
        adjoint[2 * node] += perV * volts[2 * node];
        adjoint[2 * node + 1] += perV * volts[2 * node + 1];
    }

    private void seedCurrent(int line, double realWeight, double imaginaryWeight) {
        double de = realWeight * grid.conductance[line] + imaginaryWeight * grid.susceptance[line];
        double df = imaginaryWeight * grid.conductance[line] - realWeight * grid.susceptance[line];
        adjoint[2 * grid.lineFrom[line]] += de;
        adjoint[2 * grid.lineFrom[line] + 1] += df;
        adjoint[2 * grid.lineTo[line]] -= de;
        adjoint[2 * grid.lineTo[line] + 1] -= df;
    }

    /** Turns ∂φ/∂V into the gradient. A home on the source bus moves no voltage, and has the two given weights. */
    private void propagate(double atSourcePerKw, double atSourcePerKvar, double[] perKw, double @Nullable [] perKvar) {
        newton.jacobian.solveTransposed(adjoint);
        for (int h = 0; h < grid.homeNode.length; h++) {
            int node = grid.homeNode[h];
            double e = volts[2 * node];
            double f = volts[2 * node + 1];
            double scale = -BalancedNewton.PHASE_W_PER_KW / (e * e + f * f);
            boolean atSource = node == grid.source;
            perKw[h] = atSource ? atSourcePerKw : scale * (adjoint[2 * node] * e + adjoint[2 * node + 1] * f);
            if (perKvar != null) {
                perKvar[h] = atSource ? atSourcePerKvar : scale * (adjoint[2 * node] * f - adjoint[2 * node + 1] * e);
            }
        }
    }

    /** The power that leaves the source for each amp from a line's first end to its second. */
    private double kwPerAmp(int line) {
        return (grid.lineFrom[line] == grid.source ? 1 : -1) * grid.sourceVoltageV / BalancedNewton.PHASE_W_PER_KW;
    }

    private double amps(int line) {
        double real = realAmps(line);
        double imaginary = imaginaryAmps(line);
        return Math.sqrt(real * real + imaginary * imaginary);
    }

    private double realAmps(int line) {
        return grid.conductance[line] * drop(line, 0) - grid.susceptance[line] * drop(line, 1);
    }

    private double imaginaryAmps(int line) {
        return grid.susceptance[line] * drop(line, 0) + grid.conductance[line] * drop(line, 1);
    }

    private double drop(int line, int part) {
        return volts[2 * grid.lineFrom[line] + part] - volts[2 * grid.lineTo[line] + part];
    }
}
