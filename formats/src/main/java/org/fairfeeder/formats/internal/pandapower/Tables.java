package org.fairfeeder.formats.internal.pandapower;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.fairfeeder.formats.internal.Json;
import org.fairfeeder.formats.internal.Notices;
import org.fairfeeder.formats.internal.Place;
import org.fairfeeder.formats.internal.Refusal;

/** The tables of a network, in any of the layouts that pandapower has saved them in. */
final class Tables {
    final Path file;
    final Json net;

    private final Notices notices;
    private final Map<String, List<Row>> read = new HashMap<>();

    Tables(Path file, Json root, Notices notices) {
        this.file = file;
        this.notices = notices;
        net = unwrap(root);
        if (net.find("bus").isEmpty()) {
            throw new Refusal(
                    "this JSON has no table of buses, so it is not a pandapower network",
                    "Save one with pandapower.to_json");
        }
    }

    /**
     * Returns the content of a saved object. The file may wrap the object with its class name, and may hold the content
     * as JSON inside a string.
     */
    static Json unwrap(Json json) {
        Json inner = json.find("_object").orElse(json);
        return inner.scalar() instanceof String ? inner.unwrapped() : inner;
    }

    /** The network's own values, such as its frequency. Some old versions keep them in a table. */
    Row parameters() {
        Json holder =
                net.find("parameters").flatMap(table -> table.find("parameter")).orElse(net);
        return new Row("network", "", new Place(file, holder.line), holder.members());
    }

    /** The names of the tables that describe the network, and not results. */
    List<String> names() {
        List<String> names = new ArrayList<>();
        net.members().forEach((name, value) -> {
            boolean table = value.find("_class")
                    .map(type -> Row.label(type.scalar()).endsWith("DataFrame"))
                    .orElse(value.find("in_service").isPresent());
            if (table && !name.startsWith("res_") && !name.startsWith("_")) {
                names.add(name);
            }
        });
        return names;
    }

    /** Every row of a table, which may be absent. */
    List<Row> rows(String name) {
        return read.computeIfAbsent(name, unused -> {
            List<Row> rows = new ArrayList<>();
            net.find(name)
                    .ifPresent(table -> notices.guard(
                            new Place(file, table.line), "table " + name, () -> fill(rows, name, unwrap(table))));
            return rows;
        });
    }

    /** Reads each row that is in service. One that is refused does not stop the others. */
    void forEach(String name, Consumer<Row> reader) {
        for (Row row : rows(name)) {
            if (!notices.full(file)) {
                notices.guard(row.place, row.fullName(), () -> {
                    if (row.flag("in_service", true)) {
                        reader.accept(row);
                    }
                });
            }
        }
    }

    private void fill(List<Row> rows, String name, Json table) {
        Place place = new Place(file, table.line);
        Map<String, Map<String, Json>> byIndex = new LinkedHashMap<>();
        if (table.find("data").isPresent() && table.find("columns").isPresent()) {
            List<String> columns = table.get("columns").items().stream()
                    .map(column -> Row.label(column.scalar()))
                    .toList();
            List<Json> indices = table.get("index").items();
            List<Json> data = table.get("data").items();
            for (int i = 0; i < Math.max(indices.size(), data.size()); i++) {
                Map<String, Json> cells = new HashMap<>();
                if (indices.size() != data.size()
                        || data.get(i).items().size() != columns.size()
                        || byIndex.put(Row.label(indices.get(i).scalar()), cells) != null) {
                    throw new Refusal(
                            "row " + (i + 1) + " does not fit the columns, or has no index of its own",
                            "Save the network again with pandapower.to_json");
                }
                for (int j = 0; j < columns.size(); j++) {
                    cells.put(columns.get(j), data.get(i).items().get(j));
                }
            }
        } else {
            table.members()
                    .forEach((column, cells) -> cells.members()
                            .forEach((index, cell) -> byIndex.computeIfAbsent(index, unused -> new HashMap<>())
                                    .put(column, cell)));
        }
        byIndex.forEach((index, cells) -> rows.add(new Row(name, index, place, cells)));
    }
}
