package org.fairfeeder.formats.internal.matpower;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fairfeeder.formats.internal.Refusal;
import org.fairfeeder.text.Text;

/** Evaluates MATLAB arithmetic by recursive descent. */
final class Expressions {
    private static final int MAX_NESTING = 64;

    /** The most numbers that a file may work out. */
    private static final long MAX_WORK = 100_000_000;

    private static final Map<String, DoubleUnaryOperator> FUNCTIONS = Map.of(
            "sqrt",
            Math::sqrt,
            "abs",
            Math::abs,
            "sin",
            StrictMath::sin,
            "cos",
            StrictMath::cos,
            "tan",
            StrictMath::tan,
            "asin",
            StrictMath::asin,
            "acos",
            StrictMath::acos,
            "atan",
            StrictMath::atan,
            "exp",
            StrictMath::exp,
            "log",
            StrictMath::log);
    private static final Map<String, Double> CONSTANTS = Map.of(
            "pi",
            Math.PI,
            "Inf",
            Double.POSITIVE_INFINITY,
            "inf",
            Double.POSITIVE_INFINITY,
            "NaN",
            Double.NaN,
            "nan",
            Double.NaN);

    final Map<String, Block> variables = new HashMap<>();

    private final Lexer lexer;
    private int depth;
    private long work;

    /** Whether the parser is between square brackets, where a space can separate values. */
    private boolean inRow;

    /** The size of the dimension that is being indexed, which is what "end" means. */
    private int dimension;

    Expressions(Lexer lexer) {
        this.lexer = lexer;
    }

    Block counted(Block made) {
        work += made.values.length + made.rows;
        if (work > MAX_WORK) {
            throw new Refusal("the file works out more than " + MAX_WORK + " numbers", "Save the case with savecase");
        }
        return made;
    }

    Block expression() {
        Block first = sum();
        if (!lexer.take(":")) {
            return first;
        }
        Block last = sum();
        if (!first.isScalar() || !last.isScalar()) {
            throw lexer.unexpected();
        }
        return range(first.values[0], last.values[0]);
    }

    private Block range(double first, double last) {
        Block range = counted(new Block(1, (long) Math.max(0, Math.floor(last - first) + 1), lexer.line));
        Arrays.setAll(range.values, i -> first + i);
        return range;
    }

    private Block sum() {
        Block value = product();
        while ((lexer.is("+") || lexer.is("-")) && !(inRow && lexer.spaceBefore && !lexer.spaceAfter())) {
            double sign = lexer.is("+") ? 1 : -1;
            lexer.advance();
            value = counted(value.combine(product(), (a, b) -> a + sign * b));
        }
        return value;
    }

    private Block product() {
        Block value = signed(true);
        while (lexer.is("*") || lexer.is("/") || lexer.is(".*") || lexer.is("./")) {
            String sign = lexer.text;
            lexer.advance();
            Block other = signed(true);
            requireEntrywise(sign.startsWith(".") || other.isScalar() || (value.isScalar() && sign.equals("*")));
            value = counted(value.combine(other, sign.endsWith("*") ? (a, b) -> a * b : (a, b) -> a / b));
        }
        return value;
    }

    private static void requireEntrywise(boolean entrywise) {
        if (!entrywise) {
            throw new Refusal(
                    "the algebra of whole matrices is not supported",
                    "Use .* ./ and .^, or save the case with savecase");
        }
    }

    /** A sign binds less tightly than a power, except in the power's own exponent. */
    private Block signed(boolean withPowers) {
        boolean negative = false;
        while (lexer.is("+") || lexer.is("-")) {
            negative ^= lexer.is("-");
            lexer.advance();
        }
        Block value = primary();
        while (withPowers && (lexer.is("^") || lexer.is(".^"))) {
            boolean entrywise = lexer.is(".^");
            lexer.advance();
            Block exponent = signed(false);
            requireEntrywise(entrywise || (value.isScalar() && exponent.isScalar()));
            value = counted(value.combine(exponent, StrictMath::pow));
        }
        return negative ? counted(value.map(each -> -each)) : value;
    }

