package org.fairfeeder.formats.internal.matpower;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.fairfeeder.formats.internal.Refusal;
import org.fairfeeder.text.Text;

/** A MATLAB matrix, with the line that each row was written on. A string or a cell array counts as an empty one. */
final class Block {
    private static final long MAX_CELLS = 10_000_000;

    final int rows;
    final int columns;
    final double[] values;
    final int[] lines;

    Block(long rows, long columns, int line) {
        requireSize(rows, columns);
        this.rows = (int) rows;
        this.columns = (int) columns;
        values = new double[this.rows * this.columns];
        lines = new int[this.rows];
        Arrays.fill(lines, line);
    }

    static void requireSize(long rows, long columns) {
        if (rows > MAX_CELLS || columns > MAX_CELLS || rows * columns > MAX_CELLS) {
            throw new Refusal("a matrix has more than " + MAX_CELLS + " numbers", "Split the case");
        }
    }

    static Block of(int line, double... row) {
        Block numbers = new Block(1, row.length, line);
        System.arraycopy(row, 0, numbers.values, 0, row.length);
        return numbers;
    }

    boolean isScalar() {
        return values.length == 1;
    }

    /** Returns the entry at a row and a column, both counted from 0. A scalar gives its one value at every position. */
    double get(int row, int column) {
        return values[isScalar() ? 0 : row * columns + column];
    }

    Block map(DoubleUnaryOperator function) {
        return combine(this, (value, same) -> function.applyAsDouble(value));
    }

    /**
     * Applies a function entry by entry to this matrix and another. They must have the same size, unless one is a
     * scalar.
     */
    Block combine(Block other, DoubleBinaryOperator function) {
        if (!isScalar() && !other.isScalar() && (rows != other.rows || columns != other.columns)) {
            throw new Refusal("two matrices differ in size", "Make them agree");
        }
        Block shape = isScalar() ? other : this;
        Block result = new Block(shape.rows, shape.columns, 0);
        System.arraycopy(shape.lines, 0, result.lines, 0, shape.rows);
        Arrays.setAll(
                result.values,
                i -> function.applyAsDouble(values[isScalar() ? 0 : i], other.values[other.isScalar() ? 0 : i]));
        return result;
    }

    /**
     * Converts these MATLAB indices, which count from 1, to indices from 0. Each must fit a dimension of the given
     * size.
     */
    int[] indices(int size) {
        for (double value : values) {
            if (value != (int) value || value < 1 || value > size) {
                throw new Refusal(
                        "the index " + Text.plain(value) + " is outside a matrix",
                        "Give a whole number from 1 to " + size);
            }
        }
        return Arrays.stream(values).mapToInt(value -> (int) value - 1).toArray();
    }
}
