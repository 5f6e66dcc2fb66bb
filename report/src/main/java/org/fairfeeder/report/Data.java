package org.fairfeeder.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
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
