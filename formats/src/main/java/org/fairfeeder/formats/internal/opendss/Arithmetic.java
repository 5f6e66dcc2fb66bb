package org.fairfeeder.formats.internal.opendss;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.fairfeeder.formats.internal.table.Decimals;

/** OpenDSS's numbers, and its in-line arithmetic, which is in reverse Polish order with angles in degrees. */
final class Arithmetic {
    private static final double MAX_MAGNITUDE = 1e30;

    private static final Map<String, DoubleUnaryOperator> UNARY = Map.ofEntries(
            Map.entry("sqrt", Math::sqrt),
            Map.entry("sqr", x -> x * x),
            Map.entry("inv", x -> 1 / x),
            Map.entry("ln", StrictMath::log),
            Map.entry("log10", StrictMath::log10),
            Map.entry("exp", StrictMath::exp),
            Map.entry("sin", x -> StrictMath.sin(Math.toRadians(x))),
            Map.entry("cos", x -> StrictMath.cos(Math.toRadians(x))),
            Map.entry("tan", x -> StrictMath.tan(Math.toRadians(x))),
            Map.entry("asin", x -> Math.toDegrees(StrictMath.asin(x))),
            Map.entry("acos", x -> Math.toDegrees(StrictMath.acos(x))),
            Map.entry("atan", x -> Math.toDegrees(StrictMath.atan(x))));

    private static final Map<String, DoubleBinaryOperator> BINARY = Map.of(
            "+", (a, b) -> a + b,
            "-", (a, b) -> a - b,
            "*", (a, b) -> a * b,
            "/", (a, b) -> a / b,
            "^", StrictMath::pow,
            "atan2", (a, b) -> Math.toDegrees(StrictMath.atan2(a, b)));

    private Arithmetic() {}

    /** A plain decimal, or NaN. */
    static double decimal(String text) {
        return bounded(Decimals.plain(text));
    }

    /** The one value that some words come to, or NaN. */
    static double evaluate(List<String> words) {
        Deque<Double> stack = new ArrayDeque<>();
        for (String word : words) {
            DoubleUnaryOperator unary = UNARY.get(word);
            DoubleBinaryOperator binary = BINARY.get(word);
            if (unary != null && !stack.isEmpty()) {
                stack.push(unary.applyAsDouble(stack.pop()));
            } else if ((binary != null || word.equals("swap")) && stack.size() >= 2) {
                double top = stack.pop();
                double under = stack.pop();
                stack.push(binary == null ? top : binary.applyAsDouble(under, top));
                if (binary == null) {
                    stack.push(under);
                }
            } else {
                stack.push(word.equals("pi") ? Math.PI : decimal(word));
            }
        }
        return stack.size() == 1 ? bounded(stack.pop()) : Double.NaN;
    }

    private static double bounded(double value) {
        return Math.abs(value) <= MAX_MAGNITUDE ? value : Double.NaN;
    }
}
