package org.fairfeeder.live;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.text.Text;

/** A message that is being written. It is one JSON object, which starts with the version and the type. */
final class Draft {
    /**
     * The number of decimal places for a power or a voltage. With fewer places, the rounding errors could add up to
     * more than the tolerance of verification.
     */
    static final int DECIMALS = 5;

    private static final JsonFactory JSON = new JsonFactory();
    private static final MathContext PENALTY_DIGITS = new MathContext(5);

    @FunctionalInterface
    private interface Step {
        void write() throws IOException;
    }

    private final StringWriter text = new StringWriter(1600);
    private final JsonGenerator json;

    Draft(String type) {
        this();
        whole("v", Message.VERSION).text("type", type);
    }

    private Draft() {
        try {
            json = JSON.createGenerator(text);
            json.writeStartObject();
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }

    /** A message in another program's format, which has no version or type. */
    static Draft foreign() {
        return new Draft();
    }

    /** The text is written to memory, so no step can really fail. */
    private Draft write(Step step) {
        try {
            step.write();
            return this;
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }

    Draft text(String key, String value) {
        return write(() -> json.writeStringField(key, value));
    }

    Draft whole(String key, long value) {
        return write(() -> json.writeNumberField(key, value));
    }

    Draft flag(String key, boolean value) {
        return write(() -> json.writeBooleanField(key, value));
    }

    Draft texts(String key, List<String> values) {
        return write(() -> {
            json.writeFieldName(key);
            json.writeArray(values.toArray(String[]::new), 0, values.size());
        });
    }

    Draft counts(String key, Map<String, Long> values) {
        write(() -> json.writeObjectFieldStart(key));
        values.forEach(this::whole);
        return write(json::writeEndObject);
    }

    Draft named(String key, Map<String, Double> values) {
        write(() -> json.writeObjectFieldStart(key));
        values.forEach(this::number);
        return write(json::writeEndObject);
    }

    Draft object(String key, Consumer<Draft> fields) {
        write(() -> json.writeObjectFieldStart(key));
        fields.accept(this);
        return write(json::writeEndObject);
    }

    Draft horizon(Horizon horizon) {
        return text("start", horizon.start().toString())
                .whole("interval_s", horizon.interval().toSeconds());
    }

    Draft number(String key, double value) {
        return rounded(key, decimals(value));
    }

    Draft numbers(String key, int count, IntToDoubleFunction value) {
        return rounded(key, count, t -> decimals(value.applyAsDouble(t)));
    }

    /** Adds a list of numbers, unless they are all 0. */
    Draft numbersIfAny(String key, int count, IntToDoubleFunction value) {
        return IntStream.range(0, count).anyMatch(t -> value.applyAsDouble(t) != 0) ? numbers(key, count, value) : this;
    }

    /** Adds a number that has already been rounded, as by {@link #penalty}. */
    Draft rounded(String key, String digits) {
        return write(() -> {
            json.writeFieldName(key);
            json.writeNumber(digits);
        });
    }

    /** Adds a list of numbers that have already been rounded. */
    Draft rounded(String key, int count, IntFunction<String> digits) {
        return write(() -> {
            json.writeArrayFieldStart(key);
            for (int t = 0; t < count; t++) {
                json.writeNumber(digits.apply(t));
            }
            json.writeEndArray();
        });
    }

    /** Adds a text that has a 1 or a 0 for each interval. */
    Draft flags(String key, int count, IntPredicate value) {
        char[] flags = new char[count];
        for (int t = 0; t < count; t++) {
            flags[t] = value.test(t) ? '1' : '0';
        }
        return text(key, new String(flags));
    }

    private static String decimals(double value) {
        String digits = Text.fixed(value, DECIMALS);
        int end = digits.length();
        while (digits.charAt(end - 1) == '0') {
            end--;
        }
        return digits.substring(0, digits.charAt(end - 1) == '.' ? end - 1 : end);
    }

    /**
     * Rounds a penalty to a fixed number of significant digits. A fixed number of decimal places would not do, because
     * the size of a penalty depends on the currency.
     */
    static String penalty(double value) {
        return new BigDecimal(value, PENALTY_DIGITS).toString();
    }

    /** Ends the message and returns its bytes. Nothing can be added afterwards. */
    byte[] bytes() {
        write(json::close);
        return text.toString().getBytes(StandardCharsets.UTF_8);
    }
}
