package org.fairfeeder.formats.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fairfeeder.text.Text;
import org.jspecify.annotations.Nullable;

/** A JSON value that knows its line. Asking it for the wrong type throws a {@link Refusal}. */
public final class Json {
    private static final int MAX_NESTING = 64;
    private static final int MAX_VALUES = 20_000_000;
    private static final String AS_WRITTEN = "Use the file as its program wrote it, or correct the edit";

    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(MAX_NESTING)
                    .maxStringLength(Integer.MAX_VALUE)
                    .maxTokenCount(MAX_VALUES)
                    .build())
            .build();

    public final int line;

    /** The key that it is under, for messages. */
    private final String key;

    private final @Nullable Object scalar;
    private final @Nullable List<Json> items;
    private final @Nullable Map<String, Json> members;

    private Json(
            int line,
            String key,
            @Nullable Object scalar,
            @Nullable List<Json> items,
            @Nullable Map<String, Json> members) {
        this.line = line;
        this.key = key;
        this.scalar = scalar;
        this.items = items;
        this.members = members;
    }

    /** Parses a file's text, or reports why it cannot and returns null. */
    public static @Nullable Json parse(Path file, String text, Notices notices) {
        try {
            return parse(text, 0);
        } catch (IOException malformed) {
            JsonLocation at = malformed instanceof JsonProcessingException located ? located.getLocation() : null;
            notices.problem(
                    file,
                    at == null ? 1 : Math.max(1, at.getLineNr()),
                    "this is not valid JSON: " + reason(malformed),
                    AS_WRITTEN);
            return null;
        }
    }

    /** Parses the JSON that this string holds. All of it counts as being on this line. */
    public Json unwrapped() {
        try {
            return parse(text(), line);
        } catch (IOException malformed) {
            throw new Refusal("the text inside is not valid JSON: " + reason(malformed), AS_WRITTEN);
        }
    }

    private static String reason(IOException malformed) {
        String reason = String.valueOf(
                malformed instanceof JsonProcessingException parsing
                        ? parsing.getOriginalMessage()
                        : malformed.getMessage());
        return reason.replaceFirst("(?s)( \\(start marker| \\(for |, from `|: enable `).*", "");
    }

    private static Json parse(String text, int fixedLine) throws IOException {
        try (JsonParser parser = FACTORY.createParser(text)) {
            parser.nextToken();
            Json root = read(parser, "the file", fixedLine);
            if (parser.nextToken() != null) {
                throw new JsonParseException(parser, "there is more after its end");
            }
            return root;
        }
    }

    private static Json read(JsonParser parser, String key, int fixedLine) throws IOException {
        int line = fixedLine > 0
                ? fixedLine
                : Math.max(1, parser.currentTokenLocation().getLineNr());
        JsonToken token = parser.currentToken();
        if (token == null) {
            throw new JsonParseException(parser, "it is empty");
        } else if (token == JsonToken.START_ARRAY) {
            List<Json> items = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                items.add(read(parser, key, fixedLine));
            }
            return new Json(line, key, null, items, null);
        } else if (token == JsonToken.START_OBJECT) {
            Map<String, Json> members = new LinkedHashMap<>();
            while (parser.nextToken() != JsonToken.END_OBJECT) {
                String name = parser.currentName();
                parser.nextToken();
                members.put(name, read(parser, name, fixedLine));
            }
            return new Json(line, key, null, null, members);
        } else if (token.isNumeric()) {
            return new Json(line, key, Double.parseDouble(parser.getText().replace("INF", "Infinity")), null, null);
        }
        Object scalar = token.isBoolean()
                ? token == JsonToken.VALUE_TRUE
                : token == JsonToken.VALUE_NULL ? null : parser.getText();
        return new Json(line, key, scalar, null, null);
    }

    /** Its string, number or truth value, or null if it is none of those. */
    public @Nullable Object scalar() {
        return scalar;
    }

    public boolean isObject() {
        return members != null;
    }

    public boolean isArray() {
        return items != null;
    }

    public Map<String, Json> members() {
        if (members == null) {
            throw wrongType("an object in braces");
        }
        return members;
    }

    public List<Json> items() {
        if (items == null) {
            throw wrongType("a list in brackets");
        }
        return items;
    }

    public String text() {
        if (scalar instanceof String text) {
            return text;
        }
        throw wrongType("text in quotes");
    }

    /** A finite number. */
    public double number() {
        if (scalar instanceof Double number && Double.isFinite(number)) {
            return number;
        }
        throw wrongType("a finite number");
    }

    public int whole() {
        if (number() != (int) number()) {
            throw wrongType("a whole number");
        }
        return (int) number();
    }

    public boolean truth() {
        if (scalar instanceof Boolean truth) {
            return truth;
        }
        throw wrongType("true or false");
    }

    private Refusal wrongType(String wanted) {
        return new Refusal(Text.quoted(key) + " does not hold " + wanted, "Give " + wanted);
    }

    /** A member, if this is an object that has it. */
    public Optional<Json> find(String name) {
        return Optional.ofNullable(members == null ? null : members.get(name));
    }

    /** A member that must be there. */
    public Json get(String name) {
        Json member = members().get(name);
        if (member == null) {
            throw new Refusal(name + " is missing", "Add it");
        }
        return member;
    }

    /** A member's number, which may be left out. */
    public double number(String name, double whenAbsent) {
        return find(name).map(Json::number).orElse(whenAbsent);
    }

    /** Refuses any member but these. */
    public void allowOnly(String... names) {
        List<String> known = List.of(names);
        for (String name : members().keySet()) {
            if (!known.contains(name)) {
                throw new Refusal(
                        "unknown key " + Text.quoted(name),
                        Spelling.meant(name, known)
                                .map(meant -> "Change it to " + meant)
                                .orElse("Remove it; the keys here are " + String.join(", ", known)));
            }
        }
    }
}
