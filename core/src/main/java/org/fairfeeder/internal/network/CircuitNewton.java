package org.fairfeeder.internal.network;

import java.util.Arrays;
import org.fairfeeder.internal.util.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * The equations of a reduced circuit. The unknowns are how far each kept node has moved from its voltage with no load,
 * which keeps them accurate beside a source or switch of almost no impedance.
 *
 * <pre>
 * F(ΔV) = Y ΔV + Σ I,    I = conj(S / u) = ((P e + Q f) + j (P f − Q e)) / m²
 * </pre>
 *
 * Here u = e + jf is the voltage across a port and m = |u|. The current I leaves the port's first node and enters its
 * second. P and Q depend on the mean m of a device's ports, which couples them.
 */
final class CircuitNewton extends Newton {
    /** Keeps the current of an impedance finite at a port with no voltage. */
    private static final double LEAST_V = 1e-6;

    private final ReducedCircuit devices;
    private final double[] draw = new double[4];

    // For each port.
    private final double[] real;
    private final double[] imaginary;
    private final double[] magnitudeV;

    /** The voltage that each device senses. */
    final double[] sensedV;

    CircuitNewton(ReducedCircuit devices) {
        super(devices.reduction.pattern, devices.highestV);
        this.devices = devices;
        real = new double[devices.from.length];
        imaginary = new double[real.length];
        magnitudeV = new double[real.length];
        sensedV = new double[devices.count()];
    }

    @Override
    void moved() {
        for (int d = 0; d < sensedV.length; d++) {
            double sum = 0;
            for (int port = devices.start[d]; port < devices.start[d + 1]; port++) {
                double e = devices.noLoadE[port] + (volts[devices.from[port]] - volts[devices.to[port]]);
                double f = devices.noLoadF[port] + (volts[devices.from[port] + 1] - volts[devices.to[port] + 1]);
                real[port] = e;
                imaginary[port] = f;
                magnitudeV[port] = Numbers.max(LEAST_V, Math.sqrt(e * e + f * f));
                sum += magnitudeV[port];
            }
            sensedV[d] = devices.sense[d] * sum;
        }
    }

    /**
     * Only the ports are not linear, so only their voltages count. A wire that is connected to nothing has a voltage
     * that is mostly rounding, and would never be seen to converge.
     */
    @Override
    double sizeV(double[] step) {
        double largest = 0;
        for (int port = 0; port < real.length; port++) {
            int from = devices.from[port];
            int to = devices.to[port];
            largest = Math.max(
                    largest, Math.max(Math.abs(step[from] - step[to]), Math.abs(step[from + 1] - step[to + 1])));
        }
        return largest;
    }

    @Override
    double linearise(Draws loads, double share) {
        double[] admittance = devices.reduction.admittance;
        System.arraycopy(admittance, 0, jacobian.values, 0, admittance.length);
        devices.reduction.pattern.multiply(admittance, volts, mismatch);
        for (int d = 0, block = 0; d < sensedV.length; d++) {
            Arrays.fill(draw, 0);
            loads.add(d, sensedV[d], draw, 0);
            for (int port = devices.start[d]; port < devices.start[d + 1]; port++) {
                block = addPort(d, port, share * devices.wattsPerKw[d], block);
            }
        }
        double error = 0;
        for (int i = 0; i < mismatch.length - 2; i++) {
            error += mismatch[i] * mismatch[i];
        }
        return error;
    }

    /** Adds a port's current and its derivatives by each of the device's ports, and returns the next block. */
    private int addPort(int d, int port, double wattsPerKw, int firstBlock) {
        double e = real[port];
        double f = imaginary[port];
        double perSquare = 1 / (magnitudeV[port] * magnitudeV[port]);
        double scale = wattsPerKw * perSquare;
        double p = draw[0] * scale;
        double q = draw[1] * scale;
        double realA = p * e + q * f;
        double imaginaryA = p * f - q * e;
        mismatch[devices.from[port]] += realA;
        mismatch[devices.from[port] + 1] += imaginaryA;
        mismatch[devices.to[port]] -= realA;
        mismatch[devices.to[port] + 1] -= imaginaryA;
        double realPerV = (draw[2] * e + draw[3] * f) * scale * devices.sense[d];
        double imaginaryPerV = (draw[2] * f - draw[3] * e) * scale * devices.sense[d];
        int block = firstBlock;
        for (int other = devices.start[d]; other < devices.start[d + 1]; other++, block += 4) {
            // These multiply the other port's e and f, since ∂m/∂e = e/m and ∂m/∂f = f/m.
            double own = other == port ? 1 : 0;
            double dReal = realPerV / magnitudeV[other] - 2 * own * realA * perSquare;
            double dImaginary = imaginaryPerV / magnitudeV[other] - 2 * own * imaginaryA * perSquare;
            stamp(
                    block,
                    own * p + dReal * real[other],
                    own * q + dReal * imaginary[other],
                    -own * q + dImaginary * real[other],
                    own * p + dImaginary * imaginary[other]);
        }
        return block;
    }

    private void stamp(int block, double a, double b, double c, double d) {
        double[] j = jacobian.values;
        for (int k = 0; k < 4; k++) {
            int at = devices.blocks[block + k];
            if (at >= 0) {
                double sign = k < 2 ? 1 : -1;
                j[at] += sign * a;
                j[at + 1] += sign * b;
                j[at + 2] += sign * c;
                j[at + 3] += sign * d;
            }
        }
    }

    /** Adds the gradient, by the kept nodes' voltages, of a multiple of what a device senses. */
    void addSensedGradient(int d, double weight, double[] gradient) {
        for (int port = devices.start[d]; port < devices.start[d + 1]; port++) {
            double perV = weight * devices.sense[d] / magnitudeV[port];
            gradient[devices.from[port]] += perV * real[port];
            gradient[devices.from[port] + 1] += perV * imaginary[port];
            gradient[devices.to[port]] -= perV * real[port];
            gradient[devices.to[port] + 1] -= perV * imaginary[port];
        }
    }

    /** Turns a gradient by the kept nodes' voltages, which it overwrites, into one by what each device draws. */
    void propagate(double[] adjoint, double[] perKw, double @Nullable [] perKvar) {
        jacobian.solveTransposed(adjoint);
        Arrays.fill(adjoint, adjoint.length - 2, adjoint.length, 0);
        for (int d = 0; d < sensedV.length; d++) {
            double active = 0;
            double reactive = 0;
            for (int port = devices.start[d]; port < devices.start[d + 1]; port++) {
                double scale = -devices.wattsPerKw[d] / (magnitudeV[port] * magnitudeV[port]);
                double first = adjoint[devices.from[port]] - adjoint[devices.to[port]];
                double second = adjoint[devices.from[port] + 1] - adjoint[devices.to[port] + 1];
                active += scale * (first * real[port] + second * imaginary[port]);
                reactive += scale * (first * imaginary[port] - second * real[port]);
            }
            perKw[d] = active;
            if (perKvar != null) {
                perKvar[d] = reactive;
            }
        }
    }
}
