package org.fairfeeder.formats.casefolder;

import static org.fairfeeder.formats.casefolder.CircuitValues.choice;
import static org.fairfeeder.formats.casefolder.CircuitValues.complex;
import static org.fairfeeder.formats.casefolder.CircuitValues.matrix;
import static org.fairfeeder.formats.casefolder.CircuitValues.nodes;
import static org.fairfeeder.formats.casefolder.CircuitValues.pair;
import static org.fairfeeder.formats.casefolder.CircuitValues.ports;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fairfeeder.circuit.Branch;
import org.fairfeeder.circuit.Bus;
import org.fairfeeder.circuit.CapacitorControl;
import org.fairfeeder.circuit.Circuit;
import org.fairfeeder.circuit.Complex;
import org.fairfeeder.circuit.InvalidCircuitException;
import org.fairfeeder.circuit.Ports;
import org.fairfeeder.circuit.Regulator;
import org.fairfeeder.circuit.Shunt;
import org.fairfeeder.circuit.Supply;
import org.fairfeeder.circuit.TapSteps;
import org.fairfeeder.circuit.Terminal;
import org.fairfeeder.circuit.Transformer;
import org.fairfeeder.circuit.Winding;
import org.fairfeeder.formats.internal.Json;
import org.fairfeeder.formats.internal.Notices;
import org.fairfeeder.formats.internal.Place;
import org.fairfeeder.formats.internal.Refusal;
import org.fairfeeder.formats.internal.TextFile;
import org.jspecify.annotations.Nullable;

/** Reads {@code network.json}. Each element is read on its own, so that all their problems are found at once. */
final class CircuitFile {
    /** The keys of a transformer's windings. */
    static final List<String> WINDINGS = List.of("primary", "secondary", "tertiary");

    /** The keys of a transformer's leakage impedances, in the order of {@link Transformer#leakagePu}. */
    static final List<String> LEAKAGES = List.of("z_pu", "z13_pu", "z23_pu");

    private static final long MAX_BYTES = 256L << 20;

    /** Finding each further faulty control takes another check of the whole circuit, so the search is bounded. */
    private static final int MOST_FAULTY_CONTROLS = 20;

    private final Path file;
    private final Notices notices;
    private final Map<String, Place> places = new HashMap<>();

