package org.fairfeeder.formats.internal.meter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.fairfeeder.circuit.Supply;
import org.fairfeeder.formats.internal.Place;
import org.fairfeeder.formats.internal.Refusal;
import org.fairfeeder.formats.internal.Roll;
import org.fairfeeder.formats.internal.Spelling;
import org.fairfeeder.formats.internal.TableWriter;
import org.fairfeeder.formats.internal.TextFile;
import org.fairfeeder.formats.internal.table.Sheet;
import org.fairfeeder.formats.internal.table.Table;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.model.Series;
import org.fairfeeder.model.SourceVoltage;
import org.fairfeeder.text.Text;

/**
 * The columns of a table of source voltages. Each supply and phase is read as a meter of its own. Its voltage is a
 * channel like a price, which must cover every interval. Its angle is a channel like reactive power, which may be
 * wholly blank.
 */
final class SourceColumns {
    /** What one row is about. */
    private record Key(Supply supply, int phase) {}

    private static final String VOLTAGE = "voltage_v";
    private static final String ANGLE = "angle_deg";
    private static final List<String> KNOWN = List.of(VOLTAGE, "supply", "phase", ANGLE);
    private static final Map<String, String> ALSO =
            Map.of("voltage", VOLTAGE, "volts", VOLTAGE, "angle", ANGLE, "angle_degrees", ANGLE);

    /** A reading further than this share from the network's own voltage is in another unit, or is an outage. */
    private static final double MOST_CHANGE = 0.5;

    private final List<Supply> supplies;
    private final double scale;
    private final Map<String, Integer> found = new HashMap<>();
    private final Map<List<String>, String> names = new HashMap<>();
    private final Map<String, Key> keys = new HashMap<>();
    private final Set<List<String>> refused = new HashSet<>();
    private int problemsBefore;

    SourceColumns(List<Supply> supplies, double scale) {
        this.supplies = supplies;
        this.scale = scale;
    }

    /** Finds the columns by their headings, and returns those that hold readings. */
    List<Measure> find(Columns columns) {
        found.clear();
        problemsBefore = columns.store.notices.count();
        columns.request.columns("column").forEach(name -> {
            found.put(VOLTAGE, columns.require("column", name));
            columns.takeAsReadings(column(VOLTAGE), VOLTAGE);
        });
        for (int i : columns.free().toArray()) {
            String key = Table.key(columns.header.label(i));
            String name = ALSO.getOrDefault(key, key);
            if (KNOWN.contains(name) && found.putIfAbsent(name, i) == null) {
                columns.takeAsReadings(i, name);
            } else if (KNOWN.contains(name) && !(name.equals(VOLTAGE) && columns.request.has("column"))) {
                throw new Refusal("column " + name + " appears twice", "Remove one");
            }
        }
        if (column(VOLTAGE) < 0) {
            throw new Proposal(columns)
                    .with("column", Proposal.COLUMN)
                    .refusal(
                            "column " + VOLTAGE + " is missing",
                            "Give the volts from phase to neutral under that heading, or name the column that has them");
        } else if (column("supply") < 0 && supplies.size() > 1) {
            throw new Refusal(
                    "the network has several supplies, and column supply is missing",
                    "Add it, and name in each row " + choices());
        }
        columns.free().forEach(i -> ignore(columns, i));
        return Stream.concat(measure(columns, VOLTAGE, Flow.PRICE), measure(columns, ANGLE, Flow.REACTIVE))
                .toList();
    }

    private int column(String name) {
        return found.getOrDefault(name, -1);
    }

    private Stream<Measure> measure(Columns columns, String name, Flow flow) {
        return Stream.ofNullable(found.get(name)).map(column -> {
            Measure measure = new Measure(column, columns.header.headings.get(column));
            measure.meaning = Optional.of(new Meaning(flow, 1, name, "", false));
            // Readings in kW are the ones that are not converted.
            measure.unit = "kW";
            return measure;
        });
    }

    /** Ignoring a misspelt column would silently give its rows another meaning, so that is refused. */
    private void ignore(Columns columns, int column) {
        String label = columns.header.label(column);
        Optional<String> meant = Spelling.meant(
                Table.key(label),
                KNOWN.stream().filter(name -> column(name) < 0).toList());
        if (meant.isPresent()) {
            throw new Refusal(
                    "there is a column " + Text.quoted(label) + " but no column " + meant.get(),
                    "Rename it, minding the unit, or give it a quite different name if it is something else");
        } else if (!columns.header.isBlank(column) && !columns.request.has("column")) {
            columns.store.notices.warning(columns.place()
                    .notice(
                            "column " + Text.quoted(label) + " is ignored",
                            "The columns read are time, " + String.join(", ", KNOWN)));
        }
        columns.take(column, "not used");
    }

    private String choices() {
        return (supplies.size() > 1 ? "one of " : "")
                + Roll.list(supplies.stream().map(Supply::name).toList(), 5);
    }

