package org.fairfeeder.formats.internal.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.fairfeeder.formats.Notice;
import org.fairfeeder.formats.internal.Notices;
import org.fairfeeder.formats.internal.Refusal;
import org.fairfeeder.formats.internal.Spelling;
import org.fairfeeder.text.Text;
import org.jspecify.annotations.Nullable;

/** A table with named columns: in any order and letter case, with extra ones, and with rows above its header. */
public final class Table {
    private static final String UNIT = "[km]?(w|wh|va|a|ohm)";

    private final Path file;
    private final List<String> required;
    private final List<String> known = new ArrayList<>();
    private final Notices notices;
    private Map<String, String> otherNames = Map.of();
    private long headerLine;

    /** A table with these columns, in lower case. */
    public Table(Path file, List<String> required, List<String> optional, Notices notices) {
        this.file = file;
        this.required = required;
        this.notices = notices;
        known.addAll(required);
        known.addAll(optional);
    }

    /**
     * Names the columns that earlier releases ignored, each with a pattern of the other headings that people use for it. A case
     * with such a heading must still open. So it is read if it ends in the column's whole name, and otherwise gets a warning.
     */
    public Table withOtherNames(Map<String, String> patterns) {
        otherNames = patterns;
        return this;
    }

    /** A heading in lower case with an underscore between its words, so that "R (ohm)" is r_ohm. */
    public static String key(String heading) {
        StringBuilder key = new StringBuilder();
        boolean apart = false;
        for (char c : heading.toLowerCase(Locale.ROOT).toCharArray()) {
            if (Character.isLetterOrDigit(c)) {
                key.append(apart && !key.isEmpty() ? "_" : "").append(c);
            }
            apart = !Character.isLetterOrDigit(c);
        }
        return key.toString();
    }

    /**
     * Hands over each row in turn. The row object is reused.
     *
     * @param maxRows the most rows that the table may have
     * @return whether the file was read to its end
     */
    public boolean read(long maxRows, Consumer<TableRow> each) {
        int before = notices.count();
        Sheet sheet = Sheet.open(file, notices).stream().findFirst().orElse(null);
        Sheet.Line header = sheet == null ? null : header(sheet.head());
        if (sheet == null || header == null) {
            if (notices.count() == before) {
                notices.problem(
                        file,
                        1,
                        sheet == null || sheet.head().isEmpty() ? "the file is empty" : "there is no header",
                        "Start with the line " + String.join(",", required));
            }
            return false;
        }
        headerLine = header.number();
        Decimals decimals = new Decimals(sheet);
        TableRow row = new TableRow(file, columns(header), header, decimals, notices);
        long[] rows = {0};
        boolean whole = sheet.read(line -> {
            if (line.number() > headerLine && ++rows[0] > maxRows) {
                notices.pastLimit(new Notice(
                        file, line.number(), "the table has more than " + maxRows + " rows", "Split the case"));
            } else if (line.number() > headerLine && !(rows[0] == 1 && isUnits(header, line))) {
                sheet.checkWidth(line, header.cells().size());
                row.moveTo(line);
                each.accept(row);
            }
            return rows[0] <= maxRows;
        });
        decimals.finish();
        return whole && rows[0] <= maxRows;
    }

    /**
     * Whether a row holds only units, under headings that end in a unit. Reports a problem if a unit differs from the
     * one in its heading.
     */
    private boolean isUnits(Sheet.Line header, Sheet.Line line) {
        List<Integer> worded = IntStream.range(0, line.width())
                .filter(i -> !key(line.cell(i)).isEmpty())
                .boxed()
                .toList();
        if (!worded.stream()
                .allMatch(i -> key(header.cell(i)).matches(".+_" + UNIT)
                        && unit(line.cell(i)).matches(UNIT))) {
            return false;
        }
        worded.stream()
                .filter(i -> !unit(header.cell(i)).equals(unit(line.cell(i))))
                .map(i -> unitsDiffer(header.cell(i), line.cell(i)))
                .forEach(differ -> notices.problem(file, line.number(), differ.problem, differ.remedy));
        return true;
    }

    private static String unit(String text) {
        return key(text).replaceFirst(".*_", "").replaceFirst("ohms|ω", "ohm");
    }

    /** Returns the refusal for a row of units that contradicts its header. */
    public static Refusal unitsDiffer(String heading, String unit) {
        return new Refusal(
                "column " + Text.quoted(heading) + " has the unit " + Text.quoted(unit) + " under it",
                "Make the heading, the unit and the values agree");
    }

    /**
     * Returns the row that names the most known columns, or null if no row names any. A tie goes to the earlier row.
     */
    private Sheet.@Nullable Line header(List<Sheet.Line> head) {
        Sheet.Line best = null;
        int most = 0;
        for (int i = 0; i < head.size() && most < required.size(); i++) {
            Set<String> names = new HashSet<>();
            head.get(i).cells().forEach(cell -> names.add(key(cell)));
            names.retainAll(known);
            if (names.size() > most) {
                most = names.size();
                best = head.get(i);
            }
        }
        return best;
    }

    private Optional<String> meant(String heading, List<String> absent) {
        return absent.stream()
                .filter(column -> otherNames.containsKey(column) && heading.matches(otherNames.get(column)))
                .findFirst()
                .or(() -> Spelling.meant(heading, absent)
                        .filter(column -> !otherNames.containsKey(column) || !column.startsWith(heading + "_")));
    }

    private Map<String, Integer> columns(Sheet.Line header) {
        Map<String, Integer> columns = new HashMap<>();
        Map<String, Integer> unknown = new LinkedHashMap<>();
        for (int i = 0; i < header.width(); i++) {
            String name = key(header.cell(i));
            if (!known.contains(name)) {
                unknown.putIfAbsent(name, i);
            } else if (columns.putIfAbsent(name, i) != null) {
                notices.problem(file, headerLine, "column " + name + " appears twice", "Remove one");
            }
        }
        List<String> absent = new ArrayList<>(known);
        absent.removeAll(columns.keySet());
        for (Map.Entry<String, Integer> heading : unknown.entrySet()) {
            String name = heading.getKey();
            Optional<String> meant = meant(name, absent);
            if (meant.filter(otherNames::containsKey).isPresent()) {
                String column = meant.orElseThrow();
                boolean read = name.endsWith("_" + column) && name.matches(otherNames.getOrDefault(column, ""));
                if (read) {
                    absent.remove(column);
                    columns.put(column, heading.getValue());
                }
                notices.warning(
                        file,
                        headerLine,
                        "column " + Text.quoted(name) + (read ? " is read as " + column : " is ignored"),
                        "If it means " + column + ", rename it, and mind the unit");
            } else if (meant.isPresent()) {
                // Ignoring a misspelt optional column would silently drop a limit.
                absent.remove(meant.get());
                notices.silence(file, meant.get());
                notices.problem(
                        file,
                        headerLine,
                        "there is a column " + Text.quoted(name) + " but no column " + meant.get(),
                        "Rename it, minding the unit, or give it a quite different name if it is something else");
            } else if (!name.isEmpty()) {
                notices.warning(
                        file,
                        headerLine,
                        "column " + Text.quoted(name) + " is ignored",
                        "The columns read are " + String.join(", ", known));
            }
        }
        for (String name : absent) {
            if (required.contains(name)) {
                notices.silence(file, name);
                notices.problem(
                        file,
                        headerLine,
                        "column " + name + " is missing",
                        "The header needs " + String.join(",", required));
            }
        }
        return columns;
    }
}
