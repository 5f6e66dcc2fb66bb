package org.fairfeeder.formats.internal.matpower;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import org.fairfeeder.circuit.Branch;
import org.fairfeeder.circuit.Bus;
import org.fairfeeder.circuit.Circuit;
import org.fairfeeder.circuit.Complex;
import org.fairfeeder.circuit.Matrix;
import org.fairfeeder.circuit.Ports;
import org.fairfeeder.circuit.Shunt;
import org.fairfeeder.circuit.Supply;
import org.fairfeeder.circuit.Terminal;
import org.fairfeeder.circuit.Transformer;
import org.fairfeeder.circuit.Winding;
import org.fairfeeder.formats.internal.Notices;
import org.fairfeeder.formats.internal.Place;
import org.fairfeeder.formats.internal.Refusal;
import org.fairfeeder.formats.internal.Roll;
import org.fairfeeder.formats.internal.feeder.Equipment;
import org.fairfeeder.formats.internal.feeder.Feeder;
import org.fairfeeder.text.Text;

/** Reads a MATPOWER case as a balanced circuit. Its buses are named by their numbers. */
public final class MatpowerReader {
    private static final int HOLDS_VOLTAGE = 2;
    private static final int REFERENCE = 3;
    private static final int ISOLATED = 4;

    /** One row of a matrix. Its columns are counted from 1, as in MATPOWER's manual. */
    private record Row(Block matrix, int index, Place place) {
        double get(int column) {
            return matrix.get(index, column - 1);
        }
    }

    private final Feeder feeder;
    private final Notices notices;
    private final Map<String, Row> busRows = new HashMap<>();
    private final Set<String> controlled = new HashSet<>();
    private final Roll warnings = new Roll();
    private double baseMva;

    private MatpowerReader(Path file, Notices notices) {
        feeder = new Feeder(file);
        feeder.balanced = true;
        this.notices = notices;
    }

    /** Reads the file. The returned feeder is complete only if no problem was reported. */
    public static Feeder read(Path file, String text, Notices notices) {
        MatpowerReader reader = new MatpowerReader(file, notices);
        Statements statements = new Statements(text);
        try {
            statements.run();
        } catch (Refusal refusal) {
            notices.problem(file, statements.lexer.line, refusal.problem, refusal.remedy);
            return reader.feeder;
        }
        reader.addAll(statements);
        return reader.feeder;
    }

    private void addAll(Statements statements) {
        Optional<Block> base = statements.field("baseMVA").filter(Block::isScalar);
        baseMva = base.map(value -> value.values[0]).orElse(Double.NaN);
        if (!(baseMva > 0)) {
            notices.problem(
                    feeder.file,
                    base.map(value -> value.lines[0]).orElse(1),
                    "the case has no baseMVA above 0",
                    "Add a line such as mpc.baseMVA = 10;");
            baseMva = 1;
        }
        if (forEach(statements, "bus", 13, this::addBus)) {
            forEach(statements, "gen", 8, this::addGenerator);
            forEach(statements, "branch", 11, this::addBranch);
        }
        for (String name : List.of("dcline", "bus3p", "busdc")) {
            statements
                    .field(name)
                    .filter(matrix -> matrix.values.length > 0)
                    .ifPresent(matrix -> notices.problem(
                            feeder.file,
                            matrix.lines[0],
                            name + " is not supported",
                            "Model it with loads and generators"));
        }
        warnings.call(notices::warning);
    }

    private boolean forEach(Statements statements, String name, int leastColumns, Consumer<Row> reader) {
        Block matrix = statements.field(name).orElse(null);
        if (matrix == null || (matrix.rows > 0 && matrix.columns < leastColumns)) {
            notices.problem(
                    feeder.file,
                    matrix == null ? 1 : matrix.lines[0],
                    "the case has no matrix " + name + " of " + leastColumns + " columns or more",
                    "Give it in MATPOWER's case format");
            return false;
        } else if (matrix.rows > Circuit.MAX_SIZE) {
            notices.problem(
                    feeder.file,
                    matrix.lines[0],
                    name + " has more than " + Circuit.MAX_SIZE + " rows",
                    "Split the case");
            return false;
        }
        for (int i = 0; i < matrix.rows && !notices.full(feeder.file); i++) {
            Row row = new Row(matrix, i, new Place(feeder.file, matrix.lines[i]));
            notices.guard(row.place, name + " row " + (i + 1), () -> reader.accept(row));
        }
        return true;
    }

