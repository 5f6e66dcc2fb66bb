package org.fairfeeder.live;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.fairfeeder.model.ClockTime;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.text.Text;

/**
 * A received message, which is one JSON object of numbers, text and lists of numbers. The constructor and the methods
 * throw {@link Dropped} if anything is wrong with the message.
 */
final class Message {
    static final int VERSION = 1;
    static final int MOST_INTERVALS = 2016;

    /** The largest magnitude of a number in a message. Whole numbers, such as the round, may be larger. */
    private static final double MOST = 1e12;

    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
            .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(8)
                    .maxNumberLength(40)
                    .build())
            .build();

    private final Map<String, Object> values = new HashMap<>();

    /** Returns the largest size in bytes of a message about the given number of intervals. */
    static int mostBytes(int intervals) {
        return 2048 + 100 * intervals;
    }

    /** Parses a message to or from a home. Keys that this version does not know are ignored. */
    Message(byte[] bytes, int intervals) {
        if (bytes.length > mostBytes(intervals)) {
            throw new Dropped(Dropped.Reason.OVERSIZED, "it has " + bytes.length + " bytes");
        }
        try (JsonParser json = JSON.createParser(bytes)) {
            require(json.nextToken() == JsonToken.START_OBJECT, "it is not a JSON object");
            for (String key; (key = json.nextFieldName()) != null; ) {
                values.put(key, value(json, json.nextToken()));
            }
            require(json.nextToken() == null, "it has more after its end");
        } catch (IOException unreadable) {
            throw new Dropped(Dropped.Reason.MALFORMED, "it is not valid JSON");
        }
        require(whole("v") == VERSION, "it is not in version " + VERSION);
    }

    private static Object value(JsonParser json, JsonToken token) throws IOException {
        if (token == JsonToken.START_ARRAY) {
            double[] numbers = new double[48];
            int count = 0;
            for (JsonToken item; (item = json.nextToken()) != JsonToken.END_ARRAY; ) {
                numbers = count < numbers.length ? numbers : Arrays.copyOf(numbers, 2 * count);
                numbers[count++] = item.isNumeric() ? json.getDoubleValue() : Double.NaN;
                json.skipChildren();
            }
            return Arrays.copyOf(numbers, count);
        }
        json.skipChildren();
        return token.isNumeric()
                ? (Object) json.getDoubleValue()
                : token.isBoolean()
                        ? (Object) json.getBooleanValue()
                        : token == JsonToken.VALUE_STRING ? json.getText() : token;
    }

    static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new Dropped(Dropped.Reason.MALFORMED, otherwise);
        }
    }

    private <T> T get(String key, Class<T> type) {
        Object value = values.get(key);
        if (value == null || !type.isInstance(value)) {
            throw new Dropped(Dropped.Reason.MALFORMED, key + " is missing or of the wrong type");
        }
        return type.cast(value);
    }

    void requireHome(String home) {
        if (!text("home").equals(home)) {
            throw new Dropped(Dropped.Reason.WRONG_SENDER, "it is about home " + Text.quoted(text("home")));
        }
    }

    boolean has(String key) {
        return values.containsKey(key);
    }

    String text(String key) {
        return get(key, String.class);
    }

    boolean flag(String key) {
        return get(key, Boolean.class);
    }

    long whole(String key) {
        double value = get(key, Double.class);
        if (!(value >= 0 && value <= 1L << 53 && value == Math.rint(value))) {
            throw new Dropped(Dropped.Reason.MALFORMED, key + " is not a whole number from 0");
        }
        return (long) value;
    }

    double number(String key, double least) {
        return checked(key, get(key, Double.class), least);
    }

    private static double checked(String key, double value, double least) {
        if (!(value >= Math.max(least, -MOST) && value <= MOST)) {
            throw new Dropped(Dropped.Reason.MALFORMED, key + " has " + Text.plain(value));
        }
        return value;
    }

    /** How many numbers a list has. */
    int length(String key) {
        int length = get(key, double[].class).length;
        require(length >= 1 && length <= MOST_INTERVALS, "it has no intervals, or more than " + MOST_INTERVALS);
        return length;
    }

    double[] numbers(String key, int count, double least) {
        double[] numbers = get(key, double[].class);
        if (numbers.length != count) {
            throw new Dropped(
                    Dropped.Reason.MALFORMED, key + " has " + numbers.length + " values for " + count + " intervals");
        }
        for (double number : numbers) {
            checked(key, number, least);
        }
        return numbers;
    }

    /** Reads a list as {@link #numbers} does, but returns zeros if the message leaves the list out. */
    double[] numbersOrZeros(String key, int count, double least) {
        return has(key) ? numbers(key, count, least) : new double[count];
    }

    boolean[] flags(String key, int count) {
        String text = text(key);
        boolean[] flags = new boolean[count];
        for (int t = 0; t < count; t++) {
            require(
                    text.length() == count && (text.charAt(t) == '0' || text.charAt(t) == '1'),
                    "its flags are not a 0 or 1 for each interval");
            flags[t] = text.charAt(t) == '1';
        }
        return flags;
    }

    /**
     * Returns the intervals that the message is about. A start with a UTC offset is an exact moment. A start without an
     * offset is a time on the local clock.
     */
    Horizon horizon(int count) {
        String start = text("start");
        long seconds = whole("interval_s");
        require(
                seconds >= 1 && seconds <= 86_400 && start.matches("\\d{4}-.*"),
                "its interval is not from a second to a day, or its start has no year");
        try {
            return new Horizon(
                    start.matches(".*T.*[-+Z].*")
                            ? ClockTime.of(ZonedDateTime.parse(start))
                            : ClockTime.of(LocalDateTime.parse(start)),
                    Duration.ofSeconds(seconds),
                    count);
        } catch (DateTimeException unreadable) {
            throw new Dropped(Dropped.Reason.MALFORMED, "its start is " + Text.quoted(start));
        }
    }
}