    /** Controls have places of their own, because a regulator often has the name of its transformer. */
    private final Map<String, Place> controlPlaces = new HashMap<>();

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
            root.allowOnly(
                    "balanced",
                    "frequency_hz",
                    "supplies",
                    "transformers",
                    "branches",
                    "shunts",
                    "buses",
                    "regulators",
                    "capacitor_controls");
            List<Supply> supplies = each(root, "supplies", places, CircuitFile::supply);
            List<Transformer> transformers = each(root, "transformers", places, CircuitFile::transformer);
            List<Branch> branches = each(root, "branches", places, CircuitFile::branch);
            List<Shunt> shunts = each(root, "shunts", places, CircuitFile::shunt);
            List<Bus> buses = each(root, "buses", places, CircuitFile::bus);
            Map<String, Transformer> byName = new HashMap<>();
            transformers.forEach(each -> byName.put(each.name(), each));
            boolean elementsRead = notices.count() == before;
            List<Regulator> regulators =
                    each(root, "regulators", controlPlaces, json -> ControlsReader.regulator(json, byName));
            List<CapacitorControl> switching =
                    each(root, "capacitor_controls", controlPlaces, ControlsReader::capacitorControl);
            if (elementsRead) {
                Circuit plain = new Circuit(
                        root.find("balanced").map(Json::truth).orElse(false),
                        root.get("frequency_hz").number(),
                        buses,
                        supplies,
                        transformers,
                        branches,
                        shunts);
                built.add(
                        regulators.isEmpty() && switching.isEmpty()
                                ? plain
                                : withControls(plain, regulators, switching));
            }
        } catch (Refusal refusal) {
            notices.problem(file, root.line, refusal.problem, refusal.remedy);
        } catch (InvalidCircuitException invalid) {
            notices.problem(places.getOrDefault(invalid.element(), new Place(file, root.line))
                    .notice(invalid.located(), invalid.remedy()));
        }
        return built.isEmpty() ? null : built.get(0);
    }

    /** Adds the controls. Each that does not fit the circuit is reported, and is removed from its list. */
    private Circuit withControls(Circuit plain, List<Regulator> regulators, List<CapacitorControl> switching) {
        boolean removed = true;
        for (int faults = 0; removed && faults < MOST_FAULTY_CONTROLS; faults++) {
            try {
                return plain.withControls(regulators, switching);
            } catch (InvalidCircuitException invalid) {
                String name = invalid.element();
                notices.problem(controlPlaces
                        .getOrDefault(name, new Place(file, 1))
                        .notice(invalid.located(), invalid.remedy()));
                removed = regulators.removeIf(each -> each.name().equals(name))
                        || switching.removeIf(each -> each.name().equals(name));
            }
        }
        return plain;
    }

    private <T> List<T> each(Json root, String key, Map<String, Place> found, Function<Json, T> reader) {
        List<T> elements = new ArrayList<>();
        for (Json element : root.find(key).map(Json::items).orElse(List.of())) {
            Place place = new Place(file, element.line);
            notices.guard(place, "", () -> {
                found.putIfAbsent(name(element), place);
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
                json.find("position").map(CircuitValues::pair).map(at -> new Bus.Position(at.re(), at.im())));
    }

    private static Supply supply(Json json) {
        json.allowOnly("name", "bus", "from", "to", "voltage_v", "angle_deg", "sequence", "z1_ohm", "z2_ohm", "z0_ohm");
        Supply.Sequence order = json.find("sequence").isEmpty()
                ? Supply.Sequence.POSITIVE
                : choice(json, "sequence", Supply.Sequence.class);
        Complex positive = complex(json, "z1_ohm", Complex.ZERO);
        return new Supply(
                name(json),
                ports(json),
                json.get("voltage_v").number(),
                json.number("angle_deg", 0),
                order,
                positive,
                complex(json, "z2_ohm", positive),
                complex(json, "z0_ohm", positive));
    }

    private static Transformer transformer(Json json) {
        json.allowOnly(
                "name",
                "primary",
                "secondary",
                "kva",
                "z_pu",
                "shift_deg",
                "leak_ppm",
                "max_kva",
                "tertiary",
                "z13_pu",
                "z23_pu",
                "tertiary_shift_deg");
        boolean three = Stream.of("tertiary", "z13_pu", "z23_pu", "tertiary_shift_deg")
                .anyMatch(key -> json.find(key).isPresent());
        List<Json> windings =
                WINDINGS.stream().limit(three ? 3 : 2).map(json::get).toList();
        double maxKva = json.number("max_kva", Double.POSITIVE_INFINITY);
        Transformer read = new Transformer(
                        name(json),
                        windings.stream().map(CircuitFile::winding).toList(),
                        json.get("kva").number(),
                        LEAKAGES.stream()
                                .limit(three ? 3 : 1)
                                .map(key -> pair(json.get(key)))
                                .toList(),
                        json.number("shift_deg", 0),
                        json.number("leak_ppm", 0),
                        maxKva)
                .withTertiaryShiftDeg(json.number("tertiary_shift_deg", 0));
        for (int w = 0; w < windings.size(); w++) {
            Optional<Json> taps = windings.get(w).find("taps");
            if (taps.isPresent() && read.tapSteps().isPresent()) {
                throw new Refusal("two windings have taps", "Keep those of one");
            } else if (taps.isPresent()) {
                read = read.withTapSteps(new TapSteps(w, ControlsReader.taps(taps.get())));
            }
        }
        return windings.stream().allMatch(each -> each.find("max_kva").isEmpty())
                ? read
                : read.withWindingMaxKva(windings.stream()
                        .map(each -> each.number("max_kva", maxKva))
                        .toList());
    }

    private static Winding winding(Json json) {
        json.allowOnly("bus", "from", "to", "rated_v", "tap", "y_pu", "max_kva", "taps");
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
}
