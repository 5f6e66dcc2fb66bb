package org.fairfeeder.internal.network;

import java.util.Arrays;
import org.fairfeeder.internal.network.sparse.BlockLu;
import org.fairfeeder.internal.util.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * Kirchhoff's current law on a reduced circuit, and its Jacobian. Scratch space for one thread.
 *
 * <p>The unknowns ΔV are the changes of the kept nodes' voltages from their no-load values. This choice keeps the
 * solution accurate beside a source or switch of almost no impedance. The mismatch is
 *
 * <pre>
 * F(ΔV) = Y ΔV + Σ I,    I = conj(S / u) = ((P e + Q f) + j (P f − Q e)) / m²
 * </pre>
 *
 * <p>Here u = e + jf is the voltage across a port, and m = |u|. The current I leaves the port's first node and enters
 * its second. P and Q depend on the mean of m over a load's ports, so the Jacobian includes the slopes of the
 * inverters' curves. A {@link Variant} adds the effect of the taps, switched capacitors and source voltages.
 */
final class Equations {
    /** The least voltage across a port, in volts. It keeps the current of a constant-impedance load finite at 0 V. */
    private static final double LEAST_V = 1e-6;

    final ReducedCircuit circuit;

    /** The Jacobian after {@link #linearise}. Newton's method then factors it in place. */
    final BlockLu jacobian;

    /** ΔV, laid out as in {@link FlowState}. */
    final double[] changeV;

    /**
     * The mismatch F: the net current that leaves each node, in amperes. It has the same layout as {@link #changeV}.
     */
    final double[] mismatchA;

    /** The voltage that each load senses. */
    final double[] sensedV;

    // The voltage across each port: its magnitude m, its real part e and its imaginary part f.
    final double[] magnitudeV;
    private final double[] realV;
    private final double[] imaginaryV;

    /** For each load, the four numbers that {@link Draws} gives. */
    private final double[] draw;

    Equations(ReducedCircuit circuit) {
        this.circuit = circuit;
        jacobian = new BlockLu(circuit.reduction.pattern);
        changeV = new double[2 * circuit.reduction.pattern.size + 2];
        mismatchA = new double[changeV.length];
        realV = new double[circuit.from.length];
        imaginaryV = new double[realV.length];
        magnitudeV = new double[realV.length];
        sensedV = new double[circuit.senseWeight.length];
        draw = new double[4 * sensedV.length];
    }

    /** Works out the voltages of the ports from {@link #changeV}. */
    void measurePorts() {
        ReducedCircuit c = circuit;
        if (c.earthed) {
            for (int d = 0; d < sensedV.length; d++) {
                sensedV[d] = c.senseWeight[d]
                        * setPort(d, c.noLoadE[d] + changeV[c.from[d]], c.noLoadF[d] + changeV[c.from[d] + 1]);
            }
            return;
        }
        for (int d = 0; d < sensedV.length; d++) {
            double sumV = 0;
            for (int port = c.start[d]; port < c.start[d + 1]; port++) {
                sumV += setPort(
                        port, c.noLoadE[port] + across(changeV, port, 0), c.noLoadF[port] + across(changeV, port, 1));
            }
            sensedV[d] = c.senseWeight[d] * sumV;
        }
    }

    private double setPort(int port, double e, double f) {
        realV[port] = e;
        imaginaryV[port] = f;
        magnitudeV[port] = Numbers.max(LEAST_V, Math.sqrt(e * e + f * f));
        return magnitudeV[port];
    }

    /**
     * Returns a vector's value at a port's first node, minus its value at the second node. Part 0 is the real part, and
     * part 1 is the imaginary part.
     */
    private double across(double[] vector, int port, int part) {
        return vector[circuit.from[port] + part] - vector[circuit.to[port] + part];
    }

    /**
     * Returns the largest change that a Newton step makes to the real or imaginary part of any port's voltage. Only the
     * ports count, because the rest of the circuit is linear. Also, the voltage of an unconnected wire is mostly
     * rounding error, so it would never seem to converge.
     */
    double sizeV(double[] step) {
        double largest = 0;
        for (int port = 0; port < realV.length; port++) {
            double sizeV = Numbers.max(Math.abs(across(step, port, 0)), Math.abs(across(step, port, 1)));
            largest = sizeV > largest || Double.isNaN(sizeV) ? sizeV : largest;
        }
        return largest;
    }

