package org.fairfeeder.internal.coordination.qp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;

class RowQpTest {
    private static IntStream seeds() {
        return IntStream.rangeClosed(1, 60);
    }

    /**
     * Rows take turns as a limit, a linear cost and a quadratic cost, and the last is parallel to the first. The answer
     * must minimise the linear program that has the quadratic terms' gradient there.
     */
    @ParameterizedTest
    @MethodSource("seeds")
    void isOptimalByAnIndependentLinearProgram(int seed) {
        Random random = new Random(seed * 7919L);
        int size = 2 + random.nextInt(10);
        int rows = 2 + random.nextInt(6);
        RowQp qp = new RowQp(size, () -> false);
        qp.reset(size);
        Arrays.setAll(qp.hessian, j -> 0.1 + random.nextDouble());
        Arrays.setAll(qp.cost, j -> 2 * random.nextGaussian());
        Arrays.setAll(qp.low, j -> -3 * random.nextDouble());
        Arrays.setAll(qp.high, j -> 3 * random.nextDouble());
        for (int i = 0; i < rows; i++) {
            double cap = i % 3 == 0 ? 100 : i % 3 == 1 ? 0.5 : Double.POSITIVE_INFINITY;
            RowQp.Row row = qp.addRow(random.nextGaussian(), cap, i % 3 == 2 ? 2 : 0, random.nextDouble());
            boolean last = i == rows - 1;
            Arrays.setAll(row.coefficient, j -> last ? qp.row(0).coefficient[j] : random.nextGaussian());
        }

        qp.solve();

        ExpressionsBasedModel model = new ExpressionsBasedModel();
        double[] gradient = new double[size];
        for (int j = 0; j < size; j++) {
            assertThat(qp.solution[j]).isBetween(qp.low[j], qp.high[j]);
            model.addVariable().lower(qp.low[j]).upper(qp.high[j]);
            gradient[j] = qp.hessian[j] * qp.solution[j] + qp.cost[j];
        }
        double cost = 0;
        for (int i = 0; i < rows; i++) {
            RowQp.Row row = qp.row(i);
            double excess = Math.max(0, row.offset + dot(row.coefficient, qp.solution));
            double price = i % 3 == 2 ? excess / 2 : row.cap;
            Expression constraint = model.addExpression()
                    .upper(-row.offset)
                    .set(model.addVariable().lower(0).weight(price), -1);
            IntStream.range(0, size).forEach(j -> constraint.set(j, row.coefficient[j]));
            cost += price * excess;
        }
        IntStream.range(0, size).forEach(j -> model.getVariable(j).weight(gradient[j]));
        assertThat(cost + dot(gradient, qp.solution)).isCloseTo(model.minimise().getValue(), within(1e-3));
    }

    private static double dot(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(j -> a[j] * b[j]).sum();
    }
}
