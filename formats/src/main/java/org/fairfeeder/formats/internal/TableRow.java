package org.fairfeeder.formats.internal;

import de.siegmar.fastcsv.reader.CsvRecord;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.fairfeeder.internal.util.Text;

/** One row of a {@link Table}. A cell that cannot be read is reported, and comes back as NaN or empty text. */
public final class TableRow {
    private final Path file;
    private final Map<String, Integer> columns;
    private final Notices notices;
    private final int width;
    private List<String> cells = List.of();
    private long line;

    /** The table's decimal mark, once a number has shown it. */
    private char decimalMark;

    TableRow(Path file, Map<String, Integer> columns, List<String> header, long headerLine, Notices notices) {
        this.file = file;
        this.columns = columns;
        this.notices = notices;
        width = header.size();
        line = headerLine;
    }

    /** Moves to a record, and says whether it holds anything. */
    boolean moveTo(CsvRecord record, long itsLine) {
        cells = record.getFields();
        line = itsLine;
        int filled = cells.size();
        while (filled > 0 && trim(cells.get(filled - 1)).isEmpty()) {
            filled--;
        }
        if (filled > width) {
            notices.problem(
                    file,
                    line,
                    "the row has " + filled + " cells, but the header has " + width,
                    "Put quotes round a cell that holds the separator");
        }
        return filled > 0;
    }

    /** Takes off spaces, including the no-break ones that spreadsheets leave. */
    static String trim(String cell) {
        return cell.replace('\u00A0', ' ').strip();
    }

    public long line() {
        return line;
    }

    /** Whether the header has a column. */
    public boolean has(String column) {
        return columns.containsKey(column);
    }

    /** A cell, or empty text if it or its column is absent. */
    public String cell(String column) {
        Integer index = columns.get(column);
        return index == null || index >= cells.size() ? "" : trim(cells.get(index));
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
        double value = parse(cell);
        char mark = cell.indexOf(',') >= 0 ? ',' : cell.indexOf('.') >= 0 ? '.' : decimalMark;
        if (!Double.isFinite(value)) {
            unreadable(
                    column,
                    column + " is " + Text.quoted(cell) + ", which is not a finite number",
                    "Give digits alone, with no unit or thousands separator");
            return Double.NaN;
        } else if (decimalMark != 0 && mark != decimalMark) {
            unreadable(
                    column,
                    column + " is " + Text.quoted(cell) + ", but earlier numbers have '" + decimalMark
                            + "' as their decimal mark",
                    "Use one decimal mark, and no thousands separator");
            return Double.NaN;
        }
        decimalMark = mark;
        return value;
    }

    /** Java's own parser also takes "NaN", hexadecimal and suffixes such as "5d", which no table means. */
    private static double parse(String cell) {
        String text = cell.replace(',', '.').replace('\u2212', '-');
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if ((c < '0' || c > '9') && ".+-eE".indexOf(c) < 0) {
                return Double.NaN;
            }
        }
        try {
            return Double.parseDouble(text);
        } catch (NumberFormatException notANumber) {
            return Double.NaN;
        }
    }

    /** Reports a cell of this row. */
    public void unreadable(String column, String cause, String remedy) {
        notices.unreadable(file, line, column, cause, remedy);
    }
}