    /**
     * Fills the mismatch and the Jacobian, with every load multiplied by {@code share}. Returns the squared norm of the
     * mismatch.
     */
    double linearise(Variant variant, Draws loads, double share) {
        double[] admittance = circuit.reduction.admittance;
        System.arraycopy(admittance, 0, jacobian.values, 0, admittance.length);
        variant.addAdmittance(jacobian.values);
        circuit.reduction.pattern.multiply(jacobian.values, changeV, mismatchA);
        variant.addCurrent(mismatchA);
        for (int d = 0; d < sensedV.length; d++) {
            loads.draw(d, sensedV[d], draw, 4 * d);
        }
        if (circuit.earthed) {
            addEarthedLoads(share);
        } else {
            addLoads(share);
        }
        double squares = 0;
        for (int i = 0; i < mismatchA.length - 2; i += 2) {
            squares += mismatchA[i] * mismatchA[i] + mismatchA[i + 1] * mismatchA[i + 1];
        }
        return squares;
    }

    /**
     * A faster form of {@link #addLoads}, for loads that are all from one phase to earth. Each such load changes only
     * one diagonal block of the Jacobian.
     */
    private void addEarthedLoads(double share) {
        ReducedCircuit c = circuit;
        double[] j = jacobian.values;
        for (int d = 0; d < sensedV.length; d++) {

            double e = realV[d];
            double f = imaginaryV[d];
            double perM = 1 / magnitudeV[d];
            double scale = share * c.wattsPerKw[d] * perM * perM;
            double p = draw[4 * d] * scale;
            double q = draw[4 * d + 1] * scale;
            // The derivatives of P/m² and Q/m² by m, divided by m, since ∂m/∂e = e/m and ∂m/∂f = f/m.
            double dp = (draw[4 * d + 2] * c.senseWeight[d] * scale - 2 * p * perM) * perM;
            double dq = (draw[4 * d + 3] * c.senseWeight[d] * scale - 2 * q * perM) * perM;
            double dReal = dp * e + dq * f;
            double dImaginary = dp * f - dq * e;
            int at = c.from[d];
            mismatchA[at] += p * e + q * f;
            mismatchA[at + 1] += p * f - q * e;
            j[2 * at] += p + dReal * e;
            j[2 * at + 1] += q + dReal * f;
            j[2 * at + 2] += -q + dImaginary * e;
            j[2 * at + 3] += p + dImaginary * f;
        }
    }

    private void addLoads(double share) {
        for (int d = 0, block = 0; d < sensedV.length; d++) {

            for (int port = circuit.start[d]; port < circuit.start[d + 1]; port++) {
                block = addPort(d, port, share * circuit.wattsPerKw[d], block);
            }
        }
    }

    /**
     * Adds a port's current to the mismatch. Also adds to the Jacobian the derivatives of that current with respect to
     * the voltage of each port of load d. Returns the next index into {@link ReducedCircuit#blocks}.
     */
    private int addPort(int d, int port, double wattsPerKw, int firstBlock) {
        ReducedCircuit c = circuit;
        double e = realV[port];
        double f = imaginaryV[port];
        double perSquare = 1 / (magnitudeV[port] * magnitudeV[port]);
        double scale = wattsPerKw * perSquare;
        double p = draw[4 * d] * scale;
        double q = draw[4 * d + 1] * scale;
        double realA = p * e + q * f;
        double imaginaryA = p * f - q * e;
        addAcross(mismatchA, port, realA, imaginaryA);
        double realPerV = (draw[4 * d + 2] * e + draw[4 * d + 3] * f) * scale * c.senseWeight[d];
        double imaginaryPerV = (draw[4 * d + 2] * f - draw[4 * d + 3] * e) * scale * c.senseWeight[d];
        int block = firstBlock;
        for (int other = c.start[d]; other < c.start[d + 1]; other++, block += 4) {
            // dReal and dImaginary are multiplied by the other port's e and f, because ∂m/∂e = e/m and ∂m/∂f = f/m.
            double own = other == port ? 1 : 0;
            double dReal = realPerV / magnitudeV[other] - 2 * own * realA * perSquare;
            double dImaginary = imaginaryPerV / magnitudeV[other] - 2 * own * imaginaryA * perSquare;
            stamp(
                    block,
                    own * p + dReal * realV[other],
                    own * q + dReal * imaginaryV[other],
                    -own * q + dImaginary * realV[other],
                    own * p + dImaginary * imaginaryV[other]);
        }
        return block;
    }

