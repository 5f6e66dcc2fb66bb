package org.fairfeeder.internal.coordination.qp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Random programs of eight blocks, in which every row also depends on the mean of all the variables. */
class CoupledQpTest {
    private static final int BLOCKS = 8;
    private static final int WIDTH = 6;
    private static final int SIZE = BLOCKS * WIDTH;
    private static final int ROWS_PER_BLOCK = 4;
    private static final double CAP = 50;

    private static final class Dense implements CoupledRows {
        private final double[][] matrix;

        Dense(double[][] matrix) {
            this.matrix = matrix;
        }

        @Override
        public void multiply(double[] variables, double[] products) {
            for (int i = 0; i < matrix.length; i++) {
                double[] row = matrix[i];
                products[i] = IntStream.range(0, SIZE)
                        .mapToDouble(j -> row[j] * variables[j])
                        .sum();
            }
        }

        @Override
        public void combine(double[] weights, double[] sum) {
            Arrays.setAll(
                    sum,
                    j -> IntStream.range(0, matrix.length)
                            .mapToDouble(i -> weights[i] * matrix[i][j])
                            .sum());
        }

        @Override
        public int[] variables(int block) {
            return IntStream.range(block * WIDTH, (block + 1) * WIDTH).toArray();
        }

        /** The estimate is 20% too large. */
        @Override
        public double estimate(int row, double[] coefficients) {
            for (int k = 0; k < WIDTH; k++) {
                coefficients[k] = 1.2 * matrix[row][row / ROWS_PER_BLOCK * WIDTH + k];
            }
            coefficients[WIDTH] = 0.5;
            return CAP;
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12})
    void itConvergesToTheSolutionOfTheDenseSolver(int seed) {
        Random random = new Random(seed);
        RowQp dense = new RowQp(SIZE, () -> false);
        RowQp whole = new RowQp(SIZE, () -> false);
        for (RowQp qp : List.of(dense, whole)) {
            Random same = new Random(seed);
            qp.reset(SIZE);
            for (int j = 0; j < SIZE; j++) {
                qp.hessian[j] = 0.5 + same.nextDouble();
                qp.cost[j] = same.nextGaussian();
                qp.low[j] = same.nextBoolean() ? -same.nextDouble() : Double.NEGATIVE_INFINITY;
                qp.high[j] = same.nextDouble();
            }
        }
        double[][] matrix = new double[BLOCKS * ROWS_PER_BLOCK][SIZE];
        CoupledQp coupled = new CoupledQp(whole, new Dense(matrix), BLOCKS, WIDTH);
        for (int i = 0; i < matrix.length; i++) {
            int block = i / ROWS_PER_BLOCK;
            Arrays.setAll(matrix[i], j -> 0.1 + (j / WIDTH == block ? random.nextDouble() : 0));
            double offset = 3 + random.nextGaussian();
            System.arraycopy(matrix[i], 0, dense.addRow(offset, CAP, 0, 0).coefficient, 0, SIZE);
            coupled.addRow(block, offset, 0, random.nextInt(2));
        }

        assertThat(dense.solve()).isTrue();
        assertThat(coupled.solve(new CoupledQp.Effort(500, 4, 1e-7, 0))).isTrue();

        assertThat(whole.solution).containsExactly(dense.solution, within(1e-3));
    }
}