    private void addBus(Row row) {
        String name = Text.plain(row.get(1));
        if (busRows.putIfAbsent(name, row) != null) {
            throw new Refusal("bus " + name + " is listed twice", "Give each its own number");
        } else if (!List.of(1.0, 2.0, 3.0, 4.0).contains(row.get(2))) {
            throw new Refusal("its type is " + Text.plain(row.get(2)), "Give 1, 2, 3 or 4");
        } else if (row.get(10) == 0) {
            warnings.add(
                    row.place,
                    name,
                    "a bus has no baseKV, so its volts are for 1 kV and only its per-unit voltage has meaning",
                    "Give baseKV");
            feeder.unimportable.add(new Place(feeder.file, row.matrix.lines[0])
                    .notice("a bus has no baseKV, and a case needs volts", "Give every bus its baseKV"));
        }
        double baseV = baseV(name);
        feeder.buses.put(name, Bus.of(name, baseV));
        feeder.allowedPu.put(name, new Complex(row.get(13), row.get(12)));
        if (row.get(2) != ISOLATED && (row.get(3) != 0 || row.get(4) != 0)) {
            feeder.equipment.add(new Equipment(
                    Equipment.Role.DEMAND,
                    "load " + name,
                    row.place,
                    toEarth(name),
                    baseV,
                    new Complex(row.get(3), row.get(4)).times(1000)));
        }
        if (row.get(5) != 0 || row.get(6) != 0) {
            feeder.shunts.add(new Shunt(
                    "shunt " + name,
                    toEarth(name),
                    Matrix.diagonal(1, new Complex(row.get(5), row.get(6)).times(1e6 / (3 * baseV * baseV)))));
        }
    }

    private Row busRow(String name) {
        Row row = busRows.get(name);
        if (row == null) {
            throw new Refusal("there is no bus " + name, "Correct the number");
        }
        return row;
    }

    private double baseV(String bus) {
        double kv = busRow(bus).get(10);
        return 1000 * (kv == 0 ? 1 : kv) / Math.sqrt(3);
    }

    private static Ports toEarth(String bus) {
        return Ports.wye(bus, List.of(1), 0);
    }

    /**
     * Adds a generator. At a PV or reference bus, the first generator in service sets the voltage. All the generators
     * at a reference bus become one source.
     */
    private void addGenerator(Row row) {
        String bus = Text.plain(row.get(1));
        double type = busRow(bus).get(2);
        if (!(row.get(8) > 0) || type == ISOLATED) {
            return;
        }
        boolean first = controlled.add(bus);
        if (type == REFERENCE && first) {
            feeder.supplies.add(Supply.ideal(
                    "gen " + (row.index + 1),
                    toEarth(bus),
                    row.get(6) * baseV(bus),
                    busRow(bus).get(9)));
        } else if (type != REFERENCE) {
            Equipment equipment = new Equipment(
                    Equipment.Role.GENERATION,
                    "gen " + (row.index + 1),
                    row.place,
                    toEarth(bus),
                    baseV(bus),
                    new Complex(row.get(2), row.get(3)).times(-1000));
            equipment.heldV = type == HOLDS_VOLTAGE && first
                    ? OptionalDouble.of(row.get(6) * baseV(bus))
                    : OptionalDouble.empty();
            feeder.equipment.add(equipment);
        }
    }

    /** A branch is a transformer if it has a ratio or a shift, or joins buses of different voltage. */
    private void addBranch(Row row) {
        String from = Text.plain(row.get(1));
        String to = Text.plain(row.get(2));
        if (busRow(from).get(2) == ISOLATED || busRow(to).get(2) == ISOLATED || row.get(11) == 0) {
            return;
        }
        String name = "branch " + (row.index + 1) + " from " + from + " to " + to;
        Complex seriesPu = new Complex(row.get(3), row.get(4));
        Complex chargingPu = new Complex(0, row.get(5));
        double ratedKva = row.get(6) > 0 ? 1000 * row.get(6) : Double.POSITIVE_INFINITY;
        double tap = row.get(9) == 0 ? 1 : row.get(9);
        if (tap == 1 && row.get(10) == 0 && baseV(from) == baseV(to)) {
            double baseOhm = 3 * baseV(from) * baseV(from) / (1e6 * baseMva);
            feeder.branches.add(new Branch(
                    name,
                    Terminal.of(from, 1),
                    Terminal.of(to, 1),
                    Matrix.diagonal(1, seriesPu.times(baseOhm)),
                    Matrix.diagonal(1, chargingPu.times(1 / baseOhm)),
                    1000 * ratedKva / (3 * baseV(from)),
                    false));
        } else {
            feeder.transformers.add(new Transformer(
                    name,
                    new Winding(toEarth(from), baseV(from), tap, chargingPu.times(0.5)),
                    new Winding(toEarth(to), baseV(to), 1, chargingPu.times(0.5)),
                    1000 * baseMva,
                    seriesPu,
                    row.get(10),
                    0,
                    ratedKva));
        }
    }
}
