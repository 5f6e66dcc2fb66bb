package org.fairfeeder.formats.internal.table;

import java.nio.file.Path;
import java.util.Map;
import org.fairfeeder.formats.internal.Notices;
import org.fairfeeder.formats.internal.Refusal;
import org.fairfeeder.formats.internal.TableWriter;
import org.fairfeeder.text.Text;

/** One row of a {@link Table}. A cell that cannot be read is reported, and comes back as NaN or empty text. */
public final class TableRow {
    private final Path file;
    private final Map<String, Integer> columns;
    private final Notices notices;
    private final Decimals decimals;
    private Sheet.Line line;

    TableRow(Path file, Map<String, Integer> columns, Sheet.Line header, Decimals decimals, Notices notices) {
        this.file = file;
        this.columns = columns;
        this.decimals = decimals;
        this.notices = notices;
        line = header;
    }

    void moveTo(Sheet.Line next) {
        line = next;
    }

    public long line() {
        return line.number();
    }

    /** Whether the header has a column. */
    public boolean has(String column) {
        return columns.containsKey(column);
    }

    /** A cell, or empty text if it or its column is absent. */
    public String cell(String column) {
        return line.cell(columns.getOrDefault(column, -1));
    }

    /** A name that must be there. */
    public String name(String column) {
        String cell = cell(column);
        if (cell.isEmpty() && has(column)) {
            unreadable(column, column + " is blank", "Give a name");
        }
        return TableWriter.unguard(cell);
    }

    /** A number that may be left out. */
    public double number(String column, double whenBlank) {
        return cell(column).isEmpty() ? whenBlank : number(column);
    }

    /** A number that must be there. */
    public double number(String column) {
        String cell = cell(column);
        if (!has(column)) {
            return Double.NaN;
        } else if (cell.isEmpty()) {
            unreadable(column, column + " is blank", "Give a number");
            return Double.NaN;
        }
        try {
            return decimals.parse(cell, column, line());
        } catch (Refusal refusal) {
            unreadable(column, refusal.problem, refusal.remedy);
            return Double.NaN;
        }
    }

    /** True or false, which may be left out. Yes and no, and 1 and 0, are accepted too. */
    public boolean flag(String column, boolean whenBlank) {
        String cell = cell(column);
        if (cell.matches("(?i)true|yes|1([.,]0+)?")) {
            return true;
        } else if (cell.matches("(?i)false|no|0([.,]0+)?")) {
            return false;
        } else if (!cell.isEmpty()) {
            unreadable(
                    column,
                    column + " is " + Text.quoted(cell),
                    "Give true or false, or leave the cell blank for " + whenBlank);
        }
        return whenBlank;
    }

    /** Reports a cell of this row. */
    public void unreadable(String column, String cause, String remedy) {
        notices.unreadable(file, line(), column, cause, remedy);
    }
}
