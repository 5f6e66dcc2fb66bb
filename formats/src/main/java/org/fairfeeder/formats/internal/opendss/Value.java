package org.fairfeeder.formats.internal.opendss;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fairfeeder.circuit.Circuit;
import org.fairfeeder.circuit.Complex;
import org.fairfeeder.circuit.Matrix;
import org.fairfeeder.formats.internal.Refusal;
import org.fairfeeder.text.Text;

/** What a property is set to, read as the type that the property wants. A wrong one throws a {@link Refusal}. */
final class Value {
    private static final Map<String, Double> METRES = Map.of(
            "mi", 1609.344, "miles", 1609.344, "kft", 304.8, "km", 1000.0, "m", 1.0, "meter", 1.0, "ft", 0.3048, "in",
            0.0254, "cm", 0.01, "mm", 0.001);

    final Workspace workspace;
    final String property;
    final String text;
    private final boolean quoted;

    Value(Workspace workspace, String property, Token token) {
        this.workspace = workspace;
        this.property = property;
        text = token.quoted() ? token.text() : workspace.substitute(token.text());
        quoted = token.quoted() || !text.equals(token.text());
    }

    String lower() {
        return text.toLowerCase(Locale.ROOT);
    }

    Refusal refused(String remedy) {
        return new Refusal(property + " is " + (text.isEmpty() ? "blank" : Text.quoted(text)), remedy);
    }

    Refusal unsupported(String remedy) {
        return new Refusal(property + "=" + Text.quoted(text) + " is not supported", remedy);
    }

    double number() {
        double number = Arithmetic.decimal(text);
        if (Double.isNaN(number) && quoted) {
            number = Arithmetic.evaluate(items().stream().map(Value::lower).toList());
        }
        if (Double.isNaN(number)) {
            throw refused(
                    "Give a number with a decimal point, or arithmetic in brackets with the operator last, as in (11 3 sqrt /)");
        }
        return number;
    }

    double positive() {
        if (!(number() > 0)) {
            throw refused("Give a value above 0");
        }
        return number();
    }

    double notNegative() {
        if (number() < 0) {
            throw refused("Give 0 or more");
        }
        return number();
    }

    int whole(int least, int most) {
        double number = Math.rint(number());
        if (number < least || number > most) {
            throw refused("Give a whole number from " + least + " to " + most);
        }
        return (int) number;
    }

    /** A number of phases, which leaves room for a neutral. */
    int phases() {
        return whole(1, Circuit.MAX_CONDUCTORS - 1);
    }

    double powerFactor() {
        if (number() == 0 || Math.abs(number()) > 1) {
            throw refused("Give a value from -1 to 1, but not 0");
        }
        return number();
    }

    boolean truth() {
        if (text.isEmpty() || "ytnf".indexOf(lower().charAt(0)) < 0) {
            throw refused("Give yes or no");
        }
        return "yt".indexOf(lower().charAt(0)) >= 0;
    }

    /** Returns the choice that this value names or abbreviates. The choices are given as words separated by spaces. */
    String choice(String words) {
        String chosen = new Names(words).expand(lower());
        if (chosen.isEmpty()) {
            throw refused("Give one of " + words.replace(" ", ", "));
        }
        return chosen;
    }

    boolean isDelta() {
        if (!lower().matches("(?s)[wyd].*|ln|ll")) {
            throw refused("Give wye or delta");
        }
        return lower().startsWith("d") || lower().equals("ll");
    }

    /** The metres in a unit of length, or 0 for none. */
    double metres() {
        Double metres = METRES.get(lower().equals("mile") ? "mi" : lower());
        if (metres == null && !lower().equals("none")) {
            throw refused("Give none, mi, kft, km, m, ft, in, cm or mm");
        }
        return metres == null ? 0 : metres;
    }

    /** The items of an array. */
    List<Value> items() {
        return items(Token.split(text));
    }

    private List<Value> items(List<Token> tokens) {
        workspace.spend(tokens.size());
        List<Value> items = new ArrayList<>();
        for (Token token : tokens) {
            if (!token.name().isEmpty()) {
                throw refused("Give the values between spaces or commas");
            }
            items.add(new Value(workspace, property, token));
        }
        return items;
    }

    /** An array of numbers, written out or in a file. */
    double[] numbers() {
        return numbers(Integer.MAX_VALUE);
    }

    /** Returns an array of numbers, and reads at most {@code most} of them from a text file. */
    double[] numbers(int most) {
        List<Token> tokens = Token.split(text);
        return !tokens.isEmpty() && !tokens.get(0).name().isEmpty()
                ? NumberFiles.array(this, tokens, most)
                : items(tokens).stream().mapToDouble(Value::number).toArray();
    }

    /** A resistance and a reactance. */
    Complex complex() {
        double[] parts = numbers();
        if (parts.length != 2) {
            throw refused("Give two numbers, such as [0.1, 0.4]");
        }
        return new Complex(parts[0], parts[1]);
    }

    /** A symmetric matrix, from its lower triangle or its whole rows. The bars between rows may be left out. */
    Matrix matrix(int size) {
        List<double[]> rows = new ArrayList<>();
        for (String row : text.split("\\|", size + 2)) {
            if (!row.isBlank()) {
                rows.add(new Value(workspace, property, new Token("", row, true)).numbers());
            }
        }
        if (rows.size() == 1 && size > 1) {
            double[] all = rows.remove(0);
            boolean triangle = all.length == size * (size + 1) / 2;
            boolean zeros = Arrays.stream(all).allMatch(value -> value == 0);
            for (int i = 0; i < size && (triangle || zeros || all.length == size * size); i++) {
                int first = triangle ? i * (i + 1) / 2 : i * size;
                rows.add(zeros ? new double[size] : Arrays.copyOfRange(all, first, first + i + 1));
            }
        }
        if (rows.size() != size
                || IntStream.range(0, size).anyMatch(i -> rows.get(i).length <= i || rows.get(i).length > size)) {
            throw new Refusal(
                    property + " is not a matrix for " + Text.count(size, "conductor", "conductors"),
                    "Set the number of phases first, and give that many rows, as in [1 | 0.5 1]");
        }
        return Matrix.of(size, (row, column) -> new Complex(rows.get(Math.max(row, column))[Math.min(row, column)], 0));
    }

    /** The object of a class that this names, which must have been defined. */
    Definition reference(Kind kind) {
        return workspace.require(kind, text);
    }

    /** Returns the object that this value names, or empty if the value is blank or "none". */
    Optional<Definition> optionalReference(Kind kind) {
        return text.isEmpty() || lower().equals("none") ? Optional.empty() : Optional.of(reference(kind));
    }
}
