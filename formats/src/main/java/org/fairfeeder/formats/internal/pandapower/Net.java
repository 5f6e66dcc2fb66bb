package org.fairfeeder.formats.internal.pandapower;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.fairfeeder.circuit.Bus;
import org.fairfeeder.circuit.Complex;
import org.fairfeeder.circuit.Matrix;
import org.fairfeeder.circuit.Ports;
import org.fairfeeder.circuit.Terminal;
import org.fairfeeder.formats.internal.Json;
import org.fairfeeder.formats.internal.Notices;
import org.fairfeeder.formats.internal.Refusal;
import org.fairfeeder.formats.internal.Roll;
import org.fairfeeder.formats.internal.feeder.Feeder;
import org.fairfeeder.text.Text;

/** The buses of a network, named by their indices, and what the readers of its other tables share. */
final class Net {
    final Feeder feeder;
    final Tables tables;
    final Notices notices;
    final Roll warnings = new Roll();

    /** Node 1 alone, or the three phases. */
    final List<Integer> phases;

    /** What mag0_percent is multiplied by. Before pandapower 3.4 it was a plain ratio, despite its name. */
    final double magnetisingUnit;

    private final Set<String> inService = new HashSet<>();

    /** Each open switch of a line or transformer, as its type, its element and its bus. */
    private final Set<List<String>> open = new HashSet<>();

    Net(Feeder feeder, Tables tables, Notices notices) {
        this.feeder = feeder;
        this.tables = tables;
        this.notices = notices;
        phases = feeder.balanced ? List.of(1) : List.of(1, 2, 3);
        magnetisingUnit = tables.parameters().text("version").matches("(?s)(3\\.([4-9]|[1-9][0-9])|[4-9]|[1-9][0-9]).*")
                ? 0.01
                : 1;
        Map<String, Bus.Position> positions = new HashMap<>();
        tables.forEach(
                "bus_geodata",
                row -> position(row.number("x", Double.NaN), row.number("y", Double.NaN))
                        .ifPresent(at -> positions.put(row.index, at)));
        for (Row row : tables.rows("bus")) {
            // A refused bus is still listed, so that the elements connected to it are not refused too.
            feeder.buses.put(row.index, Bus.of(row.index.isBlank() ? "?" : row.index, 1));
            notices.guard(
                    row.place,
                    row.fullName(),
                    () -> addBus(
                            row, Optional.ofNullable(positions.get(row.index)).or(() -> point(row))));
        }
        tables.forEach("switch", row -> {
            if (!row.flag("closed", true)) {
                open.add(List.of(row.text("et"), row.text("element"), row.text("bus")));
            }
        });
    }

    private void addBus(Row row, Optional<Bus.Position> position) {
        feeder.buses.put(row.index, new Bus(row.index, 1000 * row.positive("vn_kv") / Math.sqrt(3), position));
        if (row.flag("in_service", true)) {
            inService.add(row.index);
        }
        feeder.allowedPu.put(row.index, new Complex(row.number("min_vm_pu", 0), row.number("max_vm_pu", 2)));
    }

    private static Optional<Bus.Position> position(double x, double y) {
        return Math.abs(x) + Math.abs(y) < 1e12 ? Optional.of(new Bus.Position(x, y)) : Optional.empty();
    }

    /** From GeoJSON. No answer depends on a position, so one that cannot be read is left out. */
    private static Optional<Bus.Position> point(Row row) {
        try {
            return row.cell("geo")
                    .map(geo -> geo.scalar() instanceof String ? geo.unwrapped() : geo)
                    .flatMap(geo -> geo.find("coordinates"))
                    .map(Json::items)
                    .filter(both -> both.size() >= 2)
                    .flatMap(both -> position(both.get(0).number(), both.get(1).number()));
        } catch (Refusal unreadable) {
            return Optional.empty();
        }
    }

    /** The bus that a column names. */
    Bus bus(Row row, String column) {
        Bus bus = feeder.buses.get(row.text(column));
        if (bus == null) {
            throw new Refusal(
                    column + " is " + Text.quoted(row.text(column)) + ", which is not in the table of buses",
                    "Correct it");
        }
        return bus;
    }

    boolean inService(Bus bus) {
        return inService.contains(bus.name());
    }

    /** Whether one end of a line or transformer is connected. The type is "l", "t" or "t3". */
    boolean closed(String type, Row element, Bus bus) {
        return inService(bus) && !open.contains(List.of(type, element.index, bus.name()));
    }

    Terminal terminal(Bus bus) {
        return new Terminal(bus.name(), phases);
    }

    Ports toEarth(Bus bus) {
        return Ports.wye(bus.name(), phases, 0);
    }

    /** Returns a diagonal matrix with the same value for each phase, and no coupling between phases. */
    Matrix alike(Complex value) {
        return Matrix.diagonal(phases.size(), value);
    }

    /** The ohms that count as 1 per unit at a voltage from phase to neutral. */
    static double baseOhm(double phaseV, double mva) {
        return 3 * phaseV * phaseV / (1e6 * mva);
    }

    /** The share of an element's rating that may be used. */
    static double usable(Row row) {
        double percent = row.number("max_loading_percent", 100);
        return row.number("df", 1) * (percent > 0 ? percent / 100 : 1);
    }
}
