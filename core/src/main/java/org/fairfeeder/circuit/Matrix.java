package org.fairfeeder.circuit;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** An immutable square matrix with a row and a column for each conductor, counted from 0. */
public final class Matrix {
    /** Gives a matrix's entries. */
    @FunctionalInterface
    public interface Entries {
        Complex at(int row, int column);
    }

    private final int size;
    private final Complex[] values;

    private Matrix(int size, Complex[] values) {
        this.size = size;
        this.values = values;
    }

    public static Matrix of(int size, Entries entries) {
        Complex[] values = new Complex[size * size];
        for (int i = 0; i < values.length; i++) {
            values[i] = entries.at(i / size, i % size);
        }
        return new Matrix(size, values);
    }

    /** A diagonal matrix, for identical conductors with no coupling. */
    public static Matrix diagonal(int size, Complex value) {
        return of(size, (row, column) -> row == column ? value : Complex.ZERO);
    }

    /** The matrix of identical phases with equal coupling, from their positive- and zero-sequence values. */
    public static Matrix symmetrical(int size, Complex positive, Complex zero) {
        return ofSequences(size, positive, positive, zero);
    }

    /**
     * The matrix of phases whose negative-sequence value may differ from the positive-sequence value, as in a rotating
     * machine.
     */
    public static Matrix ofSequences(int size, Complex positive, Complex negative, Complex zero) {
        Complex self = positive.plus(negative).plus(zero).times(1.0 / 3);
        Complex mutual = zero.minus(positive.plus(negative).times(0.5)).times(1.0 / 3);
        Complex skew = positive.minus(negative).times(new Complex(0, Math.sqrt(3) / 6));
        return of(
                size,
                (row, column) ->
                        row == column ? self : (column - row + 3) % 3 == 1 ? mutual.plus(skew) : mutual.minus(skew));
    }

    public int size() {
        return size;
    }

    public Complex get(int row, int column) {
        return values[row * size + column];
    }

    /** Returns the matrix that results from applying a function to each entry. */
    public Matrix map(UnaryOperator<Complex> function) {
        return of(size, (row, column) -> function.apply(get(row, column)));
    }

    public Matrix times(double factor) {
        return map(value -> value.times(factor));
    }

    public Matrix plus(Matrix other) {
        return of(size, (row, column) -> get(row, column).plus(other.get(row, column)));
    }

    /** The magnitude of the largest entry, or NaN if any entry is NaN. */
    public double largest() {
        double largest = 0;
        for (Complex value : values) {
            largest = Math.max(largest, value.abs());
        }
        return largest;
    }

    /** The impedances of the other conductors when one conductor is earthed at both ends. This is a Kron reduction. */
    public Matrix earthing(int conductor) {
        Complex perPivot = get(conductor, conductor).inverse();
        return of(
                        size,
                        (row, column) -> get(row, column)
                                .minus(get(row, conductor)
                                        .times(get(conductor, column))
                                        .times(perPivot)))
                .without(conductor);
    }

    /** This matrix without one conductor's row and column. */
    public Matrix without(int conductor) {
        return of(
                size - 1,
                (row, column) -> get(row < conductor ? row : row + 1, column < conductor ? column : column + 1));
    }

    /** The inverse, by Gauss-Jordan elimination with row pivoting. The result is empty if the matrix is singular. */
    public Optional<Matrix> inverse() {
        Complex[][] rows = new Complex[size][2 * size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                rows[i][j] = get(i, j);
                rows[i][size + j] = i == j ? Complex.ONE : Complex.ZERO;
            }
        }
        double negligible = 1e-14 * largest();
        for (int k = 0; k < size; k++) {
            int best = k;
            for (int i = k + 1; i < size; i++) {
                best = rows[i][k].abs() > rows[best][k].abs() ? i : best;
            }
            Complex[] pivot = rows[best];
            if (!(pivot[k].abs() > negligible)) {
                return Optional.empty();
            }
            rows[best] = rows[k];
            rows[k] = pivot;
            Complex scale = pivot[k].inverse();
            for (int j = k; j < 2 * size; j++) {
                pivot[j] = pivot[j].times(scale);
            }
            for (int i = 0; i < size; i++) {
                Complex factor = rows[i][k];
                for (int j = k; i != k && j < 2 * size; j++) {
                    rows[i][j] = rows[i][j].minus(factor.times(pivot[j]));
                }
            }
        }
        return Optional.of(of(size, (row, column) -> rows[row][size + column]));
    }

    /** Zero and negative zero count as the same. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Matrix matrix
                && (Arrays.equals(values, matrix.values) || Arrays.equals(canonical(), matrix.canonical()));
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(canonical());
    }

    private Complex[] canonical() {
        return map(Complex.ZERO::plus).values;
    }

    @Override
    public String toString() {
        return Arrays.toString(values);
    }
}
