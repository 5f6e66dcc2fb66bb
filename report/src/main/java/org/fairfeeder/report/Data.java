package org.fairfeeder.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** An object of a page's data, with its keys in order. An array of floats is packed as base 64. */
final class Data {
    /** Fewer values than this are kept as whole floats. */
    private static final int LEAST_PACKED = 50_000;

    /** Rows that are shorter than this would gain little, because each row also stores its range. */
    private static final int LEAST_ROW = 8;

    private static final int NOT_A_NUMBER = 0xFFFF;

    private final Map<String, @Nullable Object> values = new LinkedHashMap<>();

    /** Takes text, numbers, flags, arrays of ints or floats, other data, and lists and optionals of those. */
    Data put(String key, @Nullable Object value) {
        values.put(key, value);
        return this;
    }

    static float[] floats(int count, IntToDoubleFunction value) {
        float[] floats = new float[count];
        for (int i = 0; i < count; i++) {
            floats[i] = (float) value.applyAsDouble(i);
        }
        return floats;
    }

    static <T> float[] floats(List<T> items, ToDoubleFunction<T> value) {
        return floats(items.size(), i -> value.applyAsDouble(items.get(i)));
    }

    /**
     * Returns a table of values, with one row after another. A large table is packed. Each value then takes 16 bits,
     * which divide its own row's range evenly, and a row of equal values takes none.
     */
    static Object rows(float[] values, int length) {
        if (values.length < LEAST_PACKED || length < LEAST_ROW) {
            return values;
        }
        float[] leasts = new float[values.length / length];
        float[] units = new float[leasts.length];
        ByteBuffer codes = ByteBuffer.allocate(Short.BYTES * values.length).order(ByteOrder.LITTLE_ENDIAN);
        for (int row = 0; row < leasts.length; row++) {
            float least = Float.POSITIVE_INFINITY;
            float most = Float.NEGATIVE_INFINITY;
            boolean gaps = false;
            for (int i = row * length; i < (row + 1) * length; i++) {
                gaps |= Float.isNaN(values[i]);
                least = values[i] < least ? values[i] : least;
                most = values[i] > most ? values[i] : most;
            }
            leasts[row] = least;
            units[row] = most > least ? (most - least) / (NOT_A_NUMBER - 1) : gaps ? 1 : 0;
            for (int i = row * length; units[row] > 0 && i < (row + 1) * length; i++) {
                int code = Math.min(NOT_A_NUMBER - 1, Math.round((values[i] - least) / units[row]));
                codes.putShort((short) (Float.isNaN(values[i]) ? NOT_A_NUMBER : code));
            }
        }
        return new Data()
                .put("rowLength", length)
                .put("leasts", leasts)
                .put("units", units)
                .put("codes", Base64.getEncoder().encodeToString(Arrays.copyOf(codes.array(), codes.position())));
    }

    /** Writes JSON that is safe inside a script element, since it has no "less than" sign. */
    void writeTo(Writer out) throws IOException {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
            write(this, json);
        }
        out.write(text.toString().replace("<", "\\u003c"));
    }

    private static void write(@Nullable Object value, JsonGenerator json) throws IOException {
        if (value instanceof Data data) {
            json.writeStartObject();
            for (Map.Entry<String, @Nullable Object> entry : data.values.entrySet()) {
                json.writeFieldName(entry.getKey());
                write(entry.getValue(), json);
            }
            json.writeEndObject();
        } else if (value instanceof List<?> list) {
            json.writeStartArray();
            for (Object item : list) {
                write(item, json);
            }
            json.writeEndArray();
        } else if (value instanceof float[] floats) {
            ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * floats.length).order(ByteOrder.LITTLE_ENDIAN);
            bytes.asFloatBuffer().put(floats);
            write(new Data().put("floats", Base64.getEncoder().encodeToString(bytes.array())), json);
        } else if (value instanceof int[] ints) {
            json.writeArray(ints, 0, ints.length);
        } else if (value instanceof Optional<?> optional) {
            write(optional.orElse(null), json);
        } else if (value instanceof OptionalDouble optional) {
            write(optional.orElse(Double.NaN), json);
        } else {
            json.writeObject(value instanceof Double number && !Double.isFinite(number) ? null : value);
        }
    }
}