    /**
     * Names the supply and phase of a row, in words that fit into a message. The result is empty if the row names
     * something that the network does not have. That is reported for the first such row.
     */
    Optional<String> nameIn(Sheet.Line line, Place place, Store store) {
        List<String> cells = List.of(line.cell(column("supply")), line.cell(column("phase")));
        if (!names.containsKey(cells) && !refused.contains(cells)) {
            refused.add(cells);
            store.row(place, () -> {
                Supply supply = supply(TextFile.composed(TableWriter.unguard(cells.get(0))));
                Key key = new Key(supply, phase(cells.get(1), supply));
                String name = (key.phase == SourceVoltage.ALL_PHASES ? "" : "phase " + key.phase + " of ") + "supply "
                        + Text.quoted(supply.name());
                // A message shortens a long name, so two supplies could share one.
                name += keys.getOrDefault(name, key).equals(key)
                        ? ""
                        : " (number " + (supplies.indexOf(supply) + 1) + ")";
                keys.put(name, key);
                names.put(cells, name);
            });
        }
        return Optional.ofNullable(names.get(cells));
    }

    private Supply supply(String name) {
        return supplies.stream()
                .filter(supply ->
                        name.isEmpty() ? supplies.size() == 1 : supply.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new Refusal(
                        name.isEmpty() ? "supply is blank" : "the network has no supply " + Text.quoted(name),
                        "Here and in any row like it, give " + choices()));
    }

    private static int phase(String cell, Supply supply) {
        String text = cell.toLowerCase(Locale.ROOT).replaceFirst("^l(?=\\d)|[.,]0+$", "");
        int phase = text.matches("[abc]")
                ? text.charAt(0) - 'a' + 1
                : text.matches("\\d{1,2}") ? Integer.parseInt(text) : 0;
        int count = supply.ports().size();
        if (!text.isEmpty() && (phase < 1 || phase > count)) {
            throw new Refusal(
                    "supply " + Text.quoted(supply.name()) + " has no phase " + Text.quoted(cell),
                    count == 1
                            ? "Leave the phase blank, since a balanced or single-phase supply has one voltage"
                            : "Give 1 to " + count + ", or a blank for all");
        }
        return phase;
    }

    /**
     * Scales and checks the voltages, before a mean can hide a wrong one. Angles are brought within half a turn of the
     * first, so that the mean of 179° and −179° is 180°.
     */
    void prepare(List<Readings> all, Columns columns) {
        // A cell that could not be read is held as 0, and has been reported already.
        boolean unreadable = columns.store.notices.count() > problemsBefore;
        for (Readings readings : all) {
            Run run = readings.run.orElseThrow();
            double[] values = run.value;
            if (readings.meaning.channel().equals(ANGLE)) {
                double first = Arrays.stream(values, 0, run.size)
                        .filter(Double::isFinite)
                        .findFirst()
                        .orElse(0);
                Arrays.setAll(values, i -> values[i] - 360 * Math.rint((values[i] - first) / 360));
            } else {
                Arrays.setAll(values, i -> values[i] * scale);
                check(readings, columns, unreadable);
            }
        }
    }

    /** A wrong voltage outside the case's intervals is dropped, so that no gap is filled from it. */
    private void check(Readings readings, Columns columns, boolean unreadable) {
        Run run = readings.run.orElseThrow();
        double[] values = run.value;
        double ownV = Objects.requireNonNull(keys.get(readings.meter)).supply.voltageV();
        Horizon horizon = columns.request.horizon.orElseThrow();
        long from = horizon.start().instant().getEpochSecond();
        long until = horizon.time(horizon.count()).instant().getEpochSecond();
        List<Integer> wrong = new ArrayList<>();
        int used = 0;
        for (int i = 0; i < run.size; i++) {
            boolean inside = run.start[i] + run.seconds > from && run.start[i] < until;
            boolean far = Math.abs(values[i] / ownV - 1) > MOST_CHANGE;
            used += inside ? 1 : 0;
            if (far && !inside) {
                values[i] = Double.NaN;
            } else if (far && !(unreadable && values[i] == 0)) {
                wrong.add(i);
            }
        }
        if (!wrong.isEmpty()) {
            columns.store.notices.problem(
                    run.file,
                    run.line[wrong.get(0)],
                    readings.meter + " is at " + Text.plain(Text.significant(values[wrong.get(0)], 6))
                            + " V, and the network has it at "
                            + Text.plain(Text.significant(ownV, 6)) + " V"
                            + (wrong.size() > 1
                                    ? "; " + Text.count(wrong.size() - 1L, "more row is", "more rows are")
                                            + " as far off"
                                    : ""),
                    2 * wrong.size() > used
                            ? "Give the supply's volts from phase to neutral. To convert per unit, kV or another voltage level, give "
                                    + columns.request.give("scale", "FACTOR")
                            : "Correct it, or leave it blank and give " + columns.request.give("fill", "linear"));
        }
    }

    /** The source voltages that the meters stand for. */
    List<SourceVoltage> voltages(Map<String, Meter> meters) {
        List<SourceVoltage> voltages = new ArrayList<>();
        meters.forEach((name, meter) -> {
            Key key = Objects.requireNonNull(keys.get(name));
            voltages.add(new SourceVoltage(
                    key.supply.name(), key.phase, Series.of(meter.demandKw), meter.demandKvar.map(Series::of)));
        });
        return voltages;
    }
}
