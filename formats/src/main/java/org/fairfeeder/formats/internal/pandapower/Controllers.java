package org.fairfeeder.formats.internal.pandapower;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.fairfeeder.circuit.Bus;
import org.fairfeeder.circuit.InvalidCircuitException;
import org.fairfeeder.circuit.Pick;
import org.fairfeeder.circuit.Regulator;
import org.fairfeeder.circuit.Transformer;
import org.fairfeeder.circuit.VoltageSensor;
import org.fairfeeder.formats.internal.Json;
import org.fairfeeder.formats.internal.Refusal;
import org.fairfeeder.formats.internal.Roll;
import org.fairfeeder.text.Text;

/** Reads the table of controllers. Tap controllers become regulators, and every other kind is named in a warning. */
final class Controllers {
    private static final String DISCRETE = "DiscreteTapControl";
    private static final String CONTINUOUS = "ContinuousTapControl";
    private static final String NOT_RUN = "controllers are not run, as in pandapower's plain power flow";

    /** A continuous tap has this many positions in each step. */
    private static final int PARTS_OF_STEP = 100;

    private final Net net;
    private final Optional<Boolean> act;
    private final Map<String, Row> rows = new HashMap<>();
    private final Map<String, Transformer> transformers = new HashMap<>();
    private final Set<String> controlled = new HashSet<>();

    /** If {@code act} is empty, tap controllers act in a case but not in a power flow, and a faulty one is left out. */
    Controllers(Net net, Optional<Boolean> act) {
        this.net = net;
        this.act = act;
        Stream.of("trafo", "trafo3w")
                .flatMap(table -> net.tables.rows(table).stream())
                .forEach(row -> rows.put(row.fullName(), row));
        net.feeder.transformers.forEach(transformer -> transformers.put(transformer.name(), transformer));
    }

    void addAll() {
        net.feeder.controlsOnlyInCases = act.isEmpty();
        if (act.orElse(true)) {
            net.tables.forEach("controller", this::read);
        }
    }

    private void read(Row row) {
        Optional<Json> saved = Stream.of("object", "controller")
                .flatMap(column -> row.cell(column).stream())
                .filter(Json::isObject)
                .findFirst();
        String kind = saved.flatMap(json -> json.find("_class"))
                .map(name -> Row.label(name.scalar()))
                .orElse("");
        if (saved.isEmpty() || !List.of(DISCRETE, CONTINUOUS).contains(kind)) {
            net.warnings.add(
                    row.place,
                    kind.isEmpty() ? row.fullName() : row.fullName() + " (" + kind + ")",
                    act.isEmpty() ? NOT_RUN : "only tap controllers are run, so these are left out",
                    "Save the network after they have acted");
            return;
        }
        try {
            Json inside = Tables.unwrap(saved.get());
            List<Row> each = split(row, inside.find("_state").orElse(inside).members());
            each.forEach(one -> add(
                    each.size() == 1 ? row.fullName() : row.fullName() + " of " + target(one),
                    one,
                    kind.equals(CONTINUOUS)));
        } catch (Refusal refusal) {
            leaveOut(row, refusal);
        } catch (InvalidCircuitException invalid) {
            leaveOut(row, new Refusal(invalid.problem(), invalid.remedy()));
        }
        if (act.isEmpty()) {
            net.feeder.flowWarnings.add(
                    row.place, row.fullName(), "tap " + NOT_RUN, "Turn controls on to let them act");
        }
    }

    private void leaveOut(Row row, Refusal refusal) {
        if (act.isPresent()) {
            throw refusal;
        }
        net.feeder.importWarnings.add(
                row.place, row.fullName(), "a tap controller is left out, because " + refusal.problem, refusal.remedy);
    }

    /** One controller may list several transformers, with a list or one value for each setting. Returns a row for each transformer. */
    private static List<Row> split(Row row, Map<String, Json> state) {
        Map<String, List<Json>> lists = new HashMap<>();
        Map<String, String> formerly = Map.of(
                "tid",
                "element_index",
                "trafotable",
                "element",
                "u_set",
                "vm_set_pu",
                "u_lower",
                "vm_lower_pu",
                "u_upper",
                "vm_upper_pu");
        state.forEach((name, json) -> {
            Json value = json.find("_object").orElse(json);
            List<Json> items = value.isArray() ? value.items() : List.of(value);
            lists.merge(
                    formerly.getOrDefault(name, name),
                    items,
                    (known, other) -> formerly.containsKey(name) ? known : other);
        });
        List<Row> each = new ArrayList<>();
        for (int k = 0; k < lists.getOrDefault("element_index", List.of()).size(); k++) {
            Map<String, Json> cells = new HashMap<>();
            for (Map.Entry<String, List<Json>> list : lists.entrySet()) {
                int at = list.getValue().size() == 1 ? 0 : k;
                if (at < list.getValue().size()) {
                    cells.put(list.getKey(), list.getValue().get(at));
                }
            }
            each.add(new Row(row.table, row.index, row.place, cells));
        }
        if (each.isEmpty()) {
            throw new Refusal("it names no transformer", "Give it an element_index");
        }
        return each;
    }