    private void addAcross(double[] vector, int port, double real, double imaginary) {
        vector[circuit.from[port]] += real;
        vector[circuit.from[port] + 1] += imaginary;
        vector[circuit.to[port]] -= real;
        vector[circuit.to[port] + 1] -= imaginary;
    }

    private void stamp(int block, double a, double b, double c, double d) {
        double[] j = jacobian.values;
        for (int k = 0; k < 4; k++) {
            int at = circuit.blocks[block + k];
            if (at >= 0) {
                double sign = k < 2 ? 1 : -1;
                j[at] += sign * a;
                j[at + 1] += sign * b;
                j[at + 2] += sign * c;
                j[at + 3] += sign * d;
            }
        }
    }

    /** Adds {@code weight} times the gradient of load d's sensed voltage with respect to ΔV. */
    void addSensedGradient(int d, double weight, double[] gradient) {
        for (int port = circuit.start[d]; port < circuit.start[d + 1]; port++) {
            double perV = weight * circuit.senseWeight[d] / magnitudeV[port];
            addAcross(gradient, port, perV * realV[port], perV * imaginaryV[port]);
        }
    }

    /**
     * Finds the gradient of a quantity φ with respect to the power S that each load draws. On entry, {@code adjoint}
     * holds ∂φ/∂ΔV, and this method overwrites it. One transposed solve, Jᵀ w = ∂φ/∂ΔV, gives dφ/dS = −wᵀ ∂F/∂S for
     * every load.
     */
    void propagate(double[] adjoint, double[] perKw, double @Nullable [] perKvar) {
        jacobian.solveTransposed(adjoint);
        Arrays.fill(adjoint, adjoint.length - 2, adjoint.length, 0);
        for (int d = 0; d < sensedV.length; d++) {
            readGradient(d, adjoint, perKw, perKvar);
        }
    }

    /** Writes one load's entries of a gradient, from the w of {@link #propagate}. */
    void readGradient(int d, double[] adjoint, double[] perKw, double @Nullable [] perKvar) {
        ReducedCircuit c = circuit;
        double active = 0;
        double reactive = 0;
        int port = c.start[d];
        do {
            double scale = -c.wattsPerKw[d] / (magnitudeV[port] * magnitudeV[port]);
            double first = across(adjoint, port, 0);
            double second = across(adjoint, port, 1);
            active += scale * (first * realV[port] + second * imaginaryV[port]);
            reactive += scale * (first * imaginaryV[port] - second * realV[port]);
        } while (!c.earthed && ++port < c.start[d + 1]);
        perKw[d] = active;
        if (perKvar != null) {
            perKvar[d] = reactive;
        }
    }

    /** Finds the first-order change of ΔV when each load draws more power. This is the transpose of {@link #propagate}. */
    void respond(double[] moreKw, double[] moreKvar, double[] stepV) {
        ReducedCircuit c = circuit;
        Arrays.fill(stepV, 0);
        for (int d = 0; d < sensedV.length; d++) {
            for (int port = c.start[d]; port != c.start[d + 1]; port++) {
                double scale = -c.wattsPerKw[d] / (magnitudeV[port] * magnitudeV[port]);
                double p = scale * moreKw[d];
                double q = scale * moreKvar[d];
                addAcross(stepV, port, p * realV[port] + q * imaginaryV[port], p * imaginaryV[port] - q * realV[port]);
            }
        }
        jacobian.solve(stepV);
    }
}
