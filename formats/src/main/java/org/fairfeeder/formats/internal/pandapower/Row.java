package org.fairfeeder.formats.internal.pandapower;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.fairfeeder.circuit.Complex;
import org.fairfeeder.formats.internal.Json;
import org.fairfeeder.formats.internal.Place;
import org.fairfeeder.formats.internal.Refusal;
import org.fairfeeder.text.Text;
import org.jspecify.annotations.Nullable;

/** One row of a table, under today's column names and in today's units. A missing value is NaN, null or absent. */
final class Row {
    /** What version 1 called some columns. It also started with vsc the columns that now start with vk. */
    private static final Map<String, String> FORMERLY = Map.of(
            "tap_min",
            "tp_min",
            "tap_max",
            "tp_max",
            "tap_side",
            "tp_side",
            "tap_pos",
            "tp_pos",
            "tap_neutral",
            "tp_mid",
            "tap_step_percent",
            "tp_st_percent",
            "tap_step_degree",
            "tp_st_degree",
            "tap_phase_shifter",
            "tp_phase_shifter",
            "max_i_ka",
            "imax_ka");

    final String table;
    final String index;
    final Place place;

    private final Map<String, Json> cells;

    Row(String table, String index, Place place, Map<String, Json> cells) {
        this.table = table;
        this.index = index;
        this.place = place;
        this.cells = cells;
    }

    /** A value as text, with a whole number written as one. */
    static String label(@Nullable Object value) {
        return value instanceof Double number
                ? (Double.isNaN(number) ? "" : Text.plain(number))
                : value == null ? "" : value.toString().strip();
    }

    /** A scalar, which numpy may have wrapped with its type. */
    static @Nullable Object scalar(Json json) {
        return json.find("_object").orElse(json).scalar();
    }

    String fullName() {
        return table + " " + index;
    }

    /** Its own name, or else its table and index. */
    String name() {
        return text("name").isEmpty() ? fullName() : text("name");
    }

    Set<String> columns() {
        return cells.keySet();
    }

    Optional<Json> cell(String column) {
        Json cell = cells.get(column);
        return Optional.ofNullable(
                cell != null
                        ? cell
                        : cells.get(
                                column.startsWith("vk")
                                        ? "vsc" + column.substring(2)
                                        : FORMERLY.getOrDefault(column, column)));
    }

    String text(String column) {
        return label(cell(column).map(Row::scalar).orElse(null));
    }

    boolean flag(String column, boolean whenMissing) {
        String text = text(column).toLowerCase(Locale.ROOT);
        if (!List.of("", "true", "false", "1", "0").contains(text)) {
            throw new Refusal(column + " is " + Text.quoted(text), "Give true or false");
        }
        return text.isEmpty() ? whenMissing : text.equals("true") || text.equals("1");
    }

    /**
     * Returns a column's number, or {@code whenMissing}. Columns from pandapower 1 are converted, because that version
     * used kW instead of MW and counted generation as negative.
     */
    double number(String column, double whenMissing) {
        String formerly = column.replaceFirst("_m(w|var|va|wh)$", "_k$1");
        if (!cells.containsKey(column) && !formerly.equals(column) && cells.containsKey(formerly)) {
            double kilo = number(formerly, Double.NaN);
            return Double.isNaN(kilo)
                    ? whenMissing
                    : kilo / (table.endsWith("gen") && !column.equals("sn_mva") ? -1000 : 1000);
        }
        Object value = cell(column).map(Row::scalar).orElse(null);
        if (value instanceof Double number) {
            return Double.isNaN(number) ? whenMissing : number;
        } else if (value != null && !"nan".equalsIgnoreCase(value.toString())) {
            throw new Refusal(column + " is " + Text.quoted(value.toString()), "Give a number");
        }
        return whenMissing;
    }

    /** A number that must be there. */
    double number(String column) {
        double number = number(column, Double.NaN);
        if (!Double.isFinite(number)) {
            boolean sequence = column.contains("0") || column.contains("_max");
            throw new Refusal(
                    column + " is missing",
                    sequence
                            ? "A three-phase model needs it; add it, or ask for the balanced model"
                            : "Give it a value");
        }
        return number;
    }

    double positive(String column) {
        if (!(number(column) > 0)) {
            throw new Refusal(column + " is " + Text.plain(number(column)), "Give a value above 0");
        }
        return number(column);
    }

    /** Two columns in MW and Mvar, as kW and kvar. */
    Complex kva(String activeColumn, String reactiveColumn) {
        return new Complex(number(activeColumn), number(reactiveColumn)).times(1000);
    }
}