    private static String target(Row control) {
        boolean three = control.text("element").equals("trafo3w")
                || control.text("trafotype").equals("3W");
        return (three ? "trafo3w " : "trafo ") + control.text("element_index");
    }

    private void add(String name, Row control, boolean continuous) {
        Row row = rows.get(target(control));
        if (row == null) {
            throw new Refusal("there is no " + Text.printable(target(control)), "Correct its element_index");
        }
        Transformer transformer = transformers.get(row.fullName());
        if (transformer == null) {
            return;
        }
        List<String> sides = row.table.equals("trafo") ? Trafo.SIDES : Trafo3w.SIDES;
        int sensed = sides.indexOf(control.text("side"));
        int tapped = sides.indexOf(row.text("tap_side"));
        if (sensed < 0 || tapped < 0) {
            throw new Refusal(
                    "its side, or the tap_side of its transformer, is not a winding",
                    "Give one of " + String.join(", ", sides));
        }
        Bus bus = net.bus(row, control.text("side") + "_bus");
        if (net.feeder.supplies.stream().anyMatch(supply -> supply.ports().bus().equals(bus.name()))) {
            return;
        }
        Regulator.Taps taps = taps(row, transformer.windings().get(tapped).tap(), continuous);
        Regulator regulator = new Regulator(
                name,
                transformer.name(),
                tapped,
                taps,
                sensed,
                new VoltageSensor(net.toEarth(bus), Pick.MEAN),
                continuous ? continuousBand(control, bus, taps) : discreteBand(control, bus),
                Optional.empty(),
                Double.POSITIVE_INFINITY,
                0);
        if (!controlled.add(transformer.name())) {
            throw new Refusal(
                    "another controller already moves the tap of its transformer",
                    "Take one of the two out of service");
        }
        net.feeder.regulators.add(regulator);
        warnOfDifferences(name, row, continuous);
    }

    private void warnOfDifferences(String name, Row row, boolean continuous) {
        Roll warnings = act.isEmpty() ? net.feeder.importWarnings : net.warnings;
        if (continuous) {
            warnings.add(
                    row.place,
                    name,
                    "a continuous tap's positions and operations are counted in hundredths of a step",
                    "Use a DiscreteTapControl to count those of a real tap changer");
        }
        if (row.flag("tap_at_star_point", false)) {
            warnings.add(
                    row.place,
                    name,
                    "a tap at the star point moves as one at the terminal does, so its leg's impedance changes with it",
                    "Start tap_pos near where it will rest");
        }
    }

    private static Regulator.Taps taps(Row row, double tap, boolean continuous) {
        if (!TapChanger.changesOnlyTurns(row)) {
            throw new Refusal(
                    "its transformer's tap shifts the phase, or does not change the ratio",
                    "Give the transformer the tap_changer_type Ratio, a tap_step_percent, and no tap_step_degree");
        }
        return continuous
                ? TapChanger.taps(row, tap, PARTS_OF_STEP, Regulator.MAX_POSITIONS)
                : TapChanger.taps(row, tap, 1, 1);
    }

    private static Regulator.Band discreteBand(Row control, Bus bus) {
        double lower = control.positive("vm_lower_pu");
        double upper = control.positive("vm_upper_pu");
        if (upper <= lower) {
            throw new Refusal("its vm_upper_pu is not above its vm_lower_pu", "Correct them");
        }
        return Regulator.Band.of(bus.baseV() * (lower + upper) / 2, bus.baseV() * (upper - lower));
    }

    /** The band is the controller's tolerance, but never so narrow that one position would jump over it. */
    private static Regulator.Band continuousBand(Row control, Bus bus, Regulator.Taps taps) {
        if (!control.flag("check_tap_bounds", true)) {
            throw new Refusal("it may move its tap past tap_min and tap_max", "Set check_tap_bounds to true");
        }
        double targetV = bus.baseV() * control.positive("vm_set_pu");
        return Regulator.Band.of(targetV, 2 * targetV * Math.max(control.number("tol", 1e-3), Math.abs(taps.step())));
    }
}
