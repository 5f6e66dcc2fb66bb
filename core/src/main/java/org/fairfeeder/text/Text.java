package org.fairfeeder.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;

/** Numbers and names as they appear in messages and files, the same in every locale. */
public final class Text {
    private static final int LONGEST_QUOTE = 60;
    private static final long[] TENS = {
        1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000, 1_000_000_000
    };

    private Text() {}

    /** The shortest decimal that reads back as the same number, with an exponent only where it is extreme. */
    public static String plain(double value) {
        if (!Double.isFinite(value) || Math.abs(value) > 1e15 || (value != 0 && Math.abs(value) < 1e-15)) {
            return Double.toString(value);
        }
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }

    /**
     * Writes a finite number with a fixed number of decimals, up to nine. It never writes a negative zero. It is many
     * times faster than a formatter.
     */
    public static String fixed(double value, int decimals) {
        if (!(Math.abs(value) < 1e9)) {
            return BigDecimal.valueOf(value)
                    .setScale(decimals, RoundingMode.HALF_UP)
                    .toPlainString();
        }
        long digits = Math.round(Math.abs(value) * TENS[decimals]);
        boolean negative = value < 0 && digits > 0;
        char[] text = new char[22];
        int at = text.length;
        for (int written = 0; digits > 0 || written <= decimals; written++) {
            if (written == decimals && decimals > 0) {
                text[--at] = '.';
            }
            text[--at] = (char) ('0' + digits % 10);
            digits /= 10;
        }
        if (negative) {
            text[--at] = '-';
        }
        return new String(text, at, text.length - at);
    }

    /** A share from 0 to 1 as a percentage, with one decimal. */
    public static String percent(double share) {
        return fixed(100 * share, 1) + "%";
    }

    /** A user's text in quotes, cut short if it is long, and safe to print. */
    public static String quoted(String text) {
        return "'" + printable(text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text) + "'";
    }

    /**
     * Returns a user's text with each control character replaced by a question mark, so that it cannot control a
     * terminal.
     */
    public static String printable(String text) {
        char[] characters = text.toCharArray();
        for (int i = 0; i < characters.length; i++) {
            characters[i] = Character.isISOControl(characters[i]) ? '?' : characters[i];
        }
        return new String(characters);
    }

    /** A finite value as it would be written to this many significant digits. */
    public static double significant(double value, int digits) {
        return BigDecimal.valueOf(value).round(new MathContext(digits)).doubleValue();
    }

    /** A length of time in minutes. */
    public static String minutes(long seconds) {
        return plain(Math.round(seconds / 0.06) / 1000.0);
    }

    /** A count and its noun, such as "1 bus" or "2 buses". */
    public static String count(long count, String one, String many) {
        return count + " " + (count == 1 ? one : many);
    }

    /**
     * Encodes a name for use as a file name or as one level of an MQTT topic. ASCII letters, digits, hyphens and
     * underscores are kept. Every other byte of the name's UTF-8 form is written as %XX.
     */
    public static String identifier(String name) {
        StringBuilder text = new StringBuilder();
        for (byte next : name.getBytes(StandardCharsets.UTF_8)) {
            if (next > 0 && (Character.isLetterOrDigit(next) || next == '-' || next == '_')) {
                text.append((char) next);
            } else {
                text.append('%').append(HexFormat.of().withUpperCase().toHexDigits(next));
            }
        }
        return text.toString();
    }
}
