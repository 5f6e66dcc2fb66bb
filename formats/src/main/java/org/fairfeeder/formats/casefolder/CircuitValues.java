package org.fairfeeder.formats.casefolder;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.fairfeeder.circuit.Complex;
import org.fairfeeder.circuit.Matrix;
import org.fairfeeder.circuit.Ports;
import org.fairfeeder.formats.internal.Json;
import org.fairfeeder.formats.internal.Refusal;
import org.fairfeeder.text.Text;

/** Reads the kinds of value that the elements and controls of {@code network.json} share. */
final class CircuitValues {
    private CircuitValues() {}

    static Ports ports(Json json) {
        return new Ports(json.get("bus").text(), nodes(json.get("from")), nodes(json.get("to")));
    }

    /** The constant that a key's text names in lower case. */
    static <T extends Enum<T>> T choice(Json json, String key, Class<T> type) {
        List<String> words = Arrays.stream(type.getEnumConstants())
                .map(each -> each.name().toLowerCase(Locale.ROOT))
                .toList();
        String word = json.get(key).text();
        if (!words.contains(word)) {
            int last = words.size() - 1;
            throw new Refusal(
                    "the " + key + " is " + Text.quoted(word),
                    "Give " + String.join(", ", words.subList(0, last)) + " or " + words.get(last));
        }
        return type.getEnumConstants()[words.indexOf(word)];
    }

    static List<Integer> nodes(Json json) {
        return json.items().stream().map(Json::whole).toList();
    }

    static Complex complex(Json json, String key, Complex whenAbsent) {
        return json.find(key).map(CircuitValues::pair).orElse(whenAbsent);
    }

    static Complex pair(Json json) {
        if (json.items().size() != 2) {
            throw new Refusal(
                    "a list has " + json.items().size() + " numbers where a pair belongs",
                    "Give two, such as [0.01, 0.04]");
        }
        return new Complex(json.items().get(0).number(), json.items().get(1).number());
    }

    static Matrix matrix(Json json, String realKey, String imaginaryKey, int size) {
        double[][] real = triangle(json, realKey, size);
        double[][] imaginary = triangle(json, imaginaryKey, size);
        return Matrix.of(size, (row, column) -> new Complex(real[row][column], imaginary[row][column]));
    }

    private static double[][] triangle(Json json, String key, int size) {
        double[][] values = new double[size][size];
        Optional<List<Json>> rows = json.find(key).map(Json::items);
        for (int i = 0; rows.isPresent() && i < size; i++) {
            if (rows.get().size() != size || rows.get().get(i).items().size() != i + 1) {
                throw new Refusal(
                        key + " is not the lower triangle of " + Text.count(size, "conductor", "conductors"),
                        "Give a row for each, of one number, then two, and so on");
            }
            for (int j = 0; j <= i; j++) {
                values[i][j] = rows.get().get(i).items().get(j).number();
                values[j][i] = values[i][j];
            }
        }
        return values;
    }
}
