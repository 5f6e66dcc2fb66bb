package org.fairfeeder.internal.network;

import java.util.Arrays;
import org.fairfeeder.circuit.Complex;
import org.fairfeeder.internal.network.linear.Phasor;
import org.fairfeeder.result.LimitKind;
import org.jspecify.annotations.Nullable;

/**
 * The quantities of a solved {@link CircuitGrid}, and their gradients. Most limits are at eliminated nodes, so each is
 * worked out only when it is asked for.
 */
final class CircuitFlow implements PowerFlow {
    private final CircuitGrid grid;
    private final LimitTable table;
    private final Limit[] limits;
    private final Phasor[] phasors;
    private final CircuitNewton newton;
    private final double[] adjoint;
    private final double[] parts = new double[2];

    // Each phasor's magnitude, and the solve that it belongs to.
    private final double[] magnitude;
    private final long[] measuredIn;

    private long solves;
    private Complex sourceKva = Complex.ZERO;

    CircuitFlow(CircuitGrid grid) {
        this.grid = grid;
        table = grid.limits.table;
        limits = table.limits.toArray(new Limit[0]);
        phasors = grid.limits.phasors.toArray(new Phasor[0]);
        newton = new CircuitNewton(grid.devices);
        adjoint = new double[newton.volts.length];
        magnitude = new double[phasors.length];
        measuredIn = new long[phasors.length];
    }

    @Override
    public boolean solveNear(Loads loads, double[] state, double toleranceV) {
        solves++;
        if (!newton.solve(loads, 1, state, toleranceV)) {
            return false;
        }
        sourceKva = grid.source.kva(newton.volts);
        return true;
    }

    @Override
    public boolean approach(Loads loads, double[] state) {
        System.arraycopy(grid.noLoadState(), 0, state, 0, state.length);
        return newton.approach(loads, state);
    }

    @Override
    public double[] homeVoltageV() {
        return newton.sensedV;
    }

    @Override
    public double sourceKw() {
        return sourceKva.re();
    }

    @Override
    public double sourceKvar() {
        return sourceKva.im();
    }

    @Override
    public double value(int limit) {
        LimitKind kind = limits[limit].kind();
        return switch (kind) {
            case MAX_VOLTAGE, MIN_VOLTAGE, LINE_CURRENT -> magnitude(table.element[limit]);
            case TRANSFORMER_POWER -> meter(limit).kva(newton.volts).abs();
            default -> sourceValue(kind);
        };
    }

    private PowerMeter meter(int limit) {
        return grid.limits.meters.get(table.element[limit]);
    }

    private double magnitude(int phasor) {
        if (measuredIn[phasor] != solves) {
            phasors[phasor].evaluate(newton.volts, parts, 0);
            magnitude[phasor] = Math.sqrt(parts[0] * parts[0] + parts[1] * parts[1]);
            measuredIn[phasor] = solves;
        }
        return magnitude[phasor];
    }

    @Override
    public double excess(int limit) {
        return limits[limit].excess(value(limit));
    }

    @Override
    public int tightest(int family) {
        return tightest(table.familyStart[family], table.familyStart[family + 1]);
    }

    @Override
    public int tightestLikely(int family) {
        return tightest(table.familyStart[family], table.likelyEnd[family]);
    }

    private int tightest(int first, int end) {
        LimitKind kind = limits[first].kind();
        // The voltage limits of a family share one bound, so the voltage alone ranks them.
        double sign = kind == LimitKind.MAX_VOLTAGE ? 1 : kind == LimitKind.MIN_VOLTAGE ? -1 : 0;
        int tightest = first;
        double largest = Double.NEGATIVE_INFINITY;
        for (int limit = first; limit < end; limit++) {
            double rank = sign == 0 ? excess(limit) : sign * magnitude(table.element[limit]);
            // A dead end has its junction's voltage but for rounding, and must not be watched as a second limit.
            if (rank > largest + 1e-7) {
                largest = rank;
                tightest = limit;
            }
        }
        return tightest;
    }

    @Override
    public void excessGradient(int limit, double[] perKw, double @Nullable [] perKvar) {
        LimitKind kind = limits[limit].kind();
        double weight =
                (kind == LimitKind.MIN_VOLTAGE || kind == LimitKind.SOURCE_EXPORT ? -1 : 1) / limits[limit].tolerance();
        Arrays.fill(adjoint, 0);
        switch (kind) {
            case MAX_VOLTAGE, MIN_VOLTAGE, LINE_CURRENT -> {
                Phasor phasor = phasors[table.element[limit]];
                Complex direction = direction(phasor.at(newton.volts), weight);
                phasor.addGradient(direction.re(), direction.im(), adjoint);
            }
            case TRANSFORMER_POWER ->
                meter(limit).addGradient(newton.volts, direction(meter(limit).kva(newton.volts), weight), adjoint);
            case SOURCE_REACTIVE ->
                grid.source.addGradient(newton.volts, new Complex(0, Math.copySign(weight, sourceKvar())), adjoint);
            default -> grid.source.addGradient(newton.volts, new Complex(weight, 0), adjoint);
        }
        newton.propagate(adjoint, perKw, perKvar);
    }

    private static Complex direction(Complex value, double length) {
        return value.times(length / Math.max(value.abs(), 1e-9));
    }

    @Override
    public void sourceKwGradient(double[] perKw, double @Nullable [] perKvar) {
        Arrays.fill(adjoint, 0);
        grid.source.addGradient(newton.volts, Complex.ONE, adjoint);
        newton.propagate(adjoint, perKw, perKvar);
    }

    @Override
    public void voltageGradient(double[] homeWeights, double[] perKw) {
        Arrays.fill(adjoint, 0);
        for (int h = 0; h < homeWeights.length; h++) {
            if (homeWeights[h] != 0) {
                newton.addSensedGradient(h, homeWeights[h], adjoint);
            }
        }
        newton.propagate(adjoint, perKw, null);
    }
}