    private Block primary() {
        String text = lexer.text;
        int line = lexer.line;
        if (lexer.type == Lexer.Type.NUMBER || lexer.type == Lexer.Type.STRING) {
            Block value = lexer.type == Lexer.Type.STRING
                    ? Block.of(line)
                    : Block.of(line, Double.parseDouble(text.replace('d', 'e').replace('D', 'e')));
            lexer.advance();
            return value;
        } else if (lexer.take("[")) {
            return nested(true, this::matrix, "]");
        } else if (lexer.take("{")) {
            for (int open = 1; open > 0; lexer.advance()) {
                open += lexer.is("{") ? 1 : lexer.is("}") ? -1 : 0;
                if (lexer.type == Lexer.Type.END) {
                    throw lexer.unexpected();
                }
            }
            return Block.of(line);
        }
        return lexer.take("(") ? nested(false, this::expression, ")") : named(lexer.word(), line);
    }

    private Block nested(boolean row, Supplier<Block> inside, String closer) {
        if (++depth > MAX_NESTING) {
            throw new Refusal("brackets are nested more than " + MAX_NESTING + " deep", "Simplify the expression");
        }
        boolean before = inRow;
        inRow = row;
        Block value = inside.get();
        inRow = before;
        depth--;
        lexer.expect(closer);
        return value;
    }

    private Block named(String name, int line) {
        Block known = variables.get(name);
        DoubleUnaryOperator function = FUNCTIONS.get(name);
        if (known != null && lexer.is("(") && !(inRow && lexer.spaceBefore)) {
            int[][] at = subscripts(known);
            Block part = counted(new Block(at[0].length, at[1].length, line));
            Arrays.setAll(part.values, i -> known.get(at[0][i / part.columns], at[1][i % part.columns]));
            return part;
        } else if (known != null) {
            return known;
        } else if (function != null && lexer.take("(")) {
            return counted(nested(false, this::expression, ")").map(function));
        } else if (CONSTANTS.containsKey(name) || (name.equals("end") && dimension > 0)) {
            return Block.of(line, CONSTANTS.getOrDefault(name, (double) dimension));
        }
        throw new Refusal(
                Text.quoted(name) + " is not defined, or is a function that is not supported",
                "Only assignments and arithmetic are read; savecase in MATPOWER writes a plain file");
    }

    /** Reads {@code (rows, columns)}, and returns each as indices from 0. */
    int[][] subscripts(Block of) {
        lexer.expect("(");
        return new int[][] {subscript(of.rows, ","), subscript(of.columns, ")")};
    }

    private int[] subscript(int size, String closer) {
        int before = dimension;
        dimension = size;
        Block indices = nested(false, () -> lexer.take(":") ? range(1, size) : expression(), closer);
        dimension = before;
        return counted(indices).indices(size);
    }

    private Block matrix() {
        DoubleStream.Builder values = DoubleStream.builder();
        IntStream.Builder lines = IntStream.builder();
        long rows = 0;
        long columns = 0;
        while (!lexer.is("]")) {
            int line = lexer.line;
            long count = 0;
            while (!lexer.is(";") && !lexer.is("\n") && !lexer.is("]")) {
                Block part = counted(expression());
                requireEntrywise(part.rows <= 1);
                count += part.values.length;
                Block.requireSize(rows + 1, count);
                Arrays.stream(part.values).forEach(values);
                lexer.take(",");
            }
            if (count > 0 && rows > 0 && count != columns) {
                throw new Refusal(
                        "this row has " + count + " numbers, and the rows before it have " + columns,
                        "Give each the same number");
            } else if (count > 0) {
                columns = count;
                rows++;
                lines.add(line);
            }
            if (!lexer.take(";")) {
                lexer.take("\n");
            }
        }
        Block matrix = new Block(rows, columns, 0);
        System.arraycopy(values.build().toArray(), 0, matrix.values, 0, matrix.values.length);
        System.arraycopy(lines.build().toArray(), 0, matrix.lines, 0, matrix.rows);
        return matrix;
    }
}
