package org.fairfeeder.internal.coordination.qp;

/**
 * The rows of a program that are too many to write out. They fall into blocks. The rows of a block depend mostly on a few
 * variables, and only weakly on all the others.
 */
public interface CoupledRows {
    /** Writes each row's product with the variables. */
    void multiply(double[] variables, double[] products);

    /** Writes the weighted sum of the rows. */
    void combine(double[] weights, double[] sum);

    /** The variables that the rows of a block mostly depend on. */
    int[] variables(int block);

    /**
     * Writes an estimate of a row, and returns the cap on its multiplier. The estimate has a coefficient for each of its
     * block's variables, and then one for a variable of unit curvature that stands for all the others.
     */
    double estimate(int row, double[] coefficients);
}
