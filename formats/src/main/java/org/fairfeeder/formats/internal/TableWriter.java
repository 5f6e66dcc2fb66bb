package org.fairfeeder.formats.internal;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.fairfeeder.text.Text;

/** Writes a CSV table cell by cell. A user's text is never written so that a spreadsheet would run it. */
public final class TableWriter {
    private static final String FORMULA_STARTS = "=+-@\t\r";

    private final CsvWriter csv;
    private final List<String> cells = new ArrayList<>();

    /** Starts a table with a header of names between commas. */
    public TableWriter(Writer out, String header) {
        csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).bufferSize(0).build(out);
        csv.writeRecord(header.split(",", -1));
    }

    /** Adds a user's text, behind an apostrophe if it starts like a formula. */
    public TableWriter name(String text) {
        return word(needsGuard(text) ? "'" + text : text);
    }

    /** Adds text of our own. */
    public TableWriter word(String text) {
        cells.add(text);
        return this;
    }

    /** Adds a number to a fixed count of decimals. */
    public TableWriter number(double value, int decimals) {
        return word(Text.fixed(value, decimals));
    }

    /** Adds a number, or a blank if there is none. */
    public TableWriter number(OptionalDouble value, int decimals) {
        return value.isPresent() ? number(value.getAsDouble(), decimals) : word("");
    }

    /** Adds a number that reads back exactly, or a blank for an absent limit. */
    public TableWriter exact(double value) {
        return word(Double.isInfinite(value) ? "" : Text.plain(value));
    }

    public void endRow() {
        csv.writeRecord(cells);
        cells.clear();
    }

    /**
     * Removes the apostrophe that {@link #name} added. Also normalises accents to Unicode NFC, the form in which names
     * are compared.
     */
    public static String unguard(String cell) {
        return TextFile.composed(cell.startsWith("'") && needsGuard(cell.substring(1)) ? cell.substring(1) : cell);
    }

    /**
     * Whether text starts like a formula, after any leading apostrophes. Text that already has such apostrophes gets
     * one more, so that every name reads back unchanged.
     */
    private static boolean needsGuard(String text) {
        int first = 0;
        while (first < text.length() && text.charAt(first) == '\'') {
            first++;
        }
        return first < text.length() && FORMULA_STARTS.indexOf(text.charAt(first)) >= 0;
    }
}
