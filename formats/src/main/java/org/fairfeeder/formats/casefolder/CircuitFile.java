package org.fairfeeder.formats.casefolder;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.fairfeeder.circuit.Branch;
import org.fairfeeder.circuit.Bus;
import org.fairfeeder.circuit.Circuit;
import org.fairfeeder.circuit.Complex;
import org.fairfeeder.circuit.InvalidCircuitException;
import org.fairfeeder.circuit.Matrix;
import org.fairfeeder.circuit.Ports;
import org.fairfeeder.circuit.Shunt;
import org.fairfeeder.circuit.Supply;
import org.fairfeeder.circuit.Terminal;
import org.fairfeeder.circuit.Transformer;
import org.fairfeeder.circuit.Winding;
import org.fairfeeder.formats.internal.Json;
import org.fairfeeder.formats.internal.Notices;
import org.fairfeeder.formats.internal.Place;
import org.fairfeeder.formats.internal.Refusal;
import org.fairfeeder.formats.internal.TextFile;
import org.fairfeeder.text.Text;
import org.jspecify.annotations.Nullable;

/** Reads {@code network.json}. Each element is read on its own, so that all their problems are found at once. */
final class CircuitFile {
    private static final long MAX_BYTES = 256L << 20;

    private final Path file;
    private final Notices notices;
    private final Map<String, Place> places = new HashMap<>();

    private CircuitFile(Path file, Notices notices) {
        this.file = file;
        this.notices = notices;
    }

    /** The circuit, or null after reporting its problems. */
    static @Nullable Circuit read(Path file, Notices notices) {
        String text = TextFile.read(file, MAX_BYTES, notices);
        Json root = text == null ? null : Json.parse(file, TextFile.composed(text), notices);
        return root == null ? null : new CircuitFile(file, notices).circuit(root);
    }

    private @Nullable Circuit circuit(Json root) {
        List<Circuit> built = new ArrayList<>();
        int before = notices.count();
        try {
            root.allowOnly("balanced", "frequency_hz", "supplies", "transformers", "branches", "shunts", "buses");
            List<Supply> supplies = each(root, "supplies", CircuitFile::supply);
            List<Transformer> transformers = each(root, "transformers", CircuitFile::transformer);
            List<Branch> branches = each(root, "branches", CircuitFile::branch);
            List<Shunt> shunts = each(root, "shunts", CircuitFile::shunt);
            List<Bus> buses = each(root, "buses", CircuitFile::bus);
            if (notices.count() == before) {
                built.add(new Circuit(
                        root.find("balanced").map(Json::truth).orElse(false),
                        root.get("frequency_hz").number(),
                        buses,
                        supplies,
                        transformers,
                        branches,
                        shunts));
            }
        } catch (Refusal refusal) {
            notices.problem(file, root.line, refusal.problem, refusal.remedy);
        } catch (InvalidCircuitException invalid) {
            notices.problem(places.getOrDefault(invalid.element(), new Place(file, root.line))
                    .notice(invalid.located(), invalid.remedy()));
        }
        return built.isEmpty() ? null : built.get(0);
    }

    private <T> List<T> each(Json root, String key, Function<Json, T> reader) {
        List<T> elements = new ArrayList<>();
        for (Json element : root.find(key).map(Json::items).orElse(List.of())) {
            Place place = new Place(file, element.line);
            notices.guard(place, "", () -> {
                places.putIfAbsent(name(element), place);
                elements.add(reader.apply(element));
            });
        }
        return elements;
    }

    private static String name(Json element) {
        return element.get("name").text();
    }

    private static Bus bus(Json json) {
        json.allowOnly("name", "base_v", "position");
        return new Bus(
                name(json),
                json.number("base_v", 0),
                json.find("position").map(CircuitFile::pair).map(at -> new Bus.Position(at.re(), at.im())));
    }

    private static Supply supply(Json json) {
        json.allowOnly("name", "bus", "from", "to", "voltage_v", "angle_deg", "sequence", "z1_ohm", "z2_ohm", "z0_ohm");
        String order = json.find("sequence").map(Json::text).orElse("positive");
        if (!List.of("positive", "negative", "zero").contains(order)) {
            throw new Refusal("the sequence is " + Text.quoted(order), "Give positive, negative or zero");
        }
        Complex positive = complex(json, "z1_ohm", Complex.ZERO);
        return new Supply(
                name(json),
                ports(json),
                json.get("voltage_v").number(),
                json.number("angle_deg", 0),
                Supply.Sequence.valueOf(order.toUpperCase(Locale.ROOT)),
                positive,
                complex(json, "z2_ohm", positive),
                complex(json, "z0_ohm", positive));
    }

    private static Transformer transformer(Json json) {
        json.allowOnly("name", "primary", "secondary", "kva", "z_pu", "shift_deg", "leak_ppm", "max_kva");
        return new Transformer(
                name(json),
                winding(json.get("primary")),
                winding(json.get("secondary")),
                json.get("kva").number(),
                pair(json.get("z_pu")),
                json.number("shift_deg", 0),
                json.number("leak_ppm", 0),
                json.number("max_kva", Double.POSITIVE_INFINITY));
    }

    private static Winding winding(Json json) {
        json.allowOnly("bus", "from", "to", "rated_v", "tap", "y_pu");
        return new Winding(
                ports(json), json.get("rated_v").number(), json.number("tap", 1), complex(json, "y_pu", Complex.ZERO));
    }

    private static Branch branch(Json json) {
        json.allowOnly(
                "name",
                "from_bus",
                "from_nodes",
                "to_bus",
                "to_nodes",
                "r_ohm",
                "x_ohm",
                "g_siemens",
                "b_siemens",
                "max_a",
                "switch");
        Terminal from = new Terminal(json.get("from_bus").text(), nodes(json.get("from_nodes")));
        Terminal to = new Terminal(json.get("to_bus").text(), nodes(json.get("to_nodes")));
        int size = from.nodes().size();
        return new Branch(
                name(json),
                from,
                to,
                matrix(json, "r_ohm", "x_ohm", size),
                matrix(json, "g_siemens", "b_siemens", size),
                json.number("max_a", Double.POSITIVE_INFINITY),
                json.find("switch").map(Json::truth).orElse(false));
    }

    private static Shunt shunt(Json json) {
        json.allowOnly("name", "bus", "from", "to", "g_siemens", "b_siemens");
        Ports ports = ports(json);
        return new Shunt(name(json), ports, matrix(json, "g_siemens", "b_siemens", ports.size()));
    }

    private static Ports ports(Json json) {
        return new Ports(json.get("bus").text(), nodes(json.get("from")), nodes(json.get("to")));
    }

    private static List<Integer> nodes(Json json) {
        return json.items().stream().map(Json::whole).toList();
    }

    private static Complex complex(Json json, String key, Complex whenAbsent) {
        return json.find(key).map(CircuitFile::pair).orElse(whenAbsent);
    }

    private static Complex pair(Json json) {
        if (json.items().size() != 2) {
            throw new Refusal(
                    "a list has " + json.items().size() + " numbers where a pair belongs",
                    "Give two, such as [0.01, 0.04]");
        }
        return new Complex(json.items().get(0).number(), json.items().get(1).number());
    }

    private static Matrix matrix(Json json, String realKey, String imaginaryKey, int size) {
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
