package org.fairfeeder.internal.network.linear;

import java.util.Arrays;
import org.fairfeeder.circuit.Complex;
import org.fairfeeder.internal.network.sparse.SparseRows;

/**
 * A voltage or current anywhere in a Kron-reduced circuit. It is its no-load value, plus a weighted sum of the changes
 * of the kept nodes' voltages from no load. Immutable.
 */
public final class Phasor {
    static final Phasor ZERO = new Phasor(Complex.ZERO, new int[0], new double[0]);

    final Complex noLoad;

    /** The positions of the kept nodes that this phasor depends on, in rising order. */
    final int[] positions;

    /** For each of those nodes, the real and imaginary parts of its weight. */
    final double[] weights;

    Phasor(Complex noLoad, int[] positions, double[] weights) {
        this.noLoad = noLoad;
        this.positions = positions;
        this.weights = weights;
    }

    Phasor withNoLoad(Complex value) {
        return new Phasor(value, positions, weights);
    }

    /** Returns this phasor plus a multiple of another phasor. */
    public Phasor plus(Complex factor, Phasor other) {
        if (factor.isZero()) {
            return this;
        }
        int[] merged = new int[positions.length + other.positions.length];
        double[] sums = new double[2 * merged.length];
        int count = 0;
        for (int i = 0, j = 0; i < positions.length || j < other.positions.length; count++) {
            int mine = i < positions.length ? positions[i] : Integer.MAX_VALUE;
            int theirs = j < other.positions.length ? other.positions[j] : Integer.MAX_VALUE;
            merged[count] = Math.min(mine, theirs);
            if (mine <= theirs) {
                sums[2 * count] = weights[2 * i];
                sums[2 * count + 1] = weights[2 * i++ + 1];
            }
            if (theirs <= mine) {
                double re = other.weights[2 * j];
                double im = other.weights[2 * j++ + 1];
                sums[2 * count] += factor.re() * re - factor.im() * im;
                sums[2 * count + 1] += factor.re() * im + factor.im() * re;
            }
        }
        return new Phasor(
                noLoad.plus(factor.times(other.noLoad)), Arrays.copyOf(merged, count), Arrays.copyOf(sums, 2 * count));
    }

    /** The phasor's value, given the changes of the kept nodes' voltages. */
    public Complex at(double[] changeV) {
        double re = noLoad.re();
        double im = noLoad.im();
        for (int i = 0; i != positions.length; i++) {
            double de = changeV[2 * positions[i]];
            double df = changeV[2 * positions[i] + 1];
            re += weights[2 * i] * de - weights[2 * i + 1] * df;
            im += weights[2 * i] * df + weights[2 * i + 1] * de;
        }
        return new Complex(re, im);
    }

    /**
     * Adds the gradient of a × Re(x) + b × Im(x) with respect to the kept nodes' voltages. Here x is this phasor, and
     * the weight is a + jb.
     */
    public void addGradient(Complex weight, SparseRows gradient) {
        for (int i = 0; i != positions.length; i++) {
            gradient.add(
                    positions[i],
                    weight.re() * weights[2 * i] + weight.im() * weights[2 * i + 1],
                    weight.im() * weights[2 * i] - weight.re() * weights[2 * i + 1]);
        }
    }
}
