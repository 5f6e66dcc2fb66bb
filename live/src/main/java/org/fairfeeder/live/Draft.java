package org.fairfeeder.live;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.text.Text;

/** A message that is being written. */
final class Draft {
    /** Of a power or a voltage. Fewer would let rounding add up to more than a verification allows. */
    static final int DECIMALS = 5;

    private final StringBuilder text = new StringBuilder(1600);

    Draft(String type) {
        text.append("{\"v\":").append(Message.VERSION);
        text("type", type);
    }

    /** Adds a value that is already JSON. */
    Draft json(String key, Object value) {
        text.append(",\"").append(key).append("\":").append(value);
        return this;
    }

    static String quoted(String value) {
        return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(value)) + '"';
    }

    Draft text(String key, String value) {
        return json(key, quoted(value));
    }

    Draft horizon(Horizon horizon) {
        return text("start", horizon.start().toString())
                .json("interval_s", horizon.interval().toSeconds());
    }

    Draft number(String key, double value) {
        json(key, "");
        append(value);
        return this;
    }

    Draft numbers(String key, int count, IntToDoubleFunction value) {
        json(key, "[");
        for (int t = 0; t < count; t++) {
            append(value.applyAsDouble(t));
            text.append(t + 1 < count ? ',' : ']');
        }
        return this;
    }

    /** The same, unless they are all 0. */
    Draft numbersIfAny(String key, int count, IntToDoubleFunction value) {
        for (int t = 0; t < count; t++) {
            if (value.applyAsDouble(t) != 0) {
                return numbers(key, count, value);
            }
        }
        return this;
    }

    Draft flags(String key, int count, IntPredicate value) {
        json(key, '"');
        for (int t = 0; t < count; t++) {
            text.append(value.test(t) ? '1' : '0');
        }
        text.append('"');
        return this;
    }

    private void append(double value) {
        String digits = Text.fixed(value, DECIMALS);
        int end = digits.length();
        while (digits.charAt(end - 1) == '0') {
            end--;
        }
        text.append(digits, 0, digits.charAt(end - 1) == '.' ? end - 1 : end);
    }

    /** A penalty as JSON. Its size depends on the currency, so it has significant digits. */
    static String penalty(double value) {
        return new BigDecimal(value, new MathContext(5)).toString();
    }

    byte[] bytes() {
        return (text + "}").getBytes(StandardCharsets.UTF_8);
    }
}
