package org.fairfeeder.formats.internal;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.fairfeeder.internal.util.Text;

/**
 * The one reader of tables. It streams rows, and takes commas, semicolons or tabs, columns in any order and letter
 * case, extra columns, rows above the header, blank rows and padded cells.
 */
public final class Table {
    private static final long MAX_BYTES = 2L << 30;
    private static final int MAX_CELL_CHARS = 1 << 16;

    /** The header must start within this many characters of the top. */
    private static final int HEAD_CHARS = 1 << 15;

    private final Path file;
    private final List<String> required;
    private final List<String> known = new ArrayList<>();
    private final Notices notices;
    private char separator = ',';
    private int headerLine;

    /** A table with these columns, in lower case. */
    public Table(Path file, List<String> required, List<String> optional, Notices notices) {
        this.file = file;
        this.required = required;
        this.notices = notices;
        known.addAll(required);
        known.addAll(optional);
    }

    /**
     * Hands over each row in turn. The row object is reused.
     *
     * @param maxRows the most rows that the table may have
     * @return whether the file was read to its end
     */
    public boolean read(long maxRows, Consumer<TableRow> each) {
        TableRow row = null;
        try (BufferedReader text = TextFile.open(file, MAX_BYTES, notices)) {
            if (text == null || !findHeader(text)) {
                return false;
            }
            long rows = 0;
            for (CsvRecord record : CsvReader.builder()
                    .fieldSeparator(separator)
                    .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                    .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                    .trimWhitespacesAroundQuotes(separator != '\t')
                    .allowUnclosedQuote(false)
                    .maxBufferSize(MAX_CELL_CHARS)
                    .ofCsvRecord(text)) {
                long line = headerLine - 1 + record.getStartingLineNumber();
                if (row == null) {
                    row = new TableRow(file, columns(record), record.getFields(), line, notices);
                } else if (row.moveTo(record, line)) {
                    if (++rows > maxRows) {
                        notices.problem(file, line, "the table has more than " + maxRows + " rows", "Split the case");
                        return false;
                    }
                    each.accept(row);
                }
                if (notices.full(file)) {
                    return false;
                }
            }
            return true;
        } catch (CsvParseException malformed) {
            notices.problem(
                    file,
                    row == null ? headerLine : row.line() + 1,
                    "a quote is not closed, text follows one, or a cell is longer than " + MAX_CELL_CHARS
                            + " characters",
                    "Put quotes round whole cells, and double a quote inside one");
        } catch (IOException failure) {
            TextFile.cannotRead(file, failure, notices);
        } catch (UncheckedIOException failure) {
            TextFile.cannotRead(file, new IOException(failure.getMessage(), failure), notices);
        }
        return false;
    }

    /** The header is the line that names most columns, under the separator that makes it so. Leaves the text there. */
    private boolean findHeader(BufferedReader text) throws IOException {
        char[] head = new char[HEAD_CHARS];
        text.mark(HEAD_CHARS + 1);
        int length = 0;
        for (int read; length < head.length && (read = text.read(head, length, head.length - length)) > 0; ) {
            length += read;
        }
        text.reset();
        int most = 0;
        int line = 0;
        for (Iterator<String> lines = new String(head, 0, length).lines().iterator();
                lines.hasNext() && most < required.size(); ) {
            String candidate = lines.next();
            line++;
            for (char each : new char[] {',', ';', '\t'}) {
                Set<String> names = new HashSet<>();
                for (String cell : candidate.split(String.valueOf(each), -1)) {
                    names.add(columnName(cell.replace("\"", "")));
                }
                names.retainAll(known);
                if (names.size() > most) {
                    most = names.size();
                    separator = each;
                    headerLine = line;
                }
            }
        }
        if (most == 0) {
            notices.problem(
                    file,
                    1,
                    length == 0 ? "the file is empty" : "there is no header",
                    "Start with the line " + String.join(",", required));
        }
        for (int skipped = 1; skipped < headerLine; skipped++) {
            text.readLine();
        }
        return most > 0;
    }

    private static String columnName(String cell) {
        return TableRow.trim(cell).toLowerCase(Locale.ROOT).replace(' ', '_').replace('-', '_');
    }

    private Map<String, Integer> columns(CsvRecord header) {
        Map<String, Integer> columns = new HashMap<>();
        List<String> unknown = new ArrayList<>();
        for (int i = 0; i < header.getFieldCount(); i++) {
            String name = columnName(header.getField(i));
            if (!known.contains(name)) {
                unknown.add(name);
            } else if (columns.putIfAbsent(name, i) != null) {
                notices.problem(file, headerLine, "column " + name + " appears twice", "Remove one");
            }
        }
        List<String> absent = new ArrayList<>(known);
        absent.removeAll(columns.keySet());
        for (String name : unknown) {
            Optional<String> meant = Spelling.meant(name, absent);
            if (meant.isPresent()) {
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
