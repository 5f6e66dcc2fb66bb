package org.fairfeeder.benchmarks.ipopt;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A nonlinear program whose objective and constraints are sums of terms, with its sparse derivatives. */
final class Program {
    /** The row of the objective's terms. */
    static final int OBJECTIVE = -1;

    /** For each variable, its lower bound, upper bound and first guess. */
    final List<double[]> variables = new ArrayList<>();

    /** For each constraint, its lower and upper bounds. */
    final List<double[]> rows = new ArrayList<>();

    // Each entry's row and column, and its position among the values.
    final Map<List<Integer>, Integer> jacobianEntries = new LinkedHashMap<>();
    final Map<List<Integer>, Integer> hessianEntries = new LinkedHashMap<>();

    private final List<Placed> terms = new ArrayList<>();
    private final double[] first = new double[4];
    private final double[] second = new double[10];

    /** A term, with the positions that its derivatives add to. */
    private static final class Placed {
        final int row;
        final Term term;
        final int[] firstAt;
        final int[] secondAt;

        Placed(int row, Term term, int[] firstAt, int[] secondAt) {
            this.row = row;
            this.term = term;
            this.firstAt = firstAt;
            this.secondAt = secondAt;
        }
    }

    int variable(double low, double high, double guess) {
        variables.add(new double[] {low, high, guess});
        return variables.size() - 1;
    }

    int row(double low, double high) {
        rows.add(new double[] {low, high});
        return rows.size() - 1;
    }

    void add(int row, int variable, double coefficient) {
        add(row, new Term.Linear(variable, coefficient));
    }

    void add(int row, Term term) {
        int[] of = term.variables();
        int[] firstAt = new int[of.length];
        int[] secondAt = new int[term.linear() ? 0 : of.length * (of.length + 1) / 2];
        for (int i = 0, k = 0; i < of.length; i++) {
            firstAt[i] = row == OBJECTIVE ? of[i] : position(jacobianEntries, row, of[i]);
            for (int j = 0; j <= i && !term.linear(); j++) {
                secondAt[k++] = position(hessianEntries, Math.max(of[i], of[j]), Math.min(of[i], of[j]));
            }
        }
        terms.add(new Placed(row, term, firstAt, secondAt));
    }

    private static int position(Map<List<Integer>, Integer> entries, int row, int column) {
        return entries.computeIfAbsent(List.of(row, column), unused -> entries.size());
    }

    /** The objective alone, or else each constraint. */
    double[] values(double[] x, boolean objective) {
        double[] values = new double[objective ? 1 : rows.size()];
        for (Placed placed : terms) {
            if ((placed.row == OBJECTIVE) == objective) {
                values[Math.max(0, placed.row)] += placed.term.evaluate(x, first, second);
            }
        }
        return values;
    }

    /** The objective's gradient, or else the Jacobian's entries. */
    double[] firstDerivatives(double[] x, boolean objective) {
        double[] values = new double[objective ? x.length : jacobianEntries.size()];
        for (Placed placed : terms) {
            if ((placed.row == OBJECTIVE) == objective) {
                placed.term.evaluate(x, first, second);
                for (int i = 0; i < placed.firstAt.length; i++) {
                    values[placed.firstAt[i]] += first[i];
                }
            }
        }
        return values;
    }

    /** The entries of the Lagrangian's Hessian. */
    double[] secondDerivatives(double[] x, double objectiveWeight, double[] weights) {
        double[] values = new double[hessianEntries.size()];
        for (Placed placed : terms) {
            if (placed.secondAt.length > 0) {
                placed.term.evaluate(x, first, second);
                for (int k = 0; k < placed.secondAt.length; k++) {
                    values[placed.secondAt[k]] +=
                            second[k] * (placed.row == OBJECTIVE ? objectiveWeight : weights[placed.row]);
                }
            }
        }
        return values;
    }
}
